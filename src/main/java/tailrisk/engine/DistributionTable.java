package tailrisk.engine;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import tailrisk.simulation.Series;

/** Feeds {@code distribution.sql} a row per histogram bin. */
final class DistributionTable {
    private static final String SCHEMA =
            "measure STRING, tenor STRING, bin_lower DOUBLE, bin_upper DOUBLE, paths LONG, n DOUBLE";

    private DistributionTable() {}

    static Dataset<Row> of(Sql sql, List<Series> series, long paths, TailSums sums) {
        List<Row> rows = new ArrayList<>();
        for (int histogram = 0; histogram < sums.histograms(); histogram++) {
            Series one = series.get(sums.seriesOf(histogram));
            HistogramGrid grid = sums.grid(histogram);
            for (int bin = 0; bin < grid.bins(); bin++) {
                long count = sums.count(histogram, bin);
                rows.add(RowFactory.create(
                        one.measure(), one.tenor(), grid.edge(bin), grid.edge(bin + 1), count, (double) paths));
            }
        }
        return sql.query("distribution", sql.frame(rows, SCHEMA)).coalesce(1);
    }
}
