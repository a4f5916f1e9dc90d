package tailrisk.instrument;

import java.util.stream.DoubleStream;

/** A fixed rate against the compounded short rate, on one schedule. The notional is positive if the fixed rate is received. */
public record Swap(double notional, double fixedRate, Schedule schedule) implements Instrument {
    /** The counterparty's default is the business of the exposure analysis. */
    @Override
    public DoubleStream paymentTimes() {
        return DoubleStream.empty();
    }

    @Override
    public void value(double horizon, Standing issuer, Claims claims) {
        for (int period = 0; period < schedule.periods(); period++) {
            exchange(period, horizon, claims);
        }
    }

    /** The value of the payments after the horizon alone. */
    public void valueRemaining(double horizon, Claims claims) {
        for (int period = schedule.periods() - 1;
                period >= 0 && !Schedule.isPast(schedule.end(period), horizon);
                period--) {
            exchange(period, horizon, claims);
        }
    }

    private void exchange(int period, double horizon, Claims claims) {
        schedule.payFixed(period, notional * fixedRate * schedule.length(period), horizon, claims);
        schedule.payFloating(period, -notional, horizon, claims);
    }
}
