package tailrisk.simulation;

import java.io.Serializable;

/**
 * The runs of paths that a sampler draws at once. Drawing a part of one costs as much as the whole, so the engine gives
 * each to one task. They double from the first size to the largest, which keeps a short run quick.
 *
 * @param first a power of two, and a multiple of the engine's blocks of 4,096 paths unless it is the size of those
 * @param largest a power of two, no smaller
 */
public record Batches(int first, int largest) implements Serializable {
    /** The first path of a batch. Both are counted from 0. */
    public long start(long batch) {
        return batch == 0 ? 0 : batch <= doublings() ? (long) first << (batch - 1) : (batch - doublings()) * largest;
    }

    public int size(long batch) {
        return (int) (start(batch + 1) - start(batch));
    }

    /** The batch that holds a path. */
    public long of(long path) {
        return path >= largest ? path / largest + doublings() : Long.SIZE - Long.numberOfLeadingZeros(path / first);
    }

    /** How many batches a run of this many paths needs. */
    public long count(long paths) {
        return of(paths - 1) + 1;
    }

    private int doublings() {
        return Integer.numberOfTrailingZeros(largest / first);
    }
}
