package tailrisk.engine;

import java.util.List;
import tailrisk.numerics.ReproducibleSums;

/** Sums over the paths beyond each of some cuts, at it, and in its window. */
final class CutSums implements BlockAggregate<CutSums> {
    /**
     * The sums, as the queries know them. Each letter after the place is a factor: w is the weight, e the excess over the
     * threshold, x the value and y its sensitivity. In the window, a weight includes the path's share.
     */
    static final List<String> SUMS = List.of(
            "above_w",
            "above_ww",
            "above_wy",
            "above_wwy",
            "above_wwyy",
            "tied_w",
            "tied_ww",
            "tied_wy",
            "tied_wwy",
            "tied_wwyy",
            "above_we",
            "above_wee",
            "above_wwee",
            "window_w",
            "window_ww",
            "window_wx",
            "window_wy",
            "lower_half_w",
            "upper_half_w");

    private static final long serialVersionUID = 1L;
    private static final int ABOVE = SUMS.indexOf("above_w");
    private static final int TIED = SUMS.indexOf("tied_w");
    private static final int EXCESS = SUMS.indexOf("above_we");
    private static final int WINDOW = SUMS.indexOf("window_w");

    private static final int HALVES = SUMS.indexOf("lower_half_w");

    private final Cut[] cuts;
    private final ReproducibleSums sums;

    private CutSums(Cut[] cuts) {
        this.cuts = cuts;
        sums = new ReproducibleSums(cuts.length * SUMS.size());
    }

    static Factory<CutSums> factory(List<Cut> cuts) {
        Cut[] all = cuts.toArray(Cut[]::new);
        return () -> new CutSums(all);
    }

    @Override
    public void add(Block block) {
        for (int cut = 0; cut < cuts.length; cut++) {
            if (cuts[cut].sample().holds(block)) {
                double[] ofBlock = sumsOf(cuts[cut], block);
                for (int sum = 0; sum < ofBlock.length; sum++) {
                    sums.add(cut * ofBlock.length + sum, ofBlock[sum]);
                }
            }
        }
    }

    private static double[] sumsOf(Cut cut, Block block) {
        double[] values = cut.sample().valuesIn(block);
        double[] weights = cut.sample().weightsIn(block);
        double sign = cut.sign();
        double low = cut.window().low();
        double[] sums = new double[SUMS.size()];
        for (int path = 0; path < values.length; path++) {
            double x = sign * values[path];
            if (x >= low) {
                add(
                        cut,
                        x,
                        cut.sensitivity() == Cut.ALONE ? 0 : block.values[cut.sensitivity()][path],
                        weights[path],
                        sums);
            }
        }
        return sums;
    }

    private static void add(Cut cut, double x, double y, double w, double[] sums) {
        if (x >= cut.threshold()) {
            int at = x > cut.threshold() ? ABOVE : TIED;
            sums[at] += w;
            sums[at + 1] += w * w;
            sums[at + 2] += w * y;
            sums[at + 3] += w * w * y;
            sums[at + 4] += w * w * y * y;
            double excess = x - cut.threshold();
            sums[EXCESS] += w * excess;
            sums[EXCESS + 1] += w * excess * excess;
            sums[EXCESS + 2] += w * w * excess * excess;
        }
        if (x <= cut.window().high()) {
            double shared = w * cut.window().share(x);
            sums[WINDOW] += shared;
            sums[WINDOW + 1] += shared * shared;
            sums[WINDOW + 2] += shared * x;
            sums[WINDOW + 3] += shared * y;
            sums[HALVES] += cut.isInLowerHalf(x) ? w : 0;
            sums[HALVES + 1] += cut.isInUpperHalf(x) ? w : 0;
        }
    }

    @Override
    public CutSums merge(CutSums other) {
        sums.merge(other.sums);
        return this;
    }

    /** One of {@link #SUMS}. */
    double sum(int cut, String name) {
        return sums.get(cut * SUMS.size() + SUMS.indexOf(name));
    }

    /** The share of the weight at a cut that fills what the paths above it leave of a tail. */
    double tieShare(int cut, double tailPaths) {
        return (tailPaths - sum(cut, "above_w")) / sum(cut, "tied_w");
    }

    /** The sum of the squared weights in a tail that starts at a cut. */
    double squaredWeights(int cut, double tailPaths) {
        return sum(cut, "above_ww") + Math.max(0, Math.min(1, tieShare(cut, tailPaths))) * sum(cut, "tied_ww");
    }

    /** How many equal paths would tell as much about that tail. */
    double effectivePaths(int cut, double tailPaths) {
        return tailPaths * tailPaths / squaredWeights(cut, tailPaths);
    }
}
