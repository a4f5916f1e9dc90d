package tailrisk.analysis.exposure;

import java.util.List;
import tailrisk.instrument.Claims;
import tailrisk.instrument.Swap;

/** Swaps whose values offset each other if the counterparty defaults. */
record NettingSet(String name, Counterparty counterparty, List<Swap> swaps) {
    void claim(double date, Claims claims) {
        swaps.forEach(swap -> swap.valueRemaining(date, claims));
    }
}
