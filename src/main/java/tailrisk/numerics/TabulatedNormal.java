package tailrisk.numerics;

/** Phi(x) for quadratures that call it millions of times. Its relative error is below 1e-9 down to 1e-280. */
public final class TabulatedNormal {
    private static final double LOWEST = -36;
    private static final double HIGHEST = 9;
    private static final SmoothTable LOG_CDF =
            new SmoothTable(x -> StrictMath.log(Normal.cdf(x)), LOWEST, HIGHEST, 5760);

    private TabulatedNormal() {}

    public static double cdf(double x) {
        return x <= LOWEST ? 0 : x >= HIGHEST ? 1 : Math.min(1, Exponential.exp(LOG_CDF.at(x)));
    }
}
