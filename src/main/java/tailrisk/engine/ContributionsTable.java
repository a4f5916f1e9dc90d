package tailrisk.engine;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.CollectionAccumulator;
import org.jspecify.annotations.Nullable;
import tailrisk.numerics.ReproducibleSums;
import tailrisk.simulation.Attribution;
import tailrisk.simulation.Grouping;
import tailrisk.simulation.Series;
import tailrisk.simulation.Simulation;

/** Feeds {@code contributions.sql} a row per tail and group, from a replay of the tails. */
final class ContributionsTable {
    /** About what a task holds for a cell, which is one group in one tail. */
    private static final long BYTES_PER_CELL = 200;

    private static final long BYTES_PER_AVERAGED_CELL = 440;

    /** Tails beyond this many cells wait for another round. */
    private static final int CELLS_PER_ROUND = 1 << 18;

    private static final int TASKS_PER_CORE = 4;

    /** The columns that all groups of a tail share. Repeating them saves a join. */
    private static final String OF_TAIL = """
            series INT, measure STRING, tenor STRING, level DOUBLE, n DOUBLE, var DOUBLE, var_error DOUBLE,
            tail_paths DOUBLE, tie_share DOUBLE, above_ww DOUBLE, tied_ww DOUBLE, above_we DOUBLE,
            window_w DOUBLE, window_ww DOUBLE, window_wx DOUBLE,
            lower_half_w DOUBLE, upper_half_w DOUBLE, ww DOUBLE, event_chance DOUBLE, event_error DOUBLE,
            has_gains BOOLEAN, m DOUBLE""";

    private static final String OF_GROUP = """
            grouping_index INT, group_by STRING, name STRING, expected_loss DOUBLE, standalone_es DOUBLE,
            recovery_mean DOUBLE, recovery_stdev DOUBLE, other_es DOUBLE,""";

    private ContributionsTable() {}

    /** Warnings are added as the table is written, and a task that runs twice adds its own twice. */
    static Dataset<Row> of(
            Sql sql,
            PathBlocks blocks,
            Totals totals,
            List<Estimate> estimates,
            CollectionAccumulator<String> warnings) {
        Simulation simulation = blocks.simulation();
        Attribution attribution = attribution(simulation);
        List<Series> series = simulation.series();
        List<Integer> tails = IntStream.range(0, totals.tails().size())
                .filter(t -> totals.tails().get(t).start().sample().isWhole()
                        && totals.tails().get(t).cut().sign() > 0
                        && attribution.covers(totals.tails().get(t).series()))
                .boxed()
                .toList();
        int groups = attribution.groupings().stream().mapToInt(Grouping::size).sum();
        sql.expectRows((long) groups * tails.size());
        boolean averages = attribution.averagesOwnDefaults();
        int tailsPerRound = Math.max(
                1, Math.min(averages ? AveragedReplay.MOST_TAILS : Integer.MAX_VALUE, CELLS_PER_ROUND / groups));
        String[] sharedColumns = StructType.fromDDL(OF_TAIL).fieldNames();
        Map<Integer, Estimate> lastOfSeries = new HashMap<>();
        estimates.forEach(estimate -> lastOfSeries.put(estimate.sample().index(), estimate));
        JavaRDD<Row> rows = blocks.context().emptyRDD();
        for (int first = 0; first < tails.size(); first += tailsPerRound) {
            List<Integer> indices = tails.subList(first, Math.min(tails.size(), first + tailsPerRound));
            List<Tail> round = indices.stream().map(totals.tails()::get).toList();
            List<Row> tailColumns = indices.stream()
                    .map(t -> tailColumns(attribution, series, totals, lastOfSeries, t)
                            .put("m", averages ? targetOf(simulation, totals, t).pathsUsed() : 0.0)
                            .toRow(sharedColumns))
                    .toList();
            List<AveragedReplay.Target> targets = averages
                    ? indices.stream().map(t -> targetOf(simulation, totals, t)).toList()
                    : List.of();
            List<GroupChunk> chunks = GroupChunk.covering(round.size(), attribution.groupings());
            MergeTree<ReproducibleSums> tree = new MergeTree<>(
                    chunks.size(),
                    (averages ? BYTES_PER_AVERAGED_CELL : BYTES_PER_CELL) * groups * round.size(),
                    ReproducibleSums::merge);
            // One task writes a round's rows, since they are stored in order.
            rows = rows.union(tree.inOneTask(blocks.inTasksPerCore(TASKS_PER_CORE)
                            .mapPartitions(
                                    averages
                                            ? new Averaging(blocks.broadcast(), targets)
                                            : new Replay(blocks.broadcast(), round)))
                    .flatMap(new Rows(blocks.broadcast(), round, targets, chunks, tailColumns, warnings)));
        }
        Dataset<Row> table = sql.query(
                List.of(averages ? "averaged-shares" : "counted-shares", "contributions"),
                sql.frame(
                        rows,
                        OF_TAIL + ", " + OF_GROUP + Cells.doubles(averages ? AveragedSums.SUMS : TailReplay.SUMS)));
        return attribution.hasRecoveries() ? table : table.drop("recovery_mean", "recovery_stdev");
    }

    private static AveragedReplay.Target targetOf(Simulation simulation, Totals totals, int index) {
        Tail tail = totals.tails().get(index);
        return new AveragedReplay.Target(
                tail.cut(),
                totals.sums().tieShare(index, tail.tailPaths()),
                Thinning.of(
                        tail.start().sample().paths(),
                        simulation.batches().orElseThrow(),
                        totals.effectivePaths(index),
                        attribution(simulation).groupings().get(0).partCount()));
    }

    private static Attribution attribution(Simulation simulation) {
        return simulation.attribution().orElseThrow();
    }

    /** An event has one estimate, its chance, which is found by the number of its series. */
    private static Cells tailColumns(
            Attribution attribution,
            List<Series> allSeries,
            Totals totals,
            Map<Integer, Estimate> estimates,
            int index) {
        Tail tail = totals.tails().get(index);
        Series series = allSeries.get(tail.series());
        Cells cells = totals.columnsOf(index)
                .putAll(totals.weightsOf(tail.start().sample()))
                .put("series", tail.series())
                .put("measure", series.measure())
                .put("tenor", series.tenor())
                .put("level", tail.level())
                .put("var", tail.start().value())
                .put("var_error", tail.start().stdError())
                .put("has_gains", attribution.hasGains());
        attribution
                .lossEvent(tail.series())
                .ifPresent(event -> Optional.ofNullable(estimates.get(event))
                        .ifPresent(chance -> cells.put(
                                        "event_chance", chance.metric().value())
                                .put("event_error", chance.metric().stdError())));
        return cells;
    }

    private record Replay(SharedSimulation simulation, List<Tail> round)
            implements FlatMapFunction<Iterator<Block>, MergeTree.Piece<ReproducibleSums>> {
        @Override
        public Iterator<MergeTree.Piece<ReproducibleSums>> call(Iterator<Block> blocks) {
            return new TailReplay(attribution(simulation.value()), round).over(blocks);
        }
    }

    private record Averaging(SharedSimulation simulation, List<AveragedReplay.Target> round)
            implements FlatMapFunction<Iterator<Block>, MergeTree.Piece<ReproducibleSums>> {
        @Override
        public Iterator<MergeTree.Piece<ReproducibleSums>> call(Iterator<Block> blocks) {
            return new AveragedReplay(
                            attribution(simulation.value()),
                            simulation.value().batches().orElseThrow(),
                            round)
                    .over(blocks);
        }
    }

    private record Rows(
            SharedSimulation simulation,
            List<Tail> round,
            List<AveragedReplay.Target> targets,
            List<GroupChunk> chunks,
            List<Row> tailColumns,
            CollectionAccumulator<String> warnings)
            implements FlatMapFunction<MergeTree.Piece<ReproducibleSums>, Row> {
        @Override
        public Iterator<Row> call(MergeTree.Piece<ReproducibleSums> total) {
            Attribution attribution = attribution(simulation.value());
            GroupChunk chunk = chunks.get(total.number());
            OptionalDouble otherEs = targets.isEmpty()
                    ? OptionalDouble.empty()
                    : AveragedSums.otherShortfall(total.value(), targets.get(chunk.tail()));
            otherEs.ifPresent(other -> warnings.add(doubt(round.get(chunk.tail()), other)));
            return IntStream.range(0, chunk.groups())
                    .mapToObj(offset -> row(attribution, chunk, total.value(), offset, otherEs))
                    .iterator();
        }

        private String doubt(Tail tail, double otherEs) {
            Series series = simulation.value().series().get(tail.series());
            return String.format(
                    Locale.ROOT,
                    "Do not trust ES at %s of %s at %s, or its interval: a name that matters has defaulted on too few paths. With each name's own default averaged out it is about %s. Use importanceSampling, or more paths",
                    BigDecimal.valueOf(tail.level()).toPlainString(),
                    series.measure(),
                    series.tenor(),
                    new BigDecimal(otherEs).round(new MathContext(3)).toPlainString());
        }

        private Row row(
                Attribution attribution, GroupChunk chunk, ReproducibleSums sums, int offset, OptionalDouble otherEs) {
            Tail tail = round.get(chunk.tail());
            Grouping grouping = attribution.groupings().get(chunk.grouping());
            int group = chunk.firstGroup() + offset;
            Row shared = tailColumns.get(chunk.tail());
            List<@Nullable Object> cells = new ArrayList<>();
            for (int column = 0; column < shared.size(); column++) {
                cells.add(shared.get(column));
            }
            Optional<Attribution.Recovery> recovery = attribution.recovery(tail.series(), chunk.grouping(), group);
            cells.addAll(Arrays.asList(
                    chunk.grouping(),
                    grouping.name(),
                    grouping.label(group),
                    Sql.nullable(attribution.expectedLoss(tail.series(), chunk.grouping(), group)),
                    Sql.nullable(attribution.standaloneEs(tail.series(), chunk.grouping(), group, tail.level())),
                    recovery.map(Attribution.Recovery::mean).orElse(null),
                    recovery.map(Attribution.Recovery::stdev).orElse(null),
                    Sql.nullable(otherEs)));
            cells.addAll(
                    attribution.averagesOwnDefaults()
                            ? AveragedSums.sumsOf(sums, offset, chunk.groups())
                            : TailReplay.sumsOf(sums, offset, chunk.groups()));
            return RowFactory.create(cells.toArray());
        }
    }
}
