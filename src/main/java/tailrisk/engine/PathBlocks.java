package tailrisk.engine;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import tailrisk.simulation.Progress;
import tailrisk.simulation.Simulation;

/** The paths of one run, which the engine passes over several times. They are kept only if that is cheaper than drawing them again. */
final class PathBlocks implements Passes, AutoCloseable {
    /** Writing a value to a disk and reading it back costs about as much as this many steps of a simulation. */
    private static final int STEPS_PER_KEPT_VALUE = 4;

    /** Each task that writes a part of the paths table reports some kilobytes to the driver. */
    private static final int MOST_WRITING_TASKS = 10_000;

    private final Simulation simulation;
    private final List<Sample> samples;
    private final PathWork work;
    private final PathStore store;

    PathBlocks(
            JavaSparkContext context,
            Configuration hadoop,
            Simulation simulation,
            long paths,
            boolean keepAll,
            Optional<Path> checkpointFolder,
            OptionalInt partitions,
            Progress progress) {
        this.simulation = simulation;
        samples = Sample.allOf(simulation, paths);
        BlockPlan plan = new BlockPlan(simulation, keepAll);
        int cores = Cores.of(context);
        BlockLayout layout = BlockLayout.of(paths, plan.series(), simulation.batches(), partitions, cores)
                .inAtMost(keepAll ? MOST_WRITING_TASKS : BlockLayout.MOST_PARTITIONS);
        work = new PathWork(context, new SharedSimulation(context, simulation), plan, layout, cores, partitions);
        Optional<CheckpointFolder> folder =
                checkpointFolder.map(place -> new CheckpointFolder(context, hadoop, place, progress));
        boolean isWorthKeeping = simulation.stepsPerPath() > (double) (STEPS_PER_KEPT_VALUE * plan.keptSeries());
        store = (isWorthKeeping ? KeptPaths.open(work, folder) : Optional.<PathStore>empty())
                .orElseGet(() -> new RedrawnPaths(work, folder));
    }

    JavaSparkContext context() {
        return work.context();
    }

    Simulation simulation() {
        return simulation;
    }

    SharedSimulation broadcast() {
        return work.simulation();
    }

    List<Sample> samples() {
        return samples;
    }

    long paths() {
        return work.layout().paths();
    }

    @Override
    public boolean isKept() {
        return store.isKept();
    }

    /** The value about which the powers of a series are taken. */
    double centre(int series) {
        return work.plan().centre(series);
    }

    /** The blocks in path order. */
    JavaRDD<Block> all() {
        return store.inTasks(MOST_WRITING_TASKS);
    }

    /** A first pass over so many of the paths, which finds their moments too. */
    <A extends BlockAggregate<A>> BothAggregates<Moments, A> simulateFirst(
            long paths, BlockAggregate.Factory<A> factory) {
        return store.simulate(
                paths,
                BothAggregates.factory(Moments.factory(samples, work.plan().ratios()), factory));
    }

    @Override
    public <A extends BlockAggregate<A>> A aggregate(BlockAggregate.Factory<A> factory) {
        return store.aggregate(factory);
    }

    /** The blocks in fewer, longer tasks, since each task of a later pass has sums to send on. */
    JavaRDD<Block> inTasksPerCore(int tasks) {
        return store.inTasks(work.requestedPartitions().orElse(tasks * work.cores()));
    }

    @Override
    public void close() {
        if (!context().sc().isStopped()) {
            store.close();
            broadcast().release();
        }
    }
}
