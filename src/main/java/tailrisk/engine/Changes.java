package tailrisk.engine;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import tailrisk.simulation.Difference;
import tailrisk.simulation.Metric;

/** Estimates a simulation's {@link Difference}s, in a pass of their own that follows the quantiles. */
final class Changes {
    /** With fewer tail paths that differ, a change's interval covers it too seldom. */
    private static final int LEAST_MOVED_PATHS = 30;

    private static final List<String> OF_SIDE =
            List.of("mean", "var", "var_lower", "var_upper", "es", "above_w", "above_ww", "tied_w");

    private static final String SCHEMA =
            "change INT, level DOUBLE, n DOUBLE, tail_paths DOUBLE, mean_d DOUBLE, mean_dd DOUBLE, "
                    + Cells.doubles(PairSums.SUMS) + ", "
                    + Cells.doubles(Stream.of("base_", "variant_")
                            .flatMap(side -> OF_SIDE.stream().map(side::concat))
                            .toList());

    private final PathBlocks blocks;
    private final Totals totals;
    private final List<Difference> differences;
    private final Map<Integer, List<Integer>> tailsOfSeries;
    private final Map<Integer, List<Metric>> metricsOfSeries;
    private final List<Estimate> estimates = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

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
            sql.query("changes", sql.frameOf(rows(), SCHEMA)).collectAsList().stream()
                    .map(this::estimateOf)
                    .sorted(Estimate.ORDER)
                    .forEach(estimates::add);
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

    /** A row for each difference's mean, and then for each of its tails. */
    private List<Cells> rows() {
        List<PairSums.Pair> pairs = new ArrayList<>();
        for (Difference difference : differences) {
            Sample base = blocks.samples().get(difference.base());
            Sample variant = blocks.samples().get(difference.variant());
            pairs.add(new PairSums.Pair(base, pivotOf(base), variant, pivotOf(variant), false));
            for (int at = 0; at < tailsOf(base.index()).size(); at++) {
                pairs.add(new PairSums.Pair(
                        base,
                        tailOf(base.index(), at).cut().threshold(),
                        variant,
                        tailOf(variant.index(), at).cut().threshold(),
                        true));
            }
        }
        PairSums sums = blocks.aggregate(PairSums.factory(pairs));
        List<Cells> rows = new ArrayList<>();
        for (int change = 0; change < differences.size(); change++) {
            addRows(change, sums, rows);
        }
        return rows;
    }

    private Tail tailOf(int series, int at) {
        return totals.tails().get(tailsOf(series).get(at));
    }

    /** The value about which a weighted path moves the mean, since the weight is a control variate. */
    private double pivotOf(Sample sample) {
        ToDoubleFunction<String> sum = name -> totals.moments().sum(sample.index(), name);
        return blocks.centre(sample.series())
                + SqlFunctions.slope(
                        (double) sample.paths(),
                        sum.applyAsDouble("w"),
                        sum.applyAsDouble("ww"),
                        sum.applyAsDouble("w1"),
                        sum.applyAsDouble("ww1"));
    }

    private void addRows(int change, PairSums sums, List<Cells> rows) {
        Difference difference = differences.get(change);
        Cells ofMeans = new Cells()
                .put("change", change)
                .put("n", (double) blocks.samples().get(difference.base()).paths())
                .put("base_mean", valueOf(difference.base(), "mean", null))
                .put("variant_mean", valueOf(difference.variant(), "mean", null))
                .put("mean_d", sums.sum(rows.size(), "d"))
                .put("mean_dd", sums.sum(rows.size(), "dd"));
        rows.add(ofMeans);
        List<String> thin = new ArrayList<>();
        for (int at = 0; at < tailsOf(difference.base()).size(); at++) {
            Tail tail = tailOf(difference.base(), at);
            Cells row = new Cells().putAll(ofMeans).put("level", tail.level()).put("tail_paths", tail.tailPaths());
            PairSums.SUMS.forEach(name -> row.put(name, sums.sum(rows.size(), name)));
            describe("base_", tailsOf(difference.base()).get(at), row);
            describe("variant_", tailsOf(difference.variant()).get(at), row);
            if (sums.sum(rows.size(), "moved") < LEAST_MOVED_PATHS) {
                thin.add(BigDecimal.valueOf(tail.level()).toPlainString());
            }
            rows.add(row);
        }
        if (!thin.isEmpty()) {
            warnings.add(difference.measure() + " at "
                    + blocks.simulation().series().get(difference.base()).tenor()
                    + ": the two losses differ on fewer than " + LEAST_MOVED_PATHS + " paths of the tail at "
                    + String.join(", ", thin)
                    + ". Unless they are the same by design, more paths are needed to trust the change there");
        }
    }

    private void describe(String side, int index, Cells row) {
        Quantile start = totals.tails().get(index).start();
        row.put(side + "var", start.value())
                .put(side + "var_lower", start.lower())
                .put(side + "var_upper", start.upper())
                .put(side + "es", valueOf(start.sample().index(), "es", start.level()));
        Stream.of("above_w", "above_ww", "tied_w")
                .forEach(name -> row.put(side + name, totals.sums().sum(index, name)));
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
