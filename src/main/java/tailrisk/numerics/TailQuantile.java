package tailrisk.numerics;

/**
 * The normal quantile of a chance from 2^-53 up to 1/2. Each octave is cut into 64 cells, found from the bits of the
 * double, and each cell holds the cubic with the right value and slope at both ends. The error is below 1e-9.
 */
public final class TailQuantile {
    private static final int TERMS = 4;
    private static final int CELL_SHIFT = 46;
    private static final long FIRST_CELL = Double.doubleToLongBits(0x1p-53) >> CELL_SHIFT;
    private static final int CELLS = (int) ((Double.doubleToLongBits(0.5) >> CELL_SHIFT) - FIRST_CELL);
    private static final double[] COEFFICIENTS = tabulate();

    private TailQuantile() {}

    /** For a chance of at least 2^-53 and below 1/2. */
    public static double of(double chance) {
        long bits = Double.doubleToRawLongBits(chance);
        int at = (int) ((bits >> CELL_SHIFT) - FIRST_CELL) * TERMS;
        double t = RandomStream.fraction(bits << (Long.SIZE - CELL_SHIFT));
        double[] c = COEFFICIENTS;
        return (c[at] + t * c[at + 1]) + t * t * (c[at + 2] + t * c[at + 3]);
    }

    private static double[] tabulate() {
        double[] table = new double[CELLS * TERMS];
        for (int cell = 0; cell < CELLS; cell++) {
            double from = Double.longBitsToDouble((FIRST_CELL + cell) << CELL_SHIFT);
            double to = Double.longBitsToDouble((FIRST_CELL + cell + 1) << CELL_SHIFT);
            double left = Normal.quantile(from);
            double right = Normal.quantile(to);
            double leftSlope = (to - from) / Normal.density(left);
            double rightSlope = (to - from) / Normal.density(right);
            table[TERMS * cell] = left;
            table[TERMS * cell + 1] = leftSlope;
            table[TERMS * cell + 2] = 3 * (right - left) - 2 * leftSlope - rightSlope;
            table[TERMS * cell + 3] = leftSlope + rightSlope - 2 * (right - left);
        }
        return table;
    }
}
