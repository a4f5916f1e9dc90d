package tailrisk.engine;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import tailrisk.simulation.Metric;

/** Lays estimates out as the metrics table and the convergence table. */
final class MetricsTable {
    private static final String KEY = "measure STRING, tenor STRING, statistic STRING, level DOUBLE, ";
    private static final String FIGURES = "value DOUBLE, std_error DOUBLE, lower DOUBLE, upper DOUBLE";
    private static final List<String> TRACKED = List.of("mean", "var", "es", "quantile");

    private MetricsTable() {}

    static Dataset<Row> of(Sql sql, List<Estimate> estimates) {
        boolean isWeighted = estimates.stream().anyMatch(one -> one.sample().isWeighted());
        return table(
                sql,
                estimates.stream().filter(one -> one.sample().isWhole()),
                KEY + FIGURES + (isWeighted ? ", variance_reduction DOUBLE" : ""));
    }

    /** Empty if no series has a shorter sample. */
    static Optional<Dataset<Row>> convergence(Sql sql, List<Estimate> estimates) {
        Set<Integer> tracked = estimates.stream()
                .map(Estimate::sample)
                .filter(sample -> !sample.isWhole())
                .map(Sample::series)
                .collect(Collectors.toSet());
        Stream<Estimate> rows = estimates.stream()
                .filter(one -> tracked.contains(one.sample().series())
                        && TRACKED.contains(one.metric().statistic()));
        return tracked.isEmpty() ? Optional.empty() : Optional.of(table(sql, rows, KEY + "paths LONG, " + FIGURES));
    }

    private static Dataset<Row> table(Sql sql, Stream<Estimate> estimates, String schema) {
        return sql.frameOf(estimates.map(MetricsTable::cellsOf).toList(), schema)
                .coalesce(1);
    }

    private static Cells cellsOf(Estimate estimate) {
        Metric metric = estimate.metric();
        return new Cells()
                .put("measure", metric.measure())
                .put("tenor", metric.tenor())
                .put("statistic", metric.statistic())
                .put("level", metric.level())
                .put("paths", estimate.sample().paths())
                .put("value", metric.value())
                .put("std_error", metric.stdError())
                .put("lower", metric.lower())
                .put("upper", metric.upper())
                .put("variance_reduction", metric.varianceReduction());
    }
}
