package tailrisk.engine;

import java.util.stream.Stream;
import tailrisk.engine.OrderStatistics.Atom;
import tailrisk.numerics.QuantileRanks;

/** Builds a {@link Tail} from order statistics. */
final class Tails {
    private Tails() {}

    /** The ranks that a tail needs beside those of its VaR. */
    static Stream<Long> windowEnds(QuantileRanks ranks, long paths) {
        return Stream.of(ranks.rank() - reach(ranks, paths), ranks.rank() + reach(ranks, paths));
    }

    static Tail of(OrderStatistics sorted, Quantile start, QuantileRanks ranks, long paths) {
        Atom atVar = sorted.at(start.series(), ranks.rank());
        Tail.Window window = window(sorted, start.series(), ranks.rank(), reach(ranks, paths));
        return new Tail(start, ranks.tailPaths(), paths - atVar.through(), atVar.paths(), window);
    }

    /** Half the window, in ranks: the tail's size to the power 3/4, so that bias and noise both vanish with paths. */
    private static long reach(QuantileRanks ranks, long paths) {
        double root = Math.sqrt(ranks.tailPaths());
        return Math.min((long) Math.ceil(root * Math.sqrt(root)), Math.min(ranks.rank() - 1, paths - ranks.rank()));
    }

    private static Tail.Window window(OrderStatistics sorted, int series, long rank, long reach) {
        Atom atVar = sorted.at(series, rank);
        Atom low = sorted.at(series, rank - reach);
        Atom high = sorted.at(series, rank + reach);
        // Enough ties give the exact allocation.
        if (atVar.paths() >= reach) {
            return new Tail.Window(atVar.value(), 1, atVar.value(), 1, atVar.paths());
        }
        return new Tail.Window(
                low.value(),
                (double) (low.through() - (rank - reach) + 1) / (double) low.paths(),
                high.value(),
                (double) (rank + reach - high.below()) / (double) high.paths(),
                2 * reach + 1);
    }
}
