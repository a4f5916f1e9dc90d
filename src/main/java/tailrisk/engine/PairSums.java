package tailrisk.engine;

import java.io.Serializable;
import java.util.List;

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
    enum Sum {
        D,
        DD,
        CC,
        UNEQUAL,
        MOVED
    }

    private static final long serialVersionUID = 1L;

    private final Pair[] pairs;
    private final SumTable<Sum> sums;

    /** Two samples, each with its pivot or its VaR. */
    record Pair(Sample base, double baseMark, Sample variant, double variantMark, boolean isTail)
            implements Serializable {}

    private PairSums(Pair[] pairs) {
        this.pairs = pairs;
        sums = new SumTable<>(pairs.length, Sum.MOVED);
    }

    static Factory<PairSums> factory(List<Pair> pairs) {
        Pair[] all = pairs.toArray(Pair[]::new);
        return () -> new PairSums(all);
    }

    @Override
    public void add(Block block) {
        for (int pair = 0; pair < pairs.length; pair++) {
            sums.takeRow(pair, sumsOf(pairs[pair], block), 0);
        }
    }

    private static PlainSums<Sum> sumsOf(Pair pair, Block block) {
        double[] before = pair.base().valuesIn(block);
        double[] after = pair.variant().valuesIn(block);
        double[] weightsBefore = pair.base().weightsIn(block);
        double[] weightsAfter = pair.variant().weightsIn(block);
        PlainSums<Sum> sums = new PlainSums<>(1, Sum.MOVED);
        for (int path = 0; path < block.paths; path++) {
            double from = before[path] - pair.baseMark();
            double to = after[path] - pair.variantMark();
            int differs = before[path] != after[path] || weightsBefore[path] != weightsAfter[path] ? 1 : 0;
            sums.add(Sum.UNEQUAL, differs);
            if (!pair.isTail() || from >= 0 || to >= 0) {
                double weightBefore = pair.isTail() && from <= 0 ? 0 : weightsBefore[path];
                double weightAfter = pair.isTail() && to <= 0 ? 0 : weightsAfter[path];
                double difference = weightAfter * to - weightBefore * from;
                sums.add(Sum.D, difference);
                sums.add(Sum.DD, difference * difference);
                sums.add(Sum.CC, (weightAfter - weightBefore) * (weightAfter - weightBefore));
                sums.add(Sum.MOVED, differs);
            }
        }
        return sums;
    }

    @Override
    public PairSums merge(PairSums other) {
        sums.merge(other.sums);
        return this;
    }

    double sum(int pair, Sum sum) {
        return sums.get(pair, sum);
    }
}
