package tailrisk.instrument;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * The yield y of a bond with fixed payments, and how its price moves with y. The dirty price is the sum of the payments,
 * each over (1 + y / f)^n, where f is the frequency and n the number of periods until it is paid.
 *
 * @param duration modified: minus the first derivative of the price, over the price
 * @param convexity the second derivative, over the price
 */
public record BondYield(double yield, double duration, double convexity) {
    /** Of the logarithm of a year's growth. */
    private static final double REACH = 3;

    /** Takes the dirty price per unit of notional. Empty for a floater, or if no yield gives that price. */
    public static Optional<BondYield> of(Bond bond, double price) {
        int frequency = bond.schedule().frequency();
        UnivariateFunction gap =
                logGrowth -> StrictMath.log(Math.max(Double.MIN_NORMAL, sum(bond, logGrowth, periods -> 1) / price));
        if (bond.floats() || !(price > 0 && gap.value(-REACH / frequency) * gap.value(REACH / frequency) < 0)) {
            return Optional.empty();
        }
        double logGrowth = new BrentSolver(1e-15, 1e-15, 0).solve(1000, gap, -REACH / frequency, REACH / frequency, 0);
        double perYield = StrictMath.exp(-logGrowth) / frequency;
        return Optional.of(new BondYield(
                frequency * StrictMath.expm1(logGrowth),
                sum(bond, logGrowth, periods -> periods) * perYield / price,
                sum(bond, logGrowth, periods -> periods * (periods + 1)) * perYield * perYield / price));
    }

    /** Of the discounted payments, each with a weight that depends on its number of periods. */
    private static double sum(Bond bond, double logGrowth, DoubleUnaryOperator weight) {
        Schedule schedule = bond.schedule();
        double sum = 0;
        for (int period = 0; period < schedule.periods(); period++) {
            double payment =
                    bond.coupon() * schedule.couponAccrual(period) + (period == schedule.periods() - 1 ? 1 : 0);
            double periods = schedule.periodsAhead(period);
            sum += payment == 0 ? 0 : payment * weight.applyAsDouble(periods) * StrictMath.exp(-logGrowth * periods);
        }
        return sum;
    }
}
