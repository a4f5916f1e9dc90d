package tailrisk.engine;

import java.util.Iterator;
import java.util.NoSuchElementException;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.broadcast.Broadcast;
import tailrisk.simulation.Sampler;
import tailrisk.simulation.Simulation;

/** Simulates the range of blocks that belongs to a partition, one block at a time. */
final class BlockSource implements FlatMapFunction<Integer, Block> {
    private static final long serialVersionUID = 1L;

    private final Broadcast<Simulation> simulation;
    private final BlockLayout layout;
    private final BlockPlan plan;

    BlockSource(Broadcast<Simulation> simulation, BlockLayout layout, BlockPlan plan) {
        this.simulation = simulation;
        this.layout = layout;
        this.plan = plan;
    }

    @Override
    public Iterator<Block> call(Integer partition) {
        return new Blocks(layout.firstBlock(partition), layout.firstBlock(partition + 1));
    }

    private final class Blocks implements Iterator<Block> {

        private final Sampler sampler = simulation.value().newSampler();
        private final double[][] columns = new double[plan.series()][layout.blockSize()];
        private final long end;
        private long next;

        Blocks(long first, long end) {
            this.next = first;
            this.end = end;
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
            sampler.fill(firstPath, paths, columns);
            return plan.blockOf(columns, firstPath, paths);
        }
    }
}
