package tailrisk.credit;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tailrisk.numerics.HazardQuantile;

/**
 * The one-factor Gaussian copula, arranged in buckets. {@link FactorCopula} builds on it.
 *
 * <p>A name's latent variable is X = beta Z + sqrt(1 - beta^2) e, and it has defaulted by t when Phi(X) is at least its
 * survival probability S(t). The code works with the <em>score</em> -X, which is below {@link
 * HazardQuantile#threshold} of the cumulative hazard exactly then.
 *
 * <p>Names are stored in <em>slots</em>, bucket by bucket. A name that cannot default has no slot.
 */
public final class GaussianCopula implements Serializable {
    private static final long serialVersionUID = 1L;

    private static final double LEAST_RESIDUAL = 1e-15;

    final Envelope[] buckets;
    final double[] loading;

    final double[] threshold;
    private final int[] nameInSlot;

    private GaussianCopula(double[] loadings, double[] hazards) {
        double[] thresholds =
                Arrays.stream(hazards).map(HazardQuantile::threshold).toArray();

        Envelope[] names = new Envelope[loadings.length];
        Arrays.setAll(names, name -> Envelope.ofName(thresholds[name], loadings[name]));
        int[] atRisk = IntStream.range(0, names.length)
                .filter(name -> hazards[name] > 0)
                .toArray();
        List<Bucketing.Bucket> sorted = Bucketing.of(names, atRisk);

        buckets = sorted.stream().map(bucket -> bucket.envelope).toArray(Envelope[]::new);
        nameInSlot = sorted.stream()
                .flatMapToInt(bucket -> Arrays.stream(bucket.members))
                .toArray();
        loading = inSlotOrder(loadings);

        threshold = inSlotOrder(thresholds);
    }

    /**
     * The copula of a book.
     *
     * @param loadings each name's beta, from -1 to 1
     * @param hazards each name's cumulative hazard at the last time that its default matters, from 0 to infinity
     */
    public static GaussianCopula of(double[] loadings, double[] hazards) {
        if (loadings.length != hazards.length) {
            throw new IllegalArgumentException("loadings and hazards must have one length, but have " + loadings.length
                    + " and " + hazards.length);
        }
        for (int name = 0; name < loadings.length; name++) {
            if (!(Math.abs(loadings[name]) <= 1 && hazards[name] >= 0)) {
                throw new IllegalArgumentException("name " + name + " needs a loading within [-1, 1] and a hazard of"
                        + " 0 or more, but has " + loadings[name] + " and " + hazards[name]);
            }
        }
        return new GaussianCopula(loadings, hazards);
    }

    /** sqrt(1 - beta^2), in a form that keeps its digits near a loading of 1. */
    public static double residualWeightOf(double loading) {
        return Math.sqrt((1 - loading) * (1 + loading));
    }

    /** The same for dividing by. At a loading of 1 it is tiny and not 0, so the conditional PD is a step in the factor. */
    public static double residualDivisorOf(double loading) {
        return Math.max(residualWeightOf(loading), LEAST_RESIDUAL);
    }

    public int slots() {
        return nameInSlot.length;
    }

    /** The name in a slot, as an index into the arrays given to {@link #of}. */
    public int nameIn(int slot) {
        return nameInSlot[slot];
    }

    private double[] inSlotOrder(double[] byName) {
        return Arrays.stream(nameInSlot).mapToDouble(name -> byName[name]).toArray();
    }
}
