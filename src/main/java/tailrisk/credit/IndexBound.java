package tailrisk.credit;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/** An upper bound on the indices of names that load on the same factors: the range of each of their coefficients. */
final class IndexBound implements Serializable {
    private static final long serialVersionUID = 1L;

    private final int[] factors;
    private final double[] centres;
    private final double[] halfWidths;

    IndexBound(FactorLoadings loadings, int[] names) {
        factors = Arrays.copyOfRange(
                loadings.factorOfTerm, loadings.firstTerm[names[0]], loadings.firstTerm[names[0] + 1]);
        centres = new double[factors.length];
        halfWidths = new double[factors.length];
        for (int term = 0; term < factors.length; term++) {
            double lowest = Double.POSITIVE_INFINITY;
            double highest = Double.NEGATIVE_INFINITY;
            for (int name : names) {
                lowest = Math.min(lowest, loadings.coefficient[loadings.firstTerm[name] + term]);
                highest = Math.max(highest, loadings.coefficient[loadings.firstTerm[name] + term]);
            }
            centres[term] = (lowest + highest) / 2;
            halfWidths[term] = (highest - lowest) / 2;
        }
    }

    double at(double[] factorValues) {
        double bound = 0;
        for (int term = 0; term < factors.length; term++) {
            double value = factorValues[factors[term]];
            bound += centres[term] * value + halfWidths[term] * Math.abs(value);
        }
        return bound;
    }

    /** How far the bound lies above a middling index, on average. */
    double slack() {
        return Math.sqrt(2 / Math.PI) * Arrays.stream(halfWidths).reduce(0, Double::sum);
    }

    int widestTerm() {
        return IntStream.range(0, factors.length)
                .reduce((first, second) -> halfWidths[second] > halfWidths[first] ? second : first)
                .orElseThrow();
    }

    double centre(int term) {
        return centres[term];
    }
}
