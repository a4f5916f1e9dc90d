package tailrisk.analysis.defaults;

import tailrisk.credit.DefaultSampler;
import tailrisk.credit.FactorCopula;
import tailrisk.importance.Proposal;
import tailrisk.numerics.HazardQuantile;
import tailrisk.numerics.RandomStream;

/** Paths that each walk along the names. One more name in the book shifts the draws of all the others. */
final class DrawsInTurn implements PathDraws {
    private final DefaultSampler sampler;
    private final RandomStream recoveries;
    private final double[] exponentials;

    DrawsInTurn(FactorCopula copula, Proposal proposal, long seed, boolean hasRandomRecoveries) {
        sampler = new DefaultSampler(copula, proposal, seed);
        recoveries = RandomStream.of(seed, "recoveries");
        exponentials = new double[hasRandomRecoveries ? copula.slots() : 0];
    }

    @Override
    public int draw(long path) {
        int defaults = sampler.draw(path);
        if (exponentials.length > 0) {
            recoveries.select(path);
            recoveries.fillExponentials(exponentials, 0, defaults);
        }
        return defaults;
    }

    @Override
    public int slot(int n) {
        return sampler.slot(n);
    }

    @Override
    public double score(int n) {
        return sampler.score(n);
    }

    @Override
    public double index(int n) {
        return sampler.index(n);
    }

    @Override
    public double recoveryNoise(int n) {
        return HazardQuantile.of(exponentials[n]);
    }

    @Override
    public double factor(int factor) {
        return sampler.factor(factor);
    }

    @Override
    public double scale() {
        return sampler.scale();
    }

    @Override
    public double scaleNormal() {
        return normals()[normals().length - 1];
    }

    @Override
    public double weight() {
        return sampler.weight();
    }

    @Override
    public double[] normals() {
        return sampler.normals();
    }
}
