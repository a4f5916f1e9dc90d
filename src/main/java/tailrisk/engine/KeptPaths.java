package tailrisk.engine;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.storage.StorageLevel;

/** Paths that are simulated once, and kept in checkpoints or on the executors' disks. They are never kept in memory. */
final class KeptPaths implements PathStore {
    /** Opening a file can take a tenth of a second, so a task with cores to spare beside it opens only so many. */
    private static final int MOST_PARTITIONS_PER_TASK = 16;

    private final PathWork work;
    private final BlockLayout layout;
    private final Optional<JavaRDD<byte[]>> onDisks;
    private final JavaRDD<Block> blocks;

    /** Empty if there is no place for them. */
    static Optional<PathStore> open(PathWork work, Optional<CheckpointFolder> folder) {
        Optional<Checkpoints> checkpoints = folder.flatMap(place -> place.forPaths(work.layout(), work.bytesPerPath()));
        // Spark's serialiser holds a hundred blocks at a time, so it cannot keep very wide ones.
        boolean isNarrow = work.plan().keptSeries() * work.layout().blockSize() <= BlockLayout.VALUES_PER_BLOCK;
        return checkpoints.isPresent() || isNarrow ? Optional.of(new KeptPaths(work, checkpoints)) : Optional.empty();
    }

    private KeptPaths(PathWork work, Optional<Checkpoints> checkpoints) {
        this.work = work;
        layout = checkpoints.map(Checkpoints::layout).orElse(work.layout());
        JavaRDD<Block> source = work.partitionsOf(layout)
                .flatMap(new BlockSource(work.simulation(), layout, work.plan(), true, checkpoints.orElse(null)));
        onDisks = checkpoints.isEmpty()
                ? Optional.of(source.map(JavaBytes::of).persist(StorageLevel.DISK_ONLY()))
                : Optional.empty();
        blocks = onDisks.map(kept -> kept.map(bytes -> (Block) JavaBytes.read(bytes)))
                .orElse(source);
    }

    @Override
    public <A extends BlockAggregate<A>> A simulate(long paths, BlockAggregate.Factory<A> factory) {
        if (paths != layout.paths()) {
            throw new IllegalArgumentException("kept paths have no pilot");
        }
        return aggregate(factory, factory.bytes(), blocks);
    }

    /** One task a core, but fewer if each would then spend longer on its aggregate than on its paths. */
    @Override
    public <A extends BlockAggregate<A>> A aggregate(BlockAggregate.Factory<A> factory) {
        long bytes = factory.bytes();
        double worthwhile = (double) layout.paths() * work.bytesPerPath() / (double) (BYTES_READ_PER_BYTE_SENT * bytes);
        int least = Math.max(LEAST_TASKS, layout.partitions() / MOST_PARTITIONS_PER_TASK);
        int tasks = (int) Math.min(work.requestedPartitions().orElse(work.cores()), Math.max(least, worthwhile));
        return aggregate(factory, bytes, inTasks(tasks));
    }

    private static <A extends BlockAggregate<A>> A aggregate(
            BlockAggregate.Factory<A> factory, long bytes, JavaRDD<Block> tasks) {
        return MergeTree.total(tasks.mapPartitions(new Aggregating<>(factory)), bytes);
    }

    @Override
    public boolean isKept() {
        return true;
    }

    @Override
    public JavaRDD<Block> inTasks(int tasks) {
        return tasks < layout.partitions() ? blocks.coalesce(tasks) : blocks;
    }

    @Override
    public void close() {
        onDisks.ifPresent(kept -> kept.unpersist(false));
    }

    private record Aggregating<A extends BlockAggregate<A>>(BlockAggregate.Factory<A> factory)
            implements FlatMapFunction<Iterator<Block>, A> {
        @Override
        public Iterator<A> call(Iterator<Block> blocks) {
            return List.of(BlockAggregate.of(factory, blocks)).iterator();
        }
    }
}
