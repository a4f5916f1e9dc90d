package tailrisk.engine;

import java.util.List;

/** Sums over the paths beyond each of some cuts, at it, and in its window. */
final class CutSums implements BlockAggregate<CutSums> {
    /**
     * The sums, as the queries know them. Each letter after the place is a factor: w is the weight, e the excess over the
     * threshold, x the value and y its sensitivity. In the window, a weight includes the path's share.
     */
    enum Sum {
        ABOVE_W,
        ABOVE_WW,
        ABOVE_WY,
        ABOVE_WWY,
        ABOVE_WWYY,
        ABOVE_WE,
        ABOVE_WEE,
        ABOVE_WWEE,
        TIED_W,
        TIED_WW,
        TIED_WY,
        TIED_WWY,
        TIED_WWYY,
        WINDOW_W,
        WINDOW_WW,
        WINDOW_WX,
        WINDOW_WY,
        LOWER_HALF_W,
        UPPER_HALF_W
    }

    private static final long serialVersionUID = 1L;

    private final Cut[] cuts;
    private final SumTable<Sum> sums;

    private CutSums(Cut[] cuts) {
        this.cuts = cuts;
        sums = new SumTable<>(cuts.length, Sum.UPPER_HALF_W);
    }

    static Factory<CutSums> factory(List<Cut> cuts) {
        Cut[] all = cuts.toArray(Cut[]::new);
        return () -> new CutSums(all);
    }

    @Override
    public void add(Block block) {
        PlainSums<Sum> ofBlock = new PlainSums<>(1, Sum.UPPER_HALF_W);
        for (int cut = 0; cut < cuts.length; cut++) {
            if (cuts[cut].sample().holds(block)) {
                addPaths(cuts[cut], block, ofBlock);
                sums.takeRow(cut, ofBlock, 0);
            }
        }
    }

    private static void addPaths(Cut cut, Block block, PlainSums<Sum> sums) {
        double[] values = cut.sample().valuesIn(block);
        double[] weights = cut.sample().weightsIn(block);
        double sign = cut.sign();
        double low = cut.window().low();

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
    }

    private static void add(Cut cut, double x, double y, double w, PlainSums<Sum> sums) {
        if (x > cut.threshold()) {
            double excess = x - cut.threshold();
            sums.add(Sum.ABOVE_W, w);
            sums.add(Sum.ABOVE_WW, w * w);
            sums.add(Sum.ABOVE_WY, w * y);
            sums.add(Sum.ABOVE_WWY, w * w * y);
            sums.add(Sum.ABOVE_WWYY, w * w * y * y);
            sums.add(Sum.ABOVE_WE, w * excess);
            sums.add(Sum.ABOVE_WEE, w * excess * excess);
            sums.add(Sum.ABOVE_WWEE, w * w * excess * excess);
        } else if (x == cut.threshold()) {
            sums.add(Sum.TIED_W, w);
            sums.add(Sum.TIED_WW, w * w);
            sums.add(Sum.TIED_WY, w * y);
            sums.add(Sum.TIED_WWY, w * w * y);
            sums.add(Sum.TIED_WWYY, w * w * y * y);
        }
        if (x <= cut.window().high()) {
            double shared = w * cut.window().share(x);
            sums.add(Sum.WINDOW_W, shared);
            sums.add(Sum.WINDOW_WW, shared * shared);
            sums.add(Sum.WINDOW_WX, shared * x);
            sums.add(Sum.WINDOW_WY, shared * y);
            sums.add(Sum.LOWER_HALF_W, cut.isInLowerHalf(x) ? w : 0);
            sums.add(Sum.UPPER_HALF_W, cut.isInUpperHalf(x) ? w : 0);
        }
    }

    @Override
    public CutSums merge(CutSums other) {
        sums.merge(other.sums);
        return this;
    }

    double sum(int cut, Sum sum) {
        return sums.get(cut, sum);
    }

    /** The share of the weight at a cut that fills what the paths above it leave of a tail. */
    double tieShare(int cut, double tailPaths) {
        return (tailPaths - sum(cut, Sum.ABOVE_W)) / sum(cut, Sum.TIED_W);
    }

    /** The sum of the squared weights in a tail that starts at a cut. */
    double squaredWeights(int cut, double tailPaths) {
        return sum(cut, Sum.ABOVE_WW) + Math.max(0, Math.min(1, tieShare(cut, tailPaths))) * sum(cut, Sum.TIED_WW);
    }

    /** How many equal paths would tell as much about that tail. */
    double effectivePaths(int cut, double tailPaths) {
        return tailPaths * tailPaths / squaredWeights(cut, tailPaths);
    }
}
