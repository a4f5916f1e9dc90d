package tailrisk.engine;

import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import tailrisk.simulation.Series;

/** Every value of every path. */
final class PathsTable {
    private static final String SCHEMA = "path LONG, measure STRING, tenor STRING, value DOUBLE";

    private PathsTable() {}

    static Dataset<Row> of(Sql sql, PathBlocks blocks) {
        return sql.frame(
                blocks.all().flatMap(new Rows(List.copyOf(blocks.simulation().series()))), SCHEMA);
    }

    private record Rows(List<Series> series) implements FlatMapFunction<Block, Row> {
        @Override
        public Iterator<Row> call(Block block) {
            return IntStream.range(0, block.paths * series.size())
                    .mapToObj(cell -> row(block, cell / series.size(), cell % series.size()))
                    .iterator();
        }

        private Row row(Block block, int path, int s) {
            return RowFactory.create(
                    block.firstPath + path,
                    series.get(s).measure(),
                    series.get(s).tenor(),
                    block.values[s][path]);
        }
    }
}
