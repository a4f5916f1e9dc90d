package tailrisk.analysis.valuation;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/**
 * The few tenors at which a path's curve is priced, for all positions to share. If a book has few dates, they are the
 * nodes. Otherwise a bond's price relative to the model's reference is a cubic through four even nodes in each panel,
 * and panels are halved until that is accurate on a trial group of paths.
 */
final class CurveGrid implements Serializable {
    /** Of a bond's price, at the points where a cubic is worst. */
    static final double TOLERANCE = 1e-6;

    static final int MOST_EXACT_NODES = 32;

    private static final long serialVersionUID = 1L;
    private static final int MOST_HALVINGS = 10;
    private static final double[] CHECKPOINTS = {0.13, 0.5, 0.87};

    private final double[] nodes;
    private final boolean exact;
    private final double worstError;

    private CurveGrid(double[] nodes, boolean exact, double worstError) {
        this.worstError = worstError;
        this.nodes = nodes;
        this.exact = exact;
    }

    static CurveGrid exactly(NavigableSet<Double> tenors) {
        return new CurveGrid(tenors.stream().mapToDouble(Double::doubleValue).toArray(), true, 0);
    }

    /**
     * A grid between rising edges, which must include any kinks of the curve.
     *
     * @param ratios a tenor's price over its reference, on each trial path
     */
    static CurveGrid fitted(double[] edges, DoubleFunction<double[]> ratios) {
        List<Double> nodes = new ArrayList<>(List.of(edges[0]));
        double worst = 0;
        for (int panel = 1; panel < edges.length; panel++) {
            worst = Math.max(worst, addPanel(edges[panel - 1], edges[panel], ratios, MOST_HALVINGS, nodes));
        }
        return new CurveGrid(nodes.stream().mapToDouble(Double::doubleValue).toArray(), false, worst);
    }

    /** Returns the largest error that is left in the panel. */
    private static double addPanel(
            double from, double to, DoubleFunction<double[]> ratios, int halvings, List<Double> nodes) {
        double[] own = {from, from + (to - from) / 3, to - (to - from) / 3, to};
        double[][] atNodes = Arrays.stream(own).mapToObj(ratios).toArray(double[][]::new);
        double worst = 0;
        for (double share : CHECKPOINTS) {
            double[] weights = lagrange(3 * share);
            double[] truth = ratios.apply(from + share * (to - from));
            for (int lane = 0; lane < truth.length; lane++) {
                int path = lane;
                worst = Math.max(
                        worst,
                        Math.abs(IntStream.range(0, 4)
                                                .mapToDouble(node -> weights[node] * atNodes[node][path])
                                                .reduce(0, Double::sum)
                                        / truth[lane]
                                - 1));
            }
        }
        if (worst > TOLERANCE && halvings > 0) {
            return Math.max(
                    addPanel(from, (from + to) / 2, ratios, halvings - 1, nodes),
                    addPanel((from + to) / 2, to, ratios, halvings - 1, nodes));
        }
        nodes.addAll(List.of(own[1], own[2], own[3]));
        return worst;
    }

    /** The weights of nodes at 0, 1, 2 and 3. */
    private static double[] lagrange(double x) {
        return new double[] {
            -(x - 1) * (x - 2) * (x - 3) / 6,
            x * (x - 2) * (x - 3) / 2,
            -x * (x - 1) * (x - 3) / 2,
            x * (x - 1) * (x - 2) / 6
        };
    }

    /** As a share of the price. It is above the tolerance only if halving the panels did not help. */
    double worstError() {
        return worstError;
    }

    double[] nodes() {
        return nodes.clone();
    }

    /** Shares an amount at a tenor among the nodes, whose weights start at an offset. */
    void spread(double tenor, double amount, double[] weights, int offset) {
        int found = Arrays.binarySearch(nodes, tenor);
        if (found >= 0 || exact) {
            weights[offset + Objects.checkIndex(found, nodes.length)] += amount;
            return;
        }
        int first = (-found - 2) / 3 * 3;
        double[] shares = lagrange(3 * (tenor - nodes[first]) / (nodes[first + 3] - nodes[first]));
        for (int node = 0; node < shares.length; node++) {
            weights[offset + first + node] += amount * shares[node];
        }
    }
}
