package tailrisk.credit.sweep;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A mix of factors near a name's own, by which paths are sorted for that name. It lies on a fixed grid, so it depends on
 * that name alone, and names with like loadings share it.
 */
record Direction(List<Integer> factors, List<Integer> steps) implements Serializable {
    /** The largest loading has this many steps, and the others the nearest whole number in proportion. */
    private static final int GRID = 6;

    /** Takes the terms of a name's index. A direction and its opposite sort alike, so the first step is positive. */
    static Direction near(int[] factors, double[] coefficients) {
        double largest = Arrays.stream(coefficients).map(Math::abs).max().orElse(1);
        List<Integer> kept = new ArrayList<>();
        List<Integer> steps = new ArrayList<>();
        int sign = 0;
        for (int term = 0; term < factors.length; term++) {
            int step = (int) Math.rint(GRID * (coefficients[term] / largest));
            if (step != 0) {
                sign = sign == 0 ? Integer.signum(step) : sign;
                kept.add(factors[term]);
                steps.add(sign * step);
            }
        }
        return new Direction(List.copyOf(kept), List.copyOf(steps));
    }

    /** The weight of each of its factors, with squares that add up to 1. */
    double[] unit() {
        double length = Math.sqrt(steps.stream().mapToInt(step -> step * step).sum());
        return steps.stream().mapToDouble(step -> step / length).toArray();
    }
}
