package tailrisk.engine;

import java.util.Optional;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;

/** Paths that are simulated again for each pass. What a task has summed is its checkpoint. */
final class RedrawnPaths implements PathStore {
    /** With this much work for each byte of its aggregate, a task loses little by being one of many. */
    private static final int AMPLE_BYTES_READ_PER_BYTE_SENT = 384;

    private final PathWork work;
    private final Optional<CheckpointFolder> folder;

    RedrawnPaths(PathWork work, Optional<CheckpointFolder> folder) {
        this.work = work;
        this.folder = folder;
    }

    @Override
    public <A extends BlockAggregate<A>> A simulate(long paths, BlockAggregate.Factory<A> factory) {
        return pass(paths, true, factory);
    }

    @Override
    public <A extends BlockAggregate<A>> A aggregate(BlockAggregate.Factory<A> factory) {
        return pass(work.layout().paths(), false, factory);
    }

    private <A extends BlockAggregate<A>> A pass(long paths, boolean hasMoments, BlockAggregate.Factory<A> factory) {
        long bytes = factory.bytes();
        BlockLayout wanted = work.layout().ofFirst(paths).inAtMost(tasks(paths, bytes));
        Optional<Checkpoints> checkpoints = folder.flatMap(place -> place.forSums(wanted, factory, bytes));
        BlockLayout layout = checkpoints.map(Checkpoints::layout).orElse(wanted);
        BlockSource source = new BlockSource(work.simulation(), layout, work.plan(), hasMoments, null);
        return MergeTree.total(
                work.partitionsOf(layout).map(new Summing<>(source, factory, checkpoints.orElse(null))), bytes);
    }

    /** One a core if that is worth their aggregates, and several if there is ample work. */
    private int tasks(long paths, long bytes) {
        double workPerByte = (double) paths * work.bytesPerPath() / (double) bytes;
        int cores = work.cores();
        double busy = Math.min(cores, Math.max(LEAST_TASKS, workPerByte / BYTES_READ_PER_BYTE_SENT));
        double even = cores * Math.floor(workPerByte / AMPLE_BYTES_READ_PER_BYTE_SENT / cores);
        return work.requestedPartitions().orElse((int) Math.max(busy, even));
    }

    @Override
    public boolean isKept() {
        return false;
    }

    @Override
    public JavaRDD<Block> inTasks(int tasks) {
        BlockLayout layout = work.layout().inAtMost(tasks);
        return work.partitionsOf(layout).flatMap(new BlockSource(work.simulation(), layout, work.plan(), false, null));
    }

    @Override
    public void close() {
        // Nothing is kept on the executors.
    }

    private record Summing<A extends BlockAggregate<A>>(
            BlockSource source,
            BlockAggregate.Factory<A> factory,
            @Nullable Checkpoints checkpoints) implements org.apache.spark.api.java.function.Function<Integer, A> {
        @Override
        public A call(Integer partition) {
            if (checkpoints == null) {
                return BlockAggregate.of(factory, source.call(partition));
            }
            try (Checkpoints.Part part = checkpoints.part(partition)) {
                @SuppressWarnings("unchecked")
                Optional<A> saved = part.read(in -> (A) AggregateCodec.read(in));
                return saved.orElseGet(() -> {
                    A aggregate = BlockAggregate.of(factory, source.call(partition));
                    part.write(out -> AggregateCodec.write(aggregate, out));
                    part.commit();
                    return aggregate;
                });
            }
        }
    }
}
