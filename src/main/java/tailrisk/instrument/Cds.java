package tailrisk.instrument;

import java.util.stream.DoubleStream;

/**
 * A credit default swap, with a positive notional if protection is sold. Protection and accrued premium are paid at the
 * middle of the period of default.
 */
public record Cds(double notional, double premium, Schedule schedule, double recovery) implements Instrument {
    @Override
    public DoubleStream paymentTimes() {
        return schedule.start(0) > 0
                ? DoubleStream.concat(DoubleStream.of(schedule.start(0)), schedule.ends())
                : schedule.ends();
    }

    @Override
    public void value(double horizon, Standing issuer, Claims claims) {
        if (issuer.misses(schedule.start(0))) {
            // A default before the start cancels the contract.
            return;
        }
        double recovered = issuer.recovery(recovery);
        for (int period = 0; period < schedule.periods(); period++) {
            double fee = notional * premium * schedule.accrual(period);
            double feeBeforeToday = fee * schedule.shareBeforeToday(period);
            double onDefault = (fee + feeBeforeToday) / 2 - notional * (1 - recovered);
            if (issuer.misses(schedule.end(period))) {
                claims.cash(onDefault);
                return;
            }
            double from = Math.max(0, schedule.start(period) - horizon);
            double to = Math.max(0, schedule.end(period) - horizon);
            double before = issuer.survival(from, recovered);
            double after = issuer.survival(to, recovered);
            Claims atEnd = claims.atSpreadOver(to * issuer.hazardPerSpread(recovered));
            schedule.payFixed(period, fee * after, horizon, claims);
            schedule.payFixed(period, fee * after, horizon, atEnd);
            if (!Schedule.isPast(schedule.end(period), horizon)) {
                double middle = (from + to) / 2;
                claims.zeroBond(middle, onDefault * (before - after));
                claims.atSpreadOver(from * issuer.hazardPerSpread(recovered)).zeroBond(middle, onDefault * before);
                atEnd.zeroBond(middle, -onDefault * after);
            }
        }
    }
}
