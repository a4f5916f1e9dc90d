package tailrisk.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tailrisk.engine.OrderStatistics.Atom;
import tailrisk.numerics.QuantileRanks;
import tailrisk.simulation.Series;

/** Finds the {@link Tail} of each loss series at each level. */
final class Tails {
    private Tails() {}

    /** The tails in order of series and then of level. */
    static List<Tail> find(PathBlocks blocks, Moments moments, List<Double> levels, Sql sql) {
        long paths = blocks.paths();
        List<QuantileRanks> ranks =
                levels.stream().map(level -> QuantileRanks.of(paths, level)).toList();
        List<Long> wanted = ranks.stream()
                .flatMap(at -> Stream.of(
                        at.rank(), at.lower(), at.upper(), at.rank() - reach(at, paths), at.rank() + reach(at, paths)))
                .distinct()
                .sorted()
                .toList();
        List<Series> series = blocks.simulation().series();
        List<Bracket> losses = IntStream.range(0, series.size())
                .filter(s -> series.get(s).isLoss())
                .mapToObj(s -> new Bracket(s, moments.minimum(s), moments.maximum(s), 0, paths, wanted))
                .toList();
        OrderStatistics sorted = OrderStatistics.find(blocks, losses, sql);

        List<Tail> tails = new ArrayList<>();
        for (Bracket loss : losses) {
            for (int level = 0; level < levels.size(); level++) {
                tails.add(tail(sorted, loss.series(), levels.get(level), ranks.get(level), paths));
            }
        }
        return List.copyOf(tails);
    }

    private static Tail tail(OrderStatistics sorted, int series, double level, QuantileRanks ranks, long paths) {
        Atom atVar = sorted.at(series, ranks.rank());
        return new Tail(
                series,
                level,
                atVar.value(),
                sorted.at(series, ranks.lower()).value(),
                sorted.at(series, ranks.upper()).value(),
                ranks.tailPaths(),
                paths - atVar.through(),
                atVar.paths(),
                window(sorted, series, ranks.rank(), reach(ranks, paths)));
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
        // Enough ties give the exact allocation. A window across zero has a mean near zero, and cannot be scaled.
        if (atVar.paths() >= reach || atVar.value() == 0 || (low.value() < 0 && high.value() > 0)) {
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
