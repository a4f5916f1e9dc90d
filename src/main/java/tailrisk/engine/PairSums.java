package tailrisk.engine;

import java.io.Serializable;
import java.util.List;
import tailrisk.numerics.ReproducibleSums;

/**
 * For pairs of losses on the same paths, sums of the difference between a path's influences on the two. Each influence
 * is the path's weight times: for a mean, its distance from a pivot; for ES, its excess over VaR; for VaR, whether it
 * has such an excess.
 */
final class PairSums implements BlockAggregate<PairSums> {
    /**
     * With d the difference in distance or in excess, and c that in whether there is one. Unequal paths are those on
     * which the two differ at all, and moved paths those of them that are in either tail.
     */
    static final List<String> SUMS = List.of("d", "dd", "cc", "unequal", "moved");

    private static final long serialVersionUID = 1L;

    private final Pair[] pairs;
    private final ReproducibleSums sums;

    /** Two samples, each with its pivot or its VaR. */
    record Pair(Sample base, double baseMark, Sample variant, double variantMark, boolean isTail)
            implements Serializable {}

    private PairSums(Pair[] pairs) {
        this.pairs = pairs;
        sums = new ReproducibleSums(pairs.length * SUMS.size());
    }

    static Factory<PairSums> factory(List<Pair> pairs) {
        Pair[] all = pairs.toArray(Pair[]::new);
        return () -> new PairSums(all);
    }

    @Override
    public void add(Block block) {
        for (int pair = 0; pair < pairs.length; pair++) {
            double[] ofBlock = sumsOf(pairs[pair], block);
            for (int sum = 0; sum < ofBlock.length; sum++) {
                sums.add(pair * ofBlock.length + sum, ofBlock[sum]);
            }
        }
    }

    private static double[] sumsOf(Pair pair, Block block) {
        double[] before = pair.base().valuesIn(block);
        double[] after = pair.variant().valuesIn(block);
        double[] weightsBefore = pair.base().weightsIn(block);
        double[] weightsAfter = pair.variant().weightsIn(block);
        double[] sums = new double[SUMS.size()];
        for (int path = 0; path < block.paths; path++) {
            double from = before[path] - pair.baseMark();
            double to = after[path] - pair.variantMark();
            int differs = before[path] != after[path] || weightsBefore[path] != weightsAfter[path] ? 1 : 0;
            sums[3] += differs;
            if (!pair.isTail() || from >= 0 || to >= 0) {
                double weightBefore = pair.isTail() && from <= 0 ? 0 : weightsBefore[path];
                double weightAfter = pair.isTail() && to <= 0 ? 0 : weightsAfter[path];
                double difference = weightAfter * to - weightBefore * from;
                sums[0] += difference;
                sums[1] += difference * difference;
                sums[2] += (weightAfter - weightBefore) * (weightAfter - weightBefore);
                sums[4] += differs;
            }
        }
        return sums;
    }

    @Override
    public PairSums merge(PairSums other) {
        sums.merge(other.sums);
        return this;
    }

    /** One of {@link #SUMS}. */
    double sum(int pair, String name) {
        return sums.get(pair * SUMS.size() + SUMS.indexOf(name));
    }
}
