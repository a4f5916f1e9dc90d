package tailrisk.engine;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.storage.StorageLevel;
import tailrisk.simulation.Progress;
import tailrisk.simulation.Simulation;

/**
 * The paths of one run, which the engine passes over several times. They are kept in checkpoints or on the executors' disks, never in
 * memory. A lost partition is simulated again, to the same bits.
 */
final class PathBlocks implements AutoCloseable {
    /** A pass over kept paths has at least this many tasks, if there are the cores. */
    private static final int LEAST_READING_TASKS = 8;

    /** Sending and merging a byte of an aggregate costs several times as much as reading one of the paths. */
    private static final int BYTES_READ_PER_BYTE_SENT = 8;

    /** Opening a file can take a tenth of a second, so a task with cores to spare beside it opens only so many. */
    private static final int MOST_PARTITIONS_PER_TASK = 16;

    /** Each task that writes a part of the paths table reports some kilobytes to the driver. */
    private static final int MOST_WRITING_TASKS = 10_000;

    private final JavaSparkContext context;
    private final Simulation simulation;
    private final SharedSimulation broadcast;
    private final List<Sample> samples;
    private final BlockPlan plan;
    private final OptionalInt requestedPartitions;
    private final int cores;
    private final BlockLayout layout;
    private final boolean isKept;
    private final Optional<JavaRDD<byte[]>> onDisks;
    private final JavaRDD<Block> blocks;

    PathBlocks(
            JavaSparkContext context,
            Configuration hadoop,
            Simulation simulation,
            long paths,
            boolean keepAll,
            Optional<Path> checkpointFolder,
            OptionalInt partitions,
            Progress progress) {
        this.context = context;
        this.simulation = simulation;
        broadcast = new SharedSimulation(context, simulation);
        samples = Sample.allOf(simulation, paths);
        plan = new BlockPlan(simulation, keepAll);
        requestedPartitions = partitions;
        cores = Cores.of(context);
        BlockLayout wanted = BlockLayout.of(paths, plan.series(), simulation.batches(), requestedPartitions, cores)
                .inAtMost(keepAll ? MOST_WRITING_TASKS : BlockLayout.MOST_PARTITIONS);
        Optional<Checkpoints> checkpoints = checkpointFolder.flatMap(
                folder -> Checkpoints.open(context, hadoop, folder, wanted, bytesPerPath(plan, wanted), progress));
        layout = checkpoints.map(Checkpoints::layout).orElse(wanted);
        JavaRDD<Block> source = context.parallelize(
                        IntStream.range(0, layout.partitions()).boxed().toList(), layout.partitions())
                .flatMap(new BlockSource(broadcast, layout, plan, checkpoints.orElse(null)));
        // Spark's serialiser holds a hundred blocks at a time, so very wide ones are simulated again on each pass.
        onDisks = checkpoints.isEmpty() && plan.keptSeries() * layout.blockSize() <= BlockLayout.VALUES_PER_BLOCK
                ? Optional.of(source.map(JavaBytes::of).persist(StorageLevel.DISK_ONLY()))
                : Optional.empty();
        blocks = onDisks.map(kept -> kept.map(bytes -> (Block) JavaBytes.read(bytes)))
                .orElse(source);
        isKept = checkpoints.isPresent() || onDisks.isPresent();
    }

    private static double bytesPerPath(BlockPlan plan, BlockLayout layout) {
        return Double.BYTES * ((double) plan.keptSeries() + (double) plan.moments() / layout.blockSize());
    }

    JavaSparkContext context() {
        return context;
    }

    Simulation simulation() {
        return simulation;
    }

    SharedSimulation broadcast() {
        return broadcast;
    }

    List<Sample> samples() {
        return samples;
    }

    /** The value about which the powers of a series are taken. */
    double centre(int series) {
        return plan.centre(series);
    }

    /** The blocks in path order. */
    JavaRDD<Block> all() {
        return blocks;
    }

    /** The first pass. */
    Moments simulate() {
        BlockAggregate.Factory<Moments> factory = Moments.factory(samples, plan.ratios());
        return aggregate(factory, bytes -> blocks);
    }

    /** A later pass. */
    <A extends BlockAggregate<A>> A aggregate(BlockAggregate.Factory<A> factory) {
        return aggregate(factory, bytes -> inTasks(tasksToSend(bytes)));
    }

    /** One task a core, but fewer if each would then spend longer on its aggregate than on its paths. */
    private int tasksToSend(long aggregateBytes) {
        int most = requestedPartitions.orElse(cores);
        if (!isKept) {
            return most;
        }
        double worthwhile = (double) layout.paths()
                * bytesPerPath(plan, layout)
                / (double) (BYTES_READ_PER_BYTE_SENT * aggregateBytes);
        int least = Math.max(LEAST_READING_TASKS, layout.partitions() / MOST_PARTITIONS_PER_TASK);
        return (int) Math.min(most, Math.max(least, worthwhile));
    }

    /** The blocks in fewer, longer tasks, since each task of a later pass has sums to send on. */
    JavaRDD<Block> inTasksPerCore(int tasks) {
        return inTasks(requestedPartitions.orElse(tasks * cores));
    }

    private JavaRDD<Block> inTasks(int tasks) {
        return tasks < layout.partitions() ? blocks.coalesce(tasks) : blocks;
    }

    /** The tasks may depend on the size of an aggregate in bytes. */
    private static <A extends BlockAggregate<A>> A aggregate(
            BlockAggregate.Factory<A> factory, LongFunction<JavaRDD<Block>> tasks) {
        long bytes = JavaBytes.lengthOf(factory.empty());
        return new MergeTree<A>(1, bytes, (first, second) -> first.merge(second))
                .onDriver(tasks.apply(bytes).mapPartitions(new Aggregating<>(factory)))
                .get(0)
                .value();
    }

    @Override
    public void close() {
        if (!context.sc().isStopped()) {
            onDisks.ifPresent(kept -> kept.unpersist(false));
            broadcast.release();
        }
    }

    private record Aggregating<A extends BlockAggregate<A>>(BlockAggregate.Factory<A> factory)
            implements FlatMapFunction<Iterator<Block>, MergeTree.Piece<A>> {
        @Override
        public Iterator<MergeTree.Piece<A>> call(Iterator<Block> blocks) {
            A aggregate = factory.empty();
            blocks.forEachRemaining(aggregate::add);
            return List.of(new MergeTree.Piece<>(0, aggregate)).iterator();
        }
    }
}
