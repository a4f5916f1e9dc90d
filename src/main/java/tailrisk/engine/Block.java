package tailrisk.engine;

import java.io.Serializable;

/** A fixed run of consecutive paths: the values of the series that later passes need, and the moments of all. */
final class Block implements Serializable {
    private static final long serialVersionUID = 1L;

    final long firstPath;
    final int paths;

    /** By series and path. Empty for a series that is not kept. */
    final double[][] values;

    /** As {@link Moments#ofBlock} lays them out. */
    final double[] moments;

    Block(long firstPath, int paths, double[][] values, double[] moments) {
        this.firstPath = firstPath;
        this.paths = paths;
        this.values = values;
        this.moments = moments;
    }
}
