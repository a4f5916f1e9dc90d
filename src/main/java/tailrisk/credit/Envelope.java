package tailrisk.credit;

import java.io.Serializable;

/**
 * A bound on the conditional default probability of a set of names.
 *
 * <p>Given the factor z, a name defaults with probability Phi(level + slope (z - PIVOT)). The envelope holds the
 * highest level and the range of the slopes.
 */
record Envelope(int names, double level, double lowestSlope, double highestSlope) implements Serializable {
    /** The bound is tightest at this factor value, which is near where most defaults happen. */
    static final double PIVOT = 0.75;

    static final Envelope EMPTY =
            new Envelope(0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

    static Envelope ofName(double threshold, double loading) {
        double residual = GaussianCopula.residualDivisorOf(loading);
        return new Envelope(1, (threshold + loading * PIVOT) / residual, loading / residual, loading / residual);
    }

    Envelope union(Envelope other) {
        return new Envelope(
                names + other.names,
                Math.max(level, other.level),
                Math.min(lowestSlope, other.lowestSlope),
                Math.max(highestSlope, other.highestSlope));
    }

    /** The cell of {@link HazardBound} that covers every name at this factor value. */
    int cell(double factor) {
        return cell(factor, 1);
    }

    /** The same, where a t copula multiplies every threshold by a scale. */
    int cell(double factor, double scale) {
        double offset = factor - scale * PIVOT;
        return HazardBound.cell(scale * level + (offset > 0 ? highestSlope : lowestSlope) * offset);
    }
}
