package tailrisk.engine;

import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import tailrisk.simulation.Series;

/** Feeds {@code distribution.sql} a row per histogram bin. */
final class DistributionTable {
    private static final String SCHEMA = """
            measure STRING, tenor STRING, bin_lower DOUBLE, bin_upper DOUBLE, paths LONG,
            n DOUBLE, w DOUBLE, ww DOUBLE, bin_w DOUBLE, bin_ww DOUBLE""";

    private DistributionTable() {}

    /** Empty if no series has a distribution. */
    static Optional<Dataset<Row>> of(Sql sql, List<Series> series, Totals totals) {
        List<Cells> rows = totals.histograms().bins().stream()
                .map(bin -> totals.weightsOf(bin.sample())
                        .put("measure", series.get(bin.sample().series()).measure())
                        .put("tenor", series.get(bin.sample().series()).tenor())
                        .put("bin_lower", bin.lower())
                        .put("bin_upper", bin.upper())
                        .put("paths", bin.paths())
                        .put("bin_w", bin.weight())
                        .put("bin_ww", bin.squaredWeight()))
                .toList();
        return rows.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        sql.query("distribution", sql.frameOf(rows, SCHEMA)).coalesce(1));
    }
}
