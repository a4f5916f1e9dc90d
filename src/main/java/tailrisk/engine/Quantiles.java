package tailrisk.engine;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import tailrisk.numerics.QuantileRanks;
import tailrisk.simulation.Series;

/** The tails of the loss series and the quantiles of the fans, each in order of series and then of level. */
record Quantiles(List<Tail> tails, List<Quantile> fans) {
    /** Finds all their order statistics in one search. */
    static Quantiles find(PathBlocks blocks, Moments moments, List<Double> levels, Sql sql) {
        long paths = blocks.paths();
        Map<Double, QuantileRanks> tailRanks = ranksOf(levels.stream(), paths);
        Map<Double, QuantileRanks> fanRanks = ranksOf(fanLevels(levels), paths);
        List<Long> forTails =
                rising(tailRanks.values().stream().flatMap(at -> Stream.concat(ends(at), Tails.windowEnds(at, paths))));
        List<Long> forFans = rising(fanRanks.values().stream().flatMap(Quantiles::ends));

        List<Series> series = blocks.simulation().series();
        List<Bracket> whole = new ArrayList<>();
        for (int s = 0; s < series.size(); s++) {
            if (series.get(s).hasDistribution()) {
                whole.add(new Bracket(
                        s,
                        moments.minimum(s),
                        moments.maximum(s),
                        0,
                        paths,
                        series.get(s).isLoss() ? forTails : forFans));
            }
        }
        OrderStatistics sorted = OrderStatistics.find(blocks, whole, sql);

        List<Tail> tails = new ArrayList<>();
        List<Quantile> fans = new ArrayList<>();
        for (Bracket one : whole) {
            if (series.get(one.series()).isLoss()) {
                tailRanks.forEach((level, at) ->
                        tails.add(Tails.of(sorted, Quantile.of(sorted, one.series(), level, at), at, paths)));
            } else {
                fanRanks.forEach((level, at) -> fans.add(Quantile.of(sorted, one.series(), level, at)));
            }
        }
        return new Quantiles(List.copyOf(tails), List.copyOf(fans));
    }

    /** Each confidence level and its mirror image, and the quartiles. */
    private static Stream<Double> fanLevels(List<Double> levels) {
        return Stream.concat(Stream.of(0.5, 0.75), levels.stream())
                .flatMap(level -> Stream.of(
                        level,
                        BigDecimal.ONE.subtract(BigDecimal.valueOf(level)).doubleValue()));
    }

    private static Map<Double, QuantileRanks> ranksOf(Stream<Double> levels, long paths) {
        Map<Double, QuantileRanks> ranks = new TreeMap<>();
        levels.forEach(level -> ranks.put(level, QuantileRanks.of(paths, level)));
        return ranks;
    }

    private static Stream<Long> ends(QuantileRanks at) {
        return Stream.of(at.lower(), at.rank(), at.upper());
    }

    private static List<Long> rising(Stream<Long> ranks) {
        return ranks.distinct().sorted().toList();
    }
}
