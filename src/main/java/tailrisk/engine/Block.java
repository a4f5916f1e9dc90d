package tailrisk.engine;

import java.io.Serializable;
import java.util.stream.DoubleStream;

/** A fixed run of consecutive paths: the values of the series that later passes need, and the moments of all. */
final class Block implements Serializable {
    private static final long serialVersionUID = 1L;

    /** The weights of paths that have none. Never written to. */
    static final double[] UNIT_WEIGHTS =
            DoubleStream.generate(() -> 1).limit(BlockLayout.LARGEST_BLOCK).toArray();

    final long firstPath;
    final int paths;

    /** By series and path. Empty for a series that is not kept. */
    final double[][] values;

    /** The {@link Moments#FIELDS} of each series, and then the cross sum of each ratio. Only a first pass needs them. */
    final double[] moments;

    Block(long firstPath, int paths, double[][] values, double[] moments) {
        this.firstPath = firstPath;
        this.paths = paths;
        this.values = values;
        this.moments = moments;
    }
}
