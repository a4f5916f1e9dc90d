package tailrisk.engine;

import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import tailrisk.simulation.Series;

/** Feeds {@code distribution.sql} a row per histogram bin. */
final class DistributionTable {
    private DistributionTable() {}

    /** Empty if no series has a distribution. */
    static Optional<Dataset<Row>> of(Sql sql, List<Series> series, Totals totals) {
        RowType<Histograms.Bin> columns = new RowType<Histograms.Bin>()
                .text("measure", bin -> series.get(bin.sample().series()).measure())
                .text("tenor", bin -> series.get(bin.sample().series()).tenor())
                .number("bin_lower", Histograms.Bin::lower)
                .number("bin_upper", Histograms.Bin::upper)
                .count("paths", Histograms.Bin::paths)
                .number("bin_w", Histograms.Bin::weight)
                .number("bin_ww", Histograms.Bin::squaredWeight)
                .include("", totals.weightColumns(), Histograms.Bin::sample);
        List<Histograms.Bin> bins = totals.histograms().bins();
        return bins.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        sql.query("distribution", sql.frameOf(bins, columns)).coalesce(1));
    }
}
