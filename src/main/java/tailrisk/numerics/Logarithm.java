package tailrisk.numerics;

/** The natural logarithm for paths: a table and a short series, with the same bits everywhere. */
public final class Logarithm {
    private static final int CELLS = 256;
    private static final double LN_2 = 0.6931471805599453;

    /** By the first 8 bits of the fraction: the reciprocal of the cell's middle, and then minus its logarithm. */
    private static final double[] TABLE = new double[2 * CELLS];

    static {
        for (int cell = 0; cell < CELLS; cell++) {
            TABLE[2 * cell] = 1 / (1 + (cell + 0.5) / CELLS);
            TABLE[2 * cell + 1] = -StrictMath.log(TABLE[2 * cell]);
        }
    }

    private Logarithm() {}

    /** For a positive number that is not subnormal. The absolute error is below 1e-14 plus the result's own rounding. */
    public static double of(double x) {
        long bits = Double.doubleToRawLongBits(x);
        int at = (int) (bits >>> 43) & (2 * CELLS - 2);
        double r = Double.longBitsToDouble((bits & 0xF_FFFF_FFFF_FFFFL) | 0x3FF0_0000_0000_0000L) * TABLE[at] - 1;
        // From the bits, as a cast would make each call of a loop wait for the last one on JDK 17.
        double exponent = Double.longBitsToDouble((bits >>> 52) | 0x4330_0000_0000_0000L) - (0x1p52 + 1023);
        return exponent * LN_2 + TABLE[at + 1] + r * (1 + r * (-0.5 + r * (1.0 / 3 - r * 0.25)));
    }
}
