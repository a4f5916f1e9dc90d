package tailrisk.engine;

import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Optional;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;
import tailrisk.simulation.Sampler;

/**
 * Gives the range of blocks that belongs to a partition, one at a time: from its checkpoint, or by simulating them. A
 * block is valid until the next is taken.
 */
record BlockSource(
        SharedSimulation simulation,
        BlockLayout layout,
        BlockPlan plan,
        boolean hasMoments,
        @Nullable Checkpoints checkpoints)
        implements FlatMapFunction<Integer, Block> {
    @Override
    public Iterator<Block> call(Integer partition) {
        Optional<Checkpoints.Part> part = Optional.ofNullable(checkpoints).map(all -> all.part(partition));
        part.ifPresent(
                open -> TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> open.close()));
        return new Blocks(layout.firstBlock(partition), layout.firstBlock(partition + 1), part);
    }

    private final class Blocks implements Iterator<Block> {
        private final Optional<Checkpoints.Part> part;
        private final Optional<BlockCodec> codec;
        private final long end;
        private long next;
        private @Nullable Sampler sampler;
        private double[][] columns = {};

        Blocks(long first, long end, Optional<Checkpoints.Part> part) {
            this.next = first;
            this.end = end;
            this.part = part;
            codec = part.map(stored -> new BlockCodec(plan, layout.blockSize()));
        }

        @Override
        public boolean hasNext() {
            return next < end;
        }

        @Override
        public Block next() {
            if (!hasNext()) {
                throw new NoSuchElementException();
            }
            if (TaskContext.get().isInterrupted()) {
                throw new TaskKilledException();
            }
            long firstPath = next++ * layout.blockSize();
            int paths = (int) Math.min(layout.blockSize(), layout.paths() - firstPath);
            Block block = part.flatMap(
                            stored -> stored.read(in -> codec.orElseThrow().read(in, firstPath, paths)))
                    .orElseGet(() -> simulate(firstPath, paths));
            if (!hasNext()) {
                part.ifPresent(Checkpoints.Part::commit);
            }
            return block;
        }

        private Block simulate(long firstPath, int paths) {
            if (sampler == null) {
                sampler = simulation.value().newSampler();
                columns = new double[plan.series()][layout.blockSize()];
            }
            sampler.fill(firstPath, paths, columns);
            Block block = plan.blockOf(columns, firstPath, paths, hasMoments);
            part.ifPresent(stored -> stored.write(out -> codec.orElseThrow().write(block, out)));
            return block;
        }
    }
}
