package tailrisk.engine;

import java.io.Serializable;

/**
 * The part of a sample beyond one of its quantiles.
 *
 * @param tailPaths paths x the probability beyond the quantile
 */
record Tail(Quantile start, double tailPaths, Cut cut) implements Serializable {
    int series() {
        return start.sample().series();
    }

    double level() {
        return start.level();
    }
}
