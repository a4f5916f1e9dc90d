package tailrisk.engine;

import java.io.Serializable;

/**
 * The run of ranks around VaR from which VaR contributions are estimated. Paths tied at either end share the weight of
 * those of their ranks that are inside.
 */
record Window(double low, double lowShare, double high, double highShare) implements Serializable {
    /** Only the paths with this value. */
    static Window at(double value) {
        return new Window(value, 1, value, 1);
    }

    /** The ranks within a reach of that of VaR. */
    static Window around(OrderStatistics sorted, int sample, long rank, long reach) {
        OrderStatistics.Atom atVar = sorted.at(sample, rank);
        // Enough ties give the exact allocation.
        if (atVar.mass() >= reach) {
            return at(atVar.value());
        }
        OrderStatistics.Atom low = sorted.at(sample, rank - reach);
        OrderStatistics.Atom high = sorted.at(sample, rank + reach);
        return new Window(
                low.value(),
                (double) (low.through() - (rank - reach) + 1) / (double) low.mass(),
                high.value(),
                (double) (rank + reach - high.below()) / (double) high.mass());
    }

    /** Of a loss that may be off by a slack. */
    double share(double loss, double slack) {
        return share(Math.abs(loss - low) <= slack ? low : Math.abs(loss - high) <= slack ? high : loss);
    }

    double share(double loss) {
        if (loss <= low) {
            return loss == low ? lowShare : 0;
        }
        if (loss >= high) {
            return loss == high ? highShare : 0;
        }
        return 1;
    }
}
