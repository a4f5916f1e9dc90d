package tailrisk.numerics;

/** The exponential function for paths, and the integral of a decay. */
public final class Exponential {
    private static final int STEPS = 128;
    private static final double STEPS_PER_UNIT = STEPS / 0.6931471805599453;

    /** ln 2 in two parts, the first short enough for its multiples to be exact. */
    private static final double LN2_HIGH = 0x1.62e42feep-1;

    private static final double LN2_LOW = 0x1.a39ef35793c76p-33;

    /** Adding this rounds to a whole number, and leaves it in the low bits. */
    private static final double ROUNDER = 0x1.8p52;

    private static final long[] POWERS_OF_TWO = new long[STEPS];

    static {
        for (int step = 0; step < STEPS; step++) {
            POWERS_OF_TWO[step] = Double.doubleToLongBits(StrictMath.pow(2, (double) step / STEPS));
        }
    }

    private Exponential() {}

    /** Within two units of the last place, with the same bits everywhere, and several times as fast as StrictMath. */
    public static double exp(double x) {
        if (!(Math.abs(x) < 700)) {
            return StrictMath.exp(x);
        }
        double shifted = x * STEPS_PER_UNIT + ROUNDER;
        int steps = (int) Double.doubleToRawLongBits(shifted);
        double whole = shifted - ROUNDER;
        double r = x - whole * (LN2_HIGH / STEPS) - whole * (LN2_LOW / STEPS);
        double power = Double.longBitsToDouble(POWERS_OF_TWO[steps & (STEPS - 1)] + ((long) (steps >> 7) << 52));
        return power + power * (r + r * r * (1.0 / 2 + r * (1.0 / 6 + r * (1.0 / 24 + r * (1.0 / 120)))));
    }

    /** B(k, t) = (1 - exp(-k t)) / k, the integral of exp(-k s) up to t. It keeps its digits as k goes to 0. */
    public static double decayIntegral(double rate, double time) {
        return Math.abs(rate * time) < 1e-18 ? time : -StrictMath.expm1(-rate * time) / rate;
    }
}
