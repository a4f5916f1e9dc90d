package tailrisk.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.jspecify.annotations.Nullable;
import tailrisk.simulation.Series;
import tailrisk.simulation.Simulation;

/** Feeds {@code metrics.sql} a row per series, and a row per quantile or tail that repeats its series' columns. */
final class MetricsTable {
    private static final String SCHEMA = """
            series INT, measure STRING, tenor STRING, kind STRING, n DOUBLE, total DOUBLE,
            sum1 DOUBLE, sum2 DOUBLE, sum3 DOUBLE, sum4 DOUBLE, minimum DOUBLE, maximum DOUBLE,
            level DOUBLE, var DOUBLE, var_error DOUBLE, var_lower DOUBLE, var_upper DOUBLE,
            tail_paths DOUBLE, excess DOUBLE, excess_squared DOUBLE, standalone_es DOUBLE""";
    private static final int COLUMNS = 21;

    private MetricsTable() {}

    static Dataset<Row> of(Sql sql, Simulation simulation, Moments moments, Quantiles quantiles, TailSums sums) {
        List<Tail> tails = quantiles.tails();
        List<Series> series = simulation.series();
        List<Row> rows = new ArrayList<>();
        for (int s = 0; s < series.size(); s++) {
            rows.add(row(series, moments, s, List.of()));
        }
        for (int t = 0; t < tails.size(); t++) {
            Tail tail = tails.get(t);
            Double standaloneEs = simulation
                    .attribution()
                    .map(names -> Sql.nullable(names.sumOfStandaloneEs(tail.series(), tail.level())))
                    .orElse(null);
            List<@Nullable Double> tailColumns = new ArrayList<>(columnsOf(tail.start()));
            tailColumns.addAll(List.of(
                    tail.tailPaths(), sums.get(t, TailSums.Sum.EXCESS), sums.get(t, TailSums.Sum.EXCESS_SQUARED)));
            tailColumns.add(standaloneEs);
            rows.add(row(series, moments, tail.series(), tailColumns));
        }
        quantiles.fans().forEach(quantile -> rows.add(row(series, moments, quantile.series(), columnsOf(quantile))));
        return sql.query("metrics", sql.frame(rows, SCHEMA));
    }

    private static List<Double> columnsOf(Quantile quantile) {
        return List.of(quantile.level(), quantile.value(), quantile.stdError(), quantile.lower(), quantile.upper());
    }

    /** The columns that do not apply are null. */
    private static Row row(List<Series> series, Moments moments, int s, List<? extends @Nullable Double> tailColumns) {
        Series one = series.get(s);
        List<Object> cells = new ArrayList<>(
                List.of(s, one.measure(), one.tenor(), one.kind().name(), (double) moments.paths(), moments.total(s)));
        for (int power = 1; power <= 4; power++) {
            cells.add(moments.powerSum(s, power));
        }
        cells.add(moments.minimum(s));
        cells.add(moments.maximum(s));
        cells.addAll(tailColumns);
        return RowFactory.create(Arrays.copyOf(cells.toArray(), COLUMNS));
    }
}
