package tailrisk.credit;

import tailrisk.numerics.Normal;

/** A table of upper bounds on the normal cumulative hazard -ln(1 - Phi(x)), on a grid of x. */
final class HazardBound {
    private static final int CELLS_PER_UNIT = 64;
    private static final int REACH = 9;
    private static final int LAST_CELL = 2 * REACH * CELLS_PER_UNIT + 1;
    private static final double[] BOUND = new double[LAST_CELL + 1];
    private static final double[] RECIPROCAL = new double[LAST_CELL + 1];
    private static final double[] CHANCE = new double[LAST_CELL + 1];

    static {
        for (int cell = 0; cell < LAST_CELL; cell++) {
            // The margin covers rounding in x and the error of the tabulated quantile.
            BOUND[cell] = Normal.cumulativeHazard((double) cell / CELLS_PER_UNIT - REACH) * (1 + 1e-9);
            RECIPROCAL[cell] = 1 / BOUND[cell];
            CHANCE[cell] = -StrictMath.expm1(-BOUND[cell]);
        }
        CHANCE[LAST_CELL] = 1;
        // Finite, so that zero times the bound is zero.
        BOUND[LAST_CELL] = Double.MAX_VALUE;
    }

    private HazardBound() {}

    /** The first grid point above x, which may be infinite. */
    static int cell(double x) {
        return Math.max(0, Math.min(LAST_CELL, (int) (x * CELLS_PER_UNIT + (REACH * CELLS_PER_UNIT + 1))));
    }

    static double bound(int cell) {
        return BOUND[cell];
    }

    static double reciprocal(int cell) {
        return RECIPROCAL[cell];
    }

    /** The bound as a probability. */
    static double chance(int cell) {
        return CHANCE[cell];
    }
}
