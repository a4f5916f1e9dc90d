package tailrisk.engine;

import java.io.Serializable;
import tailrisk.simulation.Batches;

/**
 * The paths from which a tail's averaged contributions are found. Each tail path costs a pass over the names, and a few
 * thousand of them are enough, so a long run uses a regular sample. Whole runs of paths are skipped first, since their
 * batches then need no replay.
 *
 * @param run the length of those runs, which is that of the largest batch
 */
record Thinning(int run, long runStride, int pathStride) implements Serializable {
    private static final double LEAST_TAIL_PATHS = 4096;

    /** So that precision goes on growing with the run, at a steady share of its time. */
    private static final double TAIL_PATHS_PER_PATH = 1 / 2000.0;

    /** This many visits to a part take a fraction of a second, so a small book keeps more paths. */
    private static final double CHEAP_VISITS = 1e6;

    static Thinning of(long paths, Batches batches, double effectiveTailPaths, int parts) {
        double wanted =
                Math.max(LEAST_TAIL_PATHS, Math.max(TAIL_PATHS_PER_PATH * (double) paths, CHEAP_VISITS / parts));
        long stride = Long.highestOneBit(Math.max(1, (long) (effectiveTailPaths / wanted)));
        long runStride = Math.min(stride, Long.highestOneBit(Math.max(1, paths / batches.largest())));
        return new Thinning(batches.largest(), runStride, (int) (stride / runStride));
    }

    boolean keepsRunOf(long path) {
        return path / run % runStride == 0;
    }

    boolean keeps(long path) {
        return keepsRunOf(path) && (path & (pathStride - 1)) == 0;
    }

    /** How many of a run's paths are kept. */
    long count(long paths) {
        long whole = paths / (run * runStride);
        long rest = Math.min(run, paths % (run * runStride));
        return whole * (run / pathStride) + (rest + pathStride - 1) / pathStride;
    }
}
