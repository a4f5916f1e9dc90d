package tailrisk.credit;

import tailrisk.numerics.HazardQuantile;
import tailrisk.numerics.RandomStream;

/**
 * Draws the defaults on one path, in time that follows their number and not the size of the book.
 *
 * <p>Write each name's residual as the {@link HazardQuantile} of a unit exponential. Given the factor, a name can
 * default only if its exponential is below its bucket's hazard bound h. Exponentials are memoryless, so one draw E
 * serves a whole run of names: floor(E / h) of them survive, and the remainder is the exponential of the next. That
 * candidate is then tested against its own threshold and loading, so the bound costs no accuracy.
 *
 * <p>The result of the last {@link #draw} is held in reused arrays. Not thread-safe.
 */
public final class DefaultSampler {
    private final GaussianCopula copula;
    private final RandomStream random;
    private final int[] candidates;
    private final double[] exponentials;
    private final int[] slots;
    private final double[] scores;
    private double factor;

    public DefaultSampler(GaussianCopula copula, long seed) {
        this.copula = copula;
        this.random = RandomStream.of(seed, "defaults");
        this.candidates = new int[copula.slots()];
        this.exponentials = new double[copula.slots()];
        this.slots = new int[copula.slots()];
        this.scores = new double[copula.slots()];
    }

    /** Draws a path and returns its number of defaults. The outcome depends on the book, seed and path alone. */
    public int draw(long path) {
        random.select(path);
        factor = random.nextNormal();
        return keepDefaults(findCandidates());
    }

    /** The systematic factor Z. High is bad. */
    public double factor() {
        return factor;
    }

    /** The copula slot of the n-th default. */
    public int slot(int n) {
        return slots[n];
    }

    /** The score -X of the n-th default. The lower it is, the earlier the default. */
    public double score(int n) {
        return scores[n];
    }

    private int findCandidates() {
        int count = 0;
        int slot = 0;
        double exponential = random.nextExponential();
        for (Envelope bucket : copula.buckets) {
            int cell = bucket.cell(factor);
            double bound = HazardBound.bound(cell);
            double reciprocal = HazardBound.reciprocal(cell);
            int end = slot + bucket.names();
            for (double run = exponential * reciprocal; run < end - slot; run = exponential * reciprocal) {
                int survivors = (int) run;
                slot += survivors;
                candidates[count] = slot++;
                exponentials[count++] = exponential - survivors * bound;
                exponential = random.nextExponential();
            }
            // What the bucket's last survivors leave is again a unit exponential. Rounding must not make it negative.
            exponential = Math.abs(exponential - (end - slot) * bound);
            slot = end;
        }
        return count;
    }

    private int keepDefaults(int found) {
        int count = 0;
        for (int n = 0; n < found; n++) {
            int slot = candidates[n];
            double score =
                    copula.residualWeight[slot] * HazardQuantile.of(exponentials[n]) - copula.loading[slot] * factor;
            slots[count] = slot;
            scores[count] = score;
            count += isBelow(score, copula.threshold[slot]);
        }
        return count;
    }

    /** 1 if the score is below the threshold, else 0. From the sign bit, as a branch here is unpredictable. */
    public static int isBelow(double score, double threshold) {
        return (int) (Double.doubleToRawLongBits(score - threshold) >>> 63);
    }
}
