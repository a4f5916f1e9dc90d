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

    @Override
    public void value(double horizon, Standing issuer, Claims claims) {
        for (int period = 0;
                (coupon != 0 || floats) && period < schedule.periods() && !issuer.misses(schedule.end(period));
                period++) {
            double amount = notional * issuer.spreadFactor(Math.max(0, schedule.end(period) - horizon));

            schedule.payFixed(
                    period,
                    amount * coupon * (floats ? schedule.accrual(period) : schedule.couponAccrual(period)),
                    horizon,
                    claims);
            if (floats) {
                schedule.payFloating(period, amount, horizon, claims);
            }
        }
        int last = schedule.periods() - 1;
        double left = Math.max(0, schedule.maturity() - horizon);
        double recovered = notional * issuer.recovery(recovery);
        if (!issuer.misses(schedule.maturity())) {
            schedule.payFixed(last, notional * issuer.spreadFactor(left), horizon, claims);
            if (issuer.terms().spreadIsHazard()) {
                priceLaterRecovery(recovered, left, horizon, issuer, claims);
            }
        } else if (issuer.terms().recoveryAtMaturity()) {
            schedule.payFixed(last, recovered, horizon, claims);
        } else {
            claims.cash(recovered);
        }
    }

    private void priceLaterRecovery(double recovered, double left, double horizon, Standing issuer, Claims claims) {
        if (issuer.terms().recoveryAtMaturity()) {
            schedule.payFixed(schedule.periods() - 1, recovered * (1 - issuer.spreadFactor(left)), horizon, claims);
            return;
        }
        Schedule quarters = Schedule.even(left, QUARTERLY);
        for (int quarter = 0; quarter < quarters.periods(); quarter++) {
            double chance = issuer.spreadFactor(quarters.start(quarter)) - issuer.spreadFactor(quarters.end(quarter));
            claims.zeroBond((quarters.start(quarter) + quarters.end(quarter)) / 2, recovered * chance);
        }
    }
}
