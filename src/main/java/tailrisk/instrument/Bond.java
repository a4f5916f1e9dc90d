package tailrisk.instrument;

import java.util.stream.DoubleStream;

/**
 * A zero bond, a fixed-coupon bond or loan, or a floating-rate note. In default it pays the recovery on its notional, and
 * no further coupon.
 *
 * @param coupon a yearly rate; the margin over the short rate if it floats
 */
public record Bond(double notional, double coupon, boolean floats, Schedule schedule, double recovery)
        implements Instrument {
    /** Default between two quarters is priced at their middle. */
    private static final int QUARTERLY = 4;

    @Override
    public DoubleStream paymentTimes() {
        return coupon == 0 && !floats ? DoubleStream.of(schedule.maturity()) : schedule.ends();
    }

    /** The interest that a buyer pays on top of the clean price, per unit of notional. It is negative ex-coupon. */
    public double accruedInterest() {
        return (coupon + (floats ? schedule.fixing() : 0)) * schedule.accruedToday();
    }

    @Override
    public void value(double horizon, Standing issuer, Claims claims) {
        for (int period = 0;
                (coupon != 0 || floats) && period < schedule.periods() && !issuer.misses(schedule.end(period));
                period++) {
            double wait = Math.max(0, schedule.end(period) - horizon);
            double amount = notional * issuer.spreadFactor(wait) * issuer.ownDiscount(wait);
            payInterest(period, amount, horizon, claims);
            // The second report of a payment adds only what a move of the spread does to it.
            payInterest(period, amount, horizon, claims.atSpreadOver(wait));
        }
        int last = schedule.periods() - 1;
        double left = Math.max(0, schedule.maturity() - horizon);
        double recovered = notional * issuer.recovery(recovery);
        if (!issuer.misses(schedule.maturity())) {
            double principal = notional * issuer.spreadFactor(left) * issuer.ownDiscount(left);
            schedule.payFixed(last, principal, horizon, claims);
            schedule.payFixed(last, principal, horizon, claims.atSpreadOver(left));
            if (issuer.terms().spreadIsHazard()) {
                priceLaterRecovery(recovered, left, horizon, issuer, claims);
            }
        } else if (issuer.terms().recoveryAtMaturity()) {
            schedule.payFixed(last, recovered, horizon, claims);
        } else {
            claims.cash(recovered);
        }
    }

    private void payInterest(int period, double amount, double horizon, Claims claims) {
        schedule.payFixed(
                period,
                amount * coupon * (floats ? schedule.accrual(period) : schedule.couponAccrual(period)),
                horizon,
                claims);
        if (floats) {
            schedule.payFloating(period, amount, horizon, claims);
        }
    }

    private void priceLaterRecovery(double recovered, double left, double horizon, Standing issuer, Claims claims) {
        if (issuer.terms().recoveryAtMaturity()) {
            double amount = recovered * issuer.ownDiscount(left);
            schedule.payFixed(schedule.periods() - 1, amount * (1 - issuer.spreadFactor(left)), horizon, claims);
            schedule.payFixed(
                    schedule.periods() - 1, -amount * issuer.spreadFactor(left), horizon, claims.atSpreadOver(left));
            return;
        }
        Schedule quarters = Schedule.even(left, QUARTERLY);
        for (int quarter = 0; quarter < quarters.periods(); quarter++) {
            double middle = (quarters.start(quarter) + quarters.end(quarter)) / 2;
            double amount = recovered * issuer.ownDiscount(middle);
            double before = issuer.spreadFactor(quarters.start(quarter));
            double after = issuer.spreadFactor(quarters.end(quarter));
            claims.zeroBond(middle, amount * (before - after));
            claims.atSpreadOver(quarters.start(quarter)).zeroBond(middle, amount * before);
            claims.atSpreadOver(quarters.end(quarter)).zeroBond(middle, -amount * after);
        }
    }
}
