package tailrisk.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.api.java.function.PairFlatMapFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import scala.Tuple2;
import tailrisk.numerics.ReproducibleSums;
import tailrisk.simulation.Attribution;
import tailrisk.simulation.Grouping;
import tailrisk.simulation.Series;
import tailrisk.simulation.Simulation;

/** Feeds {@code contributions.sql} a row per tail and group, from a replay of the tails. */
final class ContributionsTable {
    /** A task holds about 200 bytes per tail and group. Tails beyond this many such cells wait for another round. */
    private static final int CELLS_PER_ROUND = 1 << 18;

    private static final int TASKS_PER_CORE = 4;
    private static final String SCHEMA = """
            series INT, measure STRING, tenor STRING, level DOUBLE, n DOUBLE, tail_paths DOUBLE,
            above DOUBLE, tied DOUBLE, tie_weight DOUBLE, var DOUBLE, var_error DOUBLE,
            window_paths DOUBLE, window_loss DOUBLE, window_weight_squared DOUBLE, event_paths DOUBLE,
            excess DOUBLE, has_gains BOOLEAN,
            grouping_index INT, group_by STRING, name STRING, expected_loss DOUBLE, standalone_es DOUBLE,
            sum_above DOUBLE, squares_above DOUBLE, sum_tied DOUBLE, squares_tied DOUBLE,
            sum_window DOUBLE, squares_window DOUBLE""";

    private ContributionsTable() {}

    static Dataset<Row> of(Sql sql, PathBlocks blocks, Moments moments, List<Tail> tails, TailSums sums) {
        Simulation simulation = blocks.simulation();
        int groups = attribution(simulation).groupings().stream()
                .mapToInt(Grouping::size)
                .sum();
        int tailsPerRound = Math.max(1, CELLS_PER_ROUND / groups);
        JavaRDD<Row> rows = blocks.context().emptyRDD();
        for (int first = 0; first < tails.size(); first += tailsPerRound) {
            int end = Math.min(tails.size(), first + tailsPerRound);
            List<Tail> round = List.copyOf(tails.subList(first, end));
            List<Row> tailColumns = IntStream.range(first, end)
                    .mapToObj(t -> tailColumns(simulation, moments, tails.get(t), sums, t))
                    .toList();
            rows = rows.union(blocks.inTasksPerCore(TASKS_PER_CORE)
                    .mapPartitionsToPair(new Replay(blocks.broadcast(), round))
                    .reduceByKey(ReproducibleSums::merge, 1)
                    .flatMap(new Rows(blocks.broadcast(), round, tailColumns)));
        }
        return sql.query("contributions", sql.frame(rows, SCHEMA));
    }

    private static Attribution attribution(Simulation simulation) {
        return simulation.attribution().orElseThrow();
    }

    /** The columns that all groups of a tail share. Repeating them saves a join. */
    private static Row tailColumns(Simulation simulation, Moments moments, Tail tail, TailSums sums, int index) {
        Series series = simulation.series().get(tail.series());
        OptionalInt event = attribution(simulation).lossEvent(tail.series());
        return RowFactory.create(
                tail.series(),
                series.measure(),
                series.tenor(),
                tail.level(),
                (double) moments.paths(),
                tail.tailPaths(),
                (double) tail.above(),
                (double) tail.tied(),
                tail.tieWeight(),
                tail.valueAtRisk(),
                tail.start().stdError(),
                (double) tail.window().paths(),
                sums.get(index, TailSums.Sum.WINDOW_LOSS),
                sums.get(index, TailSums.Sum.WINDOW_WEIGHT_SQUARED),
                event.isPresent() ? moments.total(event.getAsInt()) : 0.0,
                sums.get(index, TailSums.Sum.EXCESS),
                attribution(simulation).hasGains());
    }

    private record Replay(Broadcast<Simulation> simulation, List<Tail> round)
            implements PairFlatMapFunction<Iterator<Block>, GroupChunk, ReproducibleSums> {
        @Override
        public Iterator<Tuple2<GroupChunk, ReproducibleSums>> call(Iterator<Block> blocks) {
            return new TailReplay(attribution(simulation.value()), round).over(blocks);
        }
    }

    private record Rows(Broadcast<Simulation> simulation, List<Tail> round, List<Row> tailColumns)
            implements FlatMapFunction<Tuple2<GroupChunk, ReproducibleSums>, Row> {
        @Override
        public Iterator<Row> call(Tuple2<GroupChunk, ReproducibleSums> total) {
            Attribution attribution = attribution(simulation.value());
            return IntStream.range(0, total._1().groups())
                    .mapToObj(offset -> row(attribution, total._1(), total._2(), offset))
                    .iterator();
        }

        private Row row(Attribution attribution, GroupChunk chunk, ReproducibleSums sums, int offset) {
            Tail tail = round.get(chunk.tail());
            Grouping grouping = attribution.groupings().get(chunk.grouping());
            int group = chunk.firstGroup() + offset;
            Row shared = tailColumns.get(chunk.tail());
            List<Object> cells = new ArrayList<>();
            for (int column = 0; column < shared.size(); column++) {
                cells.add(shared.get(column));
            }
            cells.addAll(Arrays.asList(
                    chunk.grouping(),
                    grouping.name(),
                    grouping.label(group),
                    Sql.nullable(attribution.expectedLoss(tail.series(), chunk.grouping(), group)),
                    Sql.nullable(attribution.standaloneEs(tail.series(), chunk.grouping(), group, tail.level()))));
            for (int sum = 0; sum < TailReplay.SUMS_PER_GROUP; sum++) {
                cells.add(sums.get(offset * TailReplay.SUMS_PER_GROUP + sum));
            }
            return RowFactory.create(cells.toArray());
        }
    }
}
