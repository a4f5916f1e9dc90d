package tailrisk.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import tailrisk.simulation.Metric;
import tailrisk.simulation.Ratio;
import tailrisk.simulation.Series;
import tailrisk.simulation.Simulation;

/** Has Spark SQL turn the totals into estimates with their errors. */
final class Estimator {
    private static final String WEIGHTS = "sample INT, n DOUBLE, w DOUBLE, ww DOUBLE, level DOUBLE, ";
    private static final String TAIL = "tail_paths DOUBLE, tie_share DOUBLE, " + Cells.doubles(CutSums.SUMS);
    private static final String METRICS =
            "sample INT, kind STRING, n DOUBLE, centre DOUBLE, minimum DOUBLE, maximum DOUBLE, "
                    + Cells.doubles(Moments.SUMS)
                    + ", level DOUBLE, var DOUBLE, var_error DOUBLE, var_lower DOUBLE, var_upper DOUBLE, sign INT, standalone_es DOUBLE, "
                    + TAIL;
    private static final String RATIOS = WEIGHTS + """
            ratio INT, scale DOUBLE, cross_sum DOUBLE,
            top_centre DOUBLE, top_w1 DOUBLE, top_ww1 DOUBLE, top_ww2 DOUBLE,
            bottom_centre DOUBLE, bottom_w1 DOUBLE, bottom_ww1 DOUBLE, bottom_ww2 DOUBLE""";

    private final Sql sql;
    private final PathBlocks blocks;
    private final Simulation simulation;
    private final List<Series> series;
    private final Totals totals;

    Estimator(Sql sql, PathBlocks blocks, Totals totals) {
        this.sql = sql;
        this.blocks = blocks;
        this.totals = totals;
        simulation = blocks.simulation();
        series = simulation.series();
    }

    /** In the order of the metrics table, with the shorter samples of a series before the whole one. */
    List<Estimate> estimates() {
        return Stream.of(
                        query("metrics", METRICS, metricRows()),
                        query("exceedances", WEIGHTS + "above_w DOUBLE, above_ww DOUBLE", exceedanceRows()),
                        query("sensitivities", WEIGHTS + TAIL, sensitivityRows()),
                        query("ratios", RATIOS, ratioRows()))
                .flatMap(List::stream)
                .sorted(Estimate.ORDER)
                .toList();
    }

    private List<Estimate> query(String name, String schema, List<Cells> rows) {
        return rows.isEmpty()
                ? List.of()
                : sql.query(name, sql.frameOf(rows, schema)).collectAsList().stream()
                        .map(this::estimateOf)
                        .toList();
    }

    private Estimate estimateOf(Row row) {
        Sample sample = blocks.samples().get(row.<Integer>getAs("sample"));
        Series of = series.get(sample.series());
        boolean isRatio = List.of(row.schema().fieldNames()).contains("ratio");
        return new Estimate(
                sample,
                row.<Integer>getAs("position"),
                new Metric(
                        isRatio
                                ? simulation
                                        .ratios()
                                        .get(row.<Integer>getAs("ratio"))
                                        .measure()
                                : of.measure(),
                        of.tenor(),
                        row.getAs("statistic"),
                        row.getAs("level"),
                        row.<Double>getAs("value"),
                        row.<Double>getAs("std_error"),
                        row.<Double>getAs("lower"),
                        row.<Double>getAs("upper"),
                        sample.isWeighted() ? row.getAs("variance_reduction") : null));
    }

    /** A row per sample, and a row per quantile or tail that repeats its sample's columns. */
    private List<Cells> metricRows() {
        List<Cells> rows = new ArrayList<>();
        blocks.samples().forEach(sample -> rows.add(columnsOf(sample)));
        totals.quantiles().forEach(quantile -> rows.add(columnsOf(quantile)));
        for (int t = 0; t < totals.tails().size(); t++) {
            Tail tail = totals.tails().get(t);
            Cells row = columnsOf(tail.start())
                    .putAll(totals.columnsOf(t))
                    .put("sign", tail.cut().sign());
            if (tail.start().sample().isWhole() && series.get(tail.series()).isLoss()) {
                simulation
                        .attribution()
                        .filter(names -> names.covers(tail.series()))
                        .ifPresent(names -> row.put(
                                "standalone_es", Sql.nullable(names.sumOfStandaloneEs(tail.series(), tail.level()))));
            }
            rows.add(row);
        }
        return rows;
    }

    private Cells columnsOf(Sample sample) {
        Moments moments = totals.moments();
        Cells cells = rowOf(sample)
                .put("kind", series.get(sample.series()).kind().name())
                .put("centre", blocks.centre(sample.series()))
                .put("minimum", moments.minimum(sample.index()))
                .put("maximum", moments.maximum(sample.index()));
        Moments.SUMS.forEach(name -> cells.put(name, moments.sum(sample.index(), name)));
        return cells;
    }

    private Cells columnsOf(Quantile quantile) {
        return columnsOf(quantile.sample())
                .put("level", quantile.level())
                .put("var", quantile.value())
                .put("var_error", quantile.stdError())
                .put("var_lower", quantile.lower())
                .put("var_upper", quantile.upper());
    }

    private List<Cells> exceedanceRows() {
        List<Cells> rows = new ArrayList<>();
        for (Cut cut : totals.exceedances()) {
            int at = totals.tails().size() + rows.size();
            rows.add(rowOf(cut.sample())
                    .put("level", cut.threshold())
                    .put("above_w", totals.sums().sum(at, "above_w"))
                    .put("above_ww", totals.sums().sum(at, "above_ww")));
        }
        return rows;
    }

    private List<Cells> sensitivityRows() {
        List<Cells> rows = new ArrayList<>();
        for (int t = 0; t < totals.tails().size(); t++) {
            Tail tail = totals.tails().get(t);
            if (tail.cut().sensitivity() != Cut.ALONE) {
                rows.add(rowOf(blocks.samples().get(tail.cut().sensitivity()))
                        .put("level", tail.level())
                        .putAll(totals.columnsOf(t)));
            }
        }
        return rows;
    }

    private List<Cells> ratioRows() {
        List<Cells> rows = new ArrayList<>();
        for (Ratio ratio : simulation.ratios()) {
            Cells row = rowOf(blocks.samples().get(ratio.denominator()))
                    .put("ratio", rows.size())
                    .put("scale", ratio.scale())
                    .put("cross_sum", totals.moments().crossSum(rows.size()));
            Map.of("top_", ratio.numerator(), "bottom_", ratio.denominator()).forEach((side, s) -> {
                row.put(side + "centre", blocks.centre(s));
                Moments.SUMS.forEach(
                        name -> row.put(side + name, totals.moments().sum(s, name)));
            });
            rows.add(row);
        }
        return rows;
    }

    private Cells rowOf(Sample sample) {
        return totals.weightsOf(sample).put("sample", sample.index());
    }
}
