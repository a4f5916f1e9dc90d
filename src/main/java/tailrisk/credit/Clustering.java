package tailrisk.credit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import tailrisk.numerics.HazardQuantile;
import tailrisk.numerics.Normal;

/**
 * Sorts names into clusters whose indices move closely together, so that each cluster can be sampled as a one-factor
 * book. Like {@link Bucketing}, it affects speed and never a distribution, and depends on the book alone.
 */
final class Clustering {
    /** The time that one more cluster takes with its buckets, in units of the time to test one name. */
    private static final double CLUSTER_COST = 8;

    private static final int MAX_DEPTH = 24;

    private final FactorLoadings loadings;

    /** By name: the rise in its chance of being tested, per unit of slack in the bound. */
    private final double[] sensitivity;

    private Clustering(FactorLoadings loadings, double[] hazards) {
        this.loadings = loadings;
        sensitivity = new double[hazards.length];
        Arrays.setAll(
                sensitivity, name -> Math.abs(loadings.beta(name)) * Normal.density(HazardQuantile.of(hazards[name])));
    }

    /** The names that can default, each cluster in rising order. */
    static List<int[]> of(FactorLoadings loadings, double[] hazards) {
        Map<int[], IntStream.Builder> byFactors = new TreeMap<>(Arrays::compare);
        for (int name = 0; name < hazards.length; name++) {
            if (hazards[name] > 0) {
                int[] factors = Arrays.copyOfRange(
                        loadings.factorOfTerm, loadings.firstTerm[name], loadings.firstTerm[name + 1]);
                byFactors.computeIfAbsent(factors, first -> IntStream.builder()).add(name);
            }
        }
        Clustering clustering = new Clustering(loadings, hazards);
        return byFactors.values().stream()
                .flatMap(names -> clustering.divide(names.build().toArray(), 0).stream())
                .toList();
    }

    /** Splits deeply and then keeps a split only if it pays. */
    private List<int[]> divide(int[] names, int depth) {
        double wholeCost = cost(names);
        if (depth == MAX_DEPTH || wholeCost < 2 * CLUSTER_COST) {
            return List.of(names);
        }
        IndexBound bound = new IndexBound(loadings, names);
        int term = bound.widestTerm();
        IntPredicate isLow = name -> loadings.coefficient[loadings.firstTerm[name] + term] < bound.centre(term);
        List<int[]> divided =
                new ArrayList<>(divide(Arrays.stream(names).filter(isLow).toArray(), depth + 1));
        divided.addAll(divide(Arrays.stream(names).filter(isLow.negate()).toArray(), depth + 1));
        return divided.stream().mapToDouble(this::cost).reduce(0, Double::sum) < wholeCost ? divided : List.of(names);
    }

    private double cost(int[] names) {
        double slack = new IndexBound(loadings, names).slack();
        return CLUSTER_COST
                + slack
                        * (1 + slack)
                        * Arrays.stream(names)
                                .mapToDouble(name -> sensitivity[name])
                                .reduce(0, Double::sum);
    }
}
