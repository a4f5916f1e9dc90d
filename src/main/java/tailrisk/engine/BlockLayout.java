package tailrisk.engine;

import java.io.Serializable;
import java.util.Optional;
import java.util.OptionalInt;
import tailrisk.simulation.Batches;
import tailrisk.simulation.Sampler;

/**
 * How paths divide into blocks, which the job alone decides, and blocks into partitions, which changes no result. A
 * partition holds whole batches.
 */
record BlockLayout(long paths, int blockSize, Batches batches, int partitions) implements Serializable {
    /** One mebibyte of doubles. */
    static final int VALUES_PER_BLOCK = 1 << 17;

    /** Every block size divides it. */
    static final int LARGEST_BLOCK = 4096;

    static final int MOST_PARTITIONS = 100_000;

    /** Bounds what a lost task costs, and leaves work for executors that join late. */
    private static final int MOST_BLOCKS_PER_TASK = 4096;

    private static final int LEAST_BLOCKS_PER_TASK = 32;

    /** Enough tasks to even out slow executors and to move a progress bar. */
    private static final int MOST_TASKS_PER_CORE = 32;

    static BlockLayout of(
            long paths, int series, Optional<Batches> ofSampler, OptionalInt requestedPartitions, int cores) {
        int blockSize =
                Math.max(Sampler.PATH_GROUP, Math.min(LARGEST_BLOCK, Integer.highestOneBit(VALUES_PER_BLOCK / series)));
        long blocks = blocks(paths, blockSize);
        long tasksPerCore = Math.max(1, Math.min(MOST_TASKS_PER_CORE, blocks / LEAST_BLOCKS_PER_TASK / cores));
        int partitions = requestedPartitions.orElse(
                (int) Math.min(MOST_PARTITIONS, Math.max(tasksPerCore * cores, blocks / MOST_BLOCKS_PER_TASK)));
        Batches batches = ofSampler.orElse(new Batches(blockSize, blockSize));
        return new BlockLayout(paths, blockSize, batches, (int) Math.min(batches.count(paths), partitions));
    }

    /** The layout of a shorter run, in as many of these partitions as it can fill. */
    BlockLayout ofFirst(long count) {
        return new BlockLayout(count, blockSize, batches, (int) Math.min(batches.count(count), partitions));
    }

    BlockLayout inAtMost(int mostPartitions) {
        return in(Math.min(partitions, mostPartitions));
    }

    BlockLayout in(int count) {
        return new BlockLayout(paths, blockSize, batches, count);
    }

    long firstBlock(int partition) {
        return blocks(Math.min(paths, batches.start(batches.count(paths) * partition / partitions)), blockSize);
    }

    private static long blocks(long paths, int blockSize) {
        return (paths + blockSize - 1) / blockSize;
    }
}
