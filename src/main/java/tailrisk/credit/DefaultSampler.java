package tailrisk.credit;

import tailrisk.importance.Proposal;
import tailrisk.numerics.HazardQuantile;
import tailrisk.numerics.RandomStream;

/**
 * Draws the defaults on one path, in time that follows their number and not the size of the book.
 *
 * <p>Write each name's residual as the {@link HazardQuantile} of a unit exponential. Given the factors, a name can
 * default only if its exponential is below its bucket's hazard bound h. Exponentials are memoryless, so one draw E
 * serves a whole run of names: floor(E / h) of them survive, and the remainder is the exponential of the next. That
 * candidate is then tested against its own threshold and loadings, so the bound costs no accuracy.
 *
 * <p>The result of the last {@link #draw} is held in reused arrays. Not thread-safe.
 */
public final class DefaultSampler {
    private final FactorCopula copula;
    private final Proposal proposal;
    private final RandomStream random;
    private final RandomStream importance;
    private final int[] candidates;
    private final double[] exponentials;
    private final int[] slots;
    private final double[] scores;

    private final double[] bounds;
    private final double[] reciprocals;
    private final double[] normals;
    private final double[] factors;
    private double scale = 1;
    private double weight = 1;

    public DefaultSampler(GaussianCopula copula, long seed) {
        this(FactorCopula.of(copula), Proposal.PLAIN, seed);
    }

    public DefaultSampler(FactorCopula copula, Proposal proposal, long seed) {
        this.copula = copula;
        this.proposal = proposal;
        random = RandomStream.of(seed, "defaults");
        importance = RandomStream.of(seed, "importance");
        candidates = new int[copula.slots()];
        exponentials = new double[copula.slots() + 1];
        slots = new int[copula.slots()];
        scores = new double[copula.slots()];

        bounds = new double[copula.bucketEnds.length];
        reciprocals = new double[bounds.length];
        normals = new double[copula.dimensions()];
        factors = new double[copula.loadings.factors()];
    }

    /** Draws a path and returns its number of defaults. The outcome depends on the book, seed and path alone. */
    public int draw(long path) {
        random.select(path);
        for (int at = 0; at < normals.length; at++) {
            normals[at] = random.nextNormal();
        }
        if (!proposal.isPlain()) {
            importance.select(path);
            weight = proposal.redraw(normals, importance);
        }
        copula.loadings.correlate(normals, factors);
        if (normals.length > factors.length) {
            scale = copula.family.scaleAt(normals[factors.length]);
        }
        boundBuckets();
        return keepDefaults(findCandidates());
    }

    /** The first systematic factor. High is bad. */
    public double factor() {
        return factors[0];
    }

    public double factor(int factor) {
        return factors[factor];
    }

    /** What every latent variable was divided by. */
    public double scale() {
        return scale;
    }

    /** The path's likelihood ratio. */
    public double weight() {
        return weight;
    }

    /** A copy of the independent normals behind the factors and the scale. */
    public double[] normals() {
        return normals.clone();
    }

    /** The copula slot of the n-th default. */
    public int slot(int n) {
        return slots[n];
    }

    /** The score -X of the n-th default. The lower it is, the earlier the default. */
    public double score(int n) {
        return scores[n];
    }

    /** The standard normal that is the systematic part of the n-th default, per unit of its loading. */
    public double index(int n) {
        return copula.hasOneIndex ? factors[0] : copula.loadings.index(slots[n], factors);
    }

    /** Ahead of the search, where it would wait behind the mispredicted end of each bucket. */
    private void boundBuckets() {
        int at = 0;
        for (int cluster = 0; cluster < copula.clusters.length; cluster++) {
            double highestIndex = copula.clusters[cluster].at(factors);
            for (Envelope bucket : copula.buckets[cluster]) {
                int cell = bucket.cell(highestIndex, scale);
                bounds[at] = HazardBound.bound(cell);
                reciprocals[at++] = HazardBound.reciprocal(cell);
            }
        }
    }

    /** Candidate n uses up exponential n, whose place then takes what is left of it. */
    private int findCandidates() {
        int[] found = candidates;
        double[] draws = exponentials;
        int count = 0;
        int slot = 0;
        int drawn = drawMore(0, 1);
        double exponential = draws[0];
        for (int bucket = 0; bucket < bounds.length; bucket++) {
            double bound = bounds[bucket];
            double reciprocal = reciprocals[bucket];
            int end = copula.bucketEnds[bucket];
            double left = copula.bucketSizes[bucket];
            for (double run = exponential * reciprocal; run < left; run = exponential * reciprocal) {
                double survivors = Math.floor(run);
                left -= survivors + 1;
                slot += (int) run;
                found[count] = slot++;
                draws[count++] = exponential - survivors * bound;
                if (count == drawn) {
                    drawn = drawMore(drawn, count);
                }
                exponential = draws[count];
            }
            // What the bucket's last survivors leave is again a unit exponential. Rounding must not make it negative.
            exponential = Math.abs(exponential - left * bound);
            slot = end;
        }
        return count;
    }

    /** Those that a path leaves unused cost time and nothing else. Returns how many there now are. */
    private int drawMore(int drawn, int used) {
        int to = Math.min(exponentials.length, drawn + Math.min(64, 4 + used / 2));
        random.fillExponentials(exponentials, drawn, to);
        return to;
    }

    private int keepDefaults(int found) {
        double stretch = 1 / scale;
        double[] terms = copula.terms;
        boolean hasOneIndex = copula.hasOneIndex;
        double factor = factors[0];
        double[] residuals = exponentials;
        // In a loop of its own, the long chains of many candidates overlap.
        for (int n = 0; n < found; n++) {
            residuals[n] = HazardQuantile.of(residuals[n]);
        }
        int count = 0;
        for (int n = 0; n < found; n++) {
            int slot = candidates[n];
            double index = hasOneIndex ? factor : copula.loadings.index(slot, factors);
            double score = stretch * (terms[3 * slot] * residuals[n] - terms[3 * slot + 1] * index);
            slots[count] = slot;
            scores[count] = score;
            count += isBelow(score, terms[3 * slot + 2]);
        }
        return count;
    }

    /** 1 if the score is below the threshold, else 0. From the sign bit, as a branch here is unpredictable. */
    public static int isBelow(double score, double threshold) {
        return (int) (Double.doubleToRawLongBits(score - threshold) >>> 63);
    }
}
