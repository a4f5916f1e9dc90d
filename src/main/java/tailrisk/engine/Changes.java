package tailrisk.engine;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import tailrisk.simulation.Difference;
import tailrisk.simulation.Metric;

/** Estimates a simulation's {@link Difference}s, in a pass of their own that follows the quantiles. */
final class Changes {
    /** With fewer tail paths that differ, a change's interval covers it too seldom. */
    private static final int LEAST_MOVED_PATHS = 30;

    private final PathBlocks blocks;
    private final Totals totals;
    private final List<Difference> differences;
    private final Map<Integer, List<Integer>> tailsOfSeries;
    private final Map<Integer, List<Metric>> metricsOfSeries;
    private final List<Estimate> estimates = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    /** A row of {@code changes.sql}: a difference's mean, or one of its tails. The index is that of the mean's pair. */
    private record Subject(int change, int meanPair, Optional<TailPair> tails) {}

    /** The indices of a pair, and of its two tails. */
    private record TailPair(int pair, int base, int variant) {}

    Changes(Sql sql, PathBlocks blocks, Totals totals, List<Estimate> ofSeries) {
        this.blocks = blocks;
        this.totals = totals;
        differences = blocks.simulation().differences();
        tailsOfSeries = IntStream.range(0, totals.tails().size())
                .boxed()
                .collect(Collectors.groupingBy(
                        tail -> totals.tails().get(tail).start().sample().index()));
        metricsOfSeries = ofSeries.stream()
                .collect(Collectors.groupingBy(
                        one -> one.sample().index(), Collectors.mapping(Estimate::metric, Collectors.toList())));
        if (!differences.isEmpty()) {
            estimate(sql);
        }
    }

    List<Estimate> estimates() {
        return estimates;
    }

    List<String> warnings() {
        return warnings;
    }

    private List<Integer> tailsOf(int series) {
        return Objects.requireNonNull(tailsOfSeries.get(series));
    }

    private void estimate(Sql sql) {
        List<PairSums.Pair> pairs = new ArrayList<>();
        List<Subject> rows = new ArrayList<>();
        for (int change = 0; change < differences.size(); change++) {
            Sample base = blocks.samples().get(differences.get(change).base());
            Sample variant = blocks.samples().get(differences.get(change).variant());
            int meanPair = pairs.size();
            rows.add(new Subject(change, meanPair, Optional.empty()));
            pairs.add(new PairSums.Pair(base, pivotOf(base), variant, pivotOf(variant), false));
            for (int at = 0; at < tailsOf(base.index()).size(); at++) {
                TailPair tails = new TailPair(
                        pairs.size(),
                        tailsOf(base.index()).get(at),
                        tailsOf(variant.index()).get(at));
                rows.add(new Subject(change, meanPair, Optional.of(tails)));
                pairs.add(new PairSums.Pair(
                        base,
                        tail(tails.base()).cut().threshold(),
                        variant,
                        tail(tails.variant()).cut().threshold(),
                        true));
            }
        }
        PairSums sums = blocks.aggregate(PairSums.factory(pairs));
        sql.query("changes", sql.frameOf(rows, columns(sums))).collectAsList().stream()
                .map(this::estimateOf)
                .sorted(Estimate.ORDER)
                .forEach(estimates::add);
        rows.stream()
                .collect(Collectors.groupingBy(
                        Subject::change,
                        TreeMap::new,
                        Collectors.flatMapping(row -> row.tails().stream(), Collectors.toList())))
                .forEach((change, tails) -> warnOfThinTails(differences.get(change), tails, sums));
    }

    private Tail tail(int index) {
        return totals.tails().get(index);
    }

    /** The value about which a weighted path moves the mean, since the weight is a control variate. */
    private double pivotOf(Sample sample) {
        ToDoubleFunction<Moments.Sum> sum = name -> totals.moments().sum(sample.index(), name);
        return blocks.centre(sample.series())
                + SqlFunctions.slope(
                        (double) sample.paths(),
                        sum.applyAsDouble(Moments.Sum.W),
                        sum.applyAsDouble(Moments.Sum.WW),
                        sum.applyAsDouble(Moments.Sum.W1),
                        sum.applyAsDouble(Moments.Sum.WW1));
    }

    private RowType<Subject> columns(PairSums sums) {
        RowType<Integer> side = new RowType<Integer>()
                .number("var", index -> tail(index).start().value())
                .number("var_lower", index -> tail(index).start().lower())
                .number("var_upper", index -> tail(index).start().upper())
                .number(
                        "es",
                        index -> valueOf(
                                totals.sampleOf(index).index(),
                                "es",
                                tail(index).level()))
                .sums(EnumSet.of(CutSums.Sum.ABOVE_W, CutSums.Sum.ABOVE_WW, CutSums.Sum.TIED_W), totals.sums()::sum);
        RowType<TailPair> ofTails = new RowType<TailPair>()
                .number("level", tails -> tail(tails.base()).level())
                .number("tail_paths", tails -> tail(tails.base()).tailPaths())
                .sums(EnumSet.allOf(PairSums.Sum.class), (tails, sum) -> sums.sum(tails.pair(), sum))
                .include("base_", side, TailPair::base)
                .include("variant_", side, TailPair::variant);
        RowType<Difference> ofDifference = new RowType<Difference>()
                .number("n", one -> (double) blocks.samples().get(one.base()).paths())
                .number("base_mean", one -> valueOf(one.base(), "mean", null))
                .number("variant_mean", one -> valueOf(one.variant(), "mean", null));
        return new RowType<Subject>()
                .integer("change", Subject::change)
                .include("", ofDifference, row -> differences.get(row.change()))
                .number("mean_d", row -> sums.sum(row.meanPair(), PairSums.Sum.D))
                .number("mean_dd", row -> sums.sum(row.meanPair(), PairSums.Sum.DD))
                .includeIfPresent(ofTails, Subject::tails);
    }

    private void warnOfThinTails(Difference difference, List<TailPair> all, PairSums sums) {
        List<String> thin = all.stream()
                .filter(tails -> sums.sum(tails.pair(), PairSums.Sum.MOVED) < LEAST_MOVED_PATHS)
                .map(tails -> BigDecimal.valueOf(tail(tails.base()).level()).toPlainString())
                .toList();
        if (!thin.isEmpty()) {
            warnings.add(difference.measure() + " at "
                    + blocks.simulation().series().get(difference.base()).tenor()
                    + ": the two losses differ on fewer than " + LEAST_MOVED_PATHS + " paths of the tail at "
                    + String.join(", ", thin)
                    + ". Unless they are the same by design, more paths are needed to trust the change there");
        }
    }

    private double valueOf(int series, String statistic, @Nullable Double level) {
        return Objects.requireNonNull(metricsOfSeries.get(series)).stream()
                .filter(metric -> metric.statistic().equals(statistic) && Objects.equals(metric.level(), level))
                .findFirst()
                .orElseThrow()
                .value();
    }

    private Estimate estimateOf(Row row) {
        Difference difference = differences.get(row.<Integer>getAs("change"));
        String statistic = row.getAs("statistic");
        return new Estimate(
                blocks.samples().get(difference.variant()),
                Difference.STATISTICS.indexOf(statistic),
                new Metric(
                        difference.measure(),
                        blocks.simulation().series().get(difference.variant()).tenor(),
                        statistic,
                        row.getAs("level"),
                        row.<Double>getAs("value"),
                        row.<Double>getAs("std_error"),
                        row.<Double>getAs("lower"),
                        row.<Double>getAs("upper"),
                        null));
    }
}
