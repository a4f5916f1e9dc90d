package tailrisk.engine;

import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import tailrisk.simulation.Series;

/** Every value of every path, and its weight if it has one. */
final class PathsTable {
    private static final String SCHEMA = "path LONG, measure STRING, tenor STRING, value DOUBLE, weight DOUBLE";

    private PathsTable() {}

    static Dataset<Row> of(Sql sql, PathBlocks blocks) {
        List<Series> series = List.copyOf(blocks.simulation().series());
        List<Sample> listed = blocks.samples().stream()
                .filter(sample ->
                        sample.isWhole() && series.get(sample.series()).kind() != Series.Kind.WEIGHT)
                .toList();
        sql.expectRows(listed.size() * listed.get(0).paths());
        Dataset<Row> table = sql.frame(blocks.all().flatMap(new Rows(series, listed)), StructType.fromDDL(SCHEMA));
        return listed.stream().anyMatch(Sample::isWeighted) ? table : table.drop("weight");
    }

    private record Rows(List<Series> series, List<Sample> listed) implements FlatMapFunction<Block, Row> {
        @Override
        public Iterator<Row> call(Block block) {
            return IntStream.range(0, block.paths * listed.size())
                    .mapToObj(cell -> row(block, cell / listed.size(), listed.get(cell % listed.size())))
                    .iterator();
        }

        private Row row(Block block, int path, Sample sample) {
            Series one = series.get(sample.series());
            return RowFactory.create(
                    block.firstPath + path,
                    one.measure(),
                    one.tenor(),
                    sample.valuesIn(block)[path],
                    sample.weightsIn(block)[path]);
        }
    }
}
