package tailrisk.engine;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import tailrisk.simulation.Progress;
import tailrisk.simulation.Simulation;

/**
 * The paths of one run, which the engine passes over several times. They are kept in checkpoints or on the executors' disks, never in
 * memory. A lost partition is simulated again, to the same bits.
 */
final class PathBlocks implements AutoCloseable {
    /** With more partitions than this, executors merge aggregates before the driver sees them. */
    private static final int MOST_DIRECT_RESULTS = 128;

    private final JavaSparkContext context;
    private final Simulation simulation;
    private final Broadcast<Simulation> broadcast;
    private final List<Sample> samples;
    private final BlockPlan plan;
    private final boolean partitionsRequested;
    private final JavaRDD<Block> blocks;

    PathBlocks(
            JavaSparkContext context,
            Simulation simulation,
            long paths,
            boolean keepAll,
            Destination destination,
            Progress progress) {
        this.context = context;
        this.simulation = simulation;
        broadcast = context.broadcast(simulation);
        samples = Sample.allOf(simulation, paths);
        plan = new BlockPlan(simulation, keepAll);
        BlockLayout wanted = BlockLayout.of(paths, plan.series(), destination.partitions(), Cores.of(context));
        Optional<Checkpoints> checkpoints = destination
                .checkpoints()
                .flatMap(folder -> Checkpoints.open(
                        context,
                        folder,
                        wanted,
                        Double.BYTES * ((double) plan.keptSeries() + (double) plan.moments() / wanted.blockSize()),
                        progress));
        BlockLayout layout = checkpoints.map(Checkpoints::layout).orElse(wanted);
        partitionsRequested = destination.partitions().isPresent();
        blocks = context.parallelize(
                        IntStream.range(0, layout.partitions()).boxed().toList(), layout.partitions())
                .flatMap(new BlockSource(broadcast, layout, plan, checkpoints.orElse(null)));
        // Spark's serialiser holds a hundred blocks at a time, so very wide ones are simulated again on each pass.
        if (checkpoints.isEmpty() && plan.keptSeries() * layout.blockSize() <= BlockLayout.VALUES_PER_BLOCK) {
            blocks.persist(StorageLevel.DISK_ONLY());
        }
    }

    JavaSparkContext context() {
        return context;
    }

    Simulation simulation() {
        return simulation;
    }

    Broadcast<Simulation> broadcast() {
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
        return aggregate(blocks, Moments.factory(samples, plan.ratios()));
    }

    <A extends BlockAggregate<A>> A aggregate(BlockAggregate.Factory<A> factory) {
        return aggregate(inTasksPerCore(1), factory);
    }

    /** The blocks in fewer, longer tasks, since each task of a later pass has an aggregate to send back. */
    JavaRDD<Block> inTasksPerCore(int tasks) {
        return partitionsRequested ? blocks : blocks.coalesce(tasks * context.defaultParallelism());
    }

    private static <A extends BlockAggregate<A>> A aggregate(JavaRDD<Block> blocks, BlockAggregate.Factory<A> factory) {
        JavaRDD<A> partial = blocks.mapPartitions(new Aggregating<>(factory));
        return partial.getNumPartitions() > MOST_DIRECT_RESULTS
                ? partial.treeReduce((first, second) -> first.merge(second))
                : partial.reduce((first, second) -> first.merge(second));
    }

    @Override
    public void close() {
        if (!context.sc().isStopped()) {
            blocks.unpersist(false);
            broadcast.unpersist(false);
        }
    }

    private record Aggregating<A extends BlockAggregate<A>>(BlockAggregate.Factory<A> factory)
            implements FlatMapFunction<Iterator<Block>, A> {
        @Override
        public Iterator<A> call(Iterator<Block> blocks) {
            A aggregate = factory.empty();
            blocks.forEachRemaining(aggregate::add);
            return List.of(aggregate).iterator();
        }
    }
}
