package tailrisk.engine;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import tailrisk.simulation.Series;

/** Feeds {@code distribution.sql} a row per histogram bin. A task makes the rows, as there can be a hundred thousand. */
final class DistributionTable {
    private DistributionTable() {}

    /** Empty if no series has a distribution. */
    static Optional<Dataset<Row>> of(Sql sql, PathBlocks blocks, Totals totals) {
        if (totals.histograms().bins() == 0) {
            return Optional.empty();
        }
        Rows rows = new Rows(blocks.broadcast(), totals.histograms(), totals.moments());
        JavaRDD<Row> all = blocks.context().parallelize(List.of(0), 1).flatMap(rows);
        return Optional.of(
                sql.query("distribution", sql.frame(all, rows.columns(List.of()).schema())));
    }

    private record Rows(SharedSimulation simulation, Histograms histograms, Moments moments)
            implements FlatMapFunction<Integer, Row> {
        RowType<Histograms.Bin> columns(List<Series> series) {
            return new RowType<Histograms.Bin>()
                    .text("measure", bin -> series.get(bin.sample().series()).measure())
                    .text("tenor", bin -> series.get(bin.sample().series()).tenor())
                    .number("bin_lower", Histograms.Bin::lower)
                    .number("bin_upper", Histograms.Bin::upper)
                    .count("paths", Histograms.Bin::paths)
                    .number("bin_w", Histograms.Bin::weight)
                    .number("bin_ww", Histograms.Bin::squaredWeight)
                    .include("", moments.weightColumns(), Histograms.Bin::sample);
        }

        @Override
        public Iterator<Row> call(Integer task) {
            return histograms.stream()
                    .map(columns(simulation.value().series())::rowOf)
                    .iterator();
        }
    }
}
