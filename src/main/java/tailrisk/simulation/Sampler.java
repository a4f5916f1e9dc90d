package tailrisk.simulation;

import java.util.List;

/** Draws the paths of a {@link Simulation}. It owns its scratch memory, so drawing allocates nothing. */
public interface Sampler {
    /**
     * The engine starts every {@link #fill} at a multiple of this, so a sampler that advances many paths in step may key
     * its random streams by group.
     */
    int PATH_GROUP = 256;

    /** Writes the finite value of series s on path {@code firstPath + i} to {@code columns[s][i]}, for i below count. */
    void fill(long firstPath, int count, double[][] columns);

    /** What happened on one path, for a person to read. */
    List<Listing> explain(long path);
}
