package tailrisk.instrument;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Equal periods counted back from a maturity. The first is cut short at today. */
public record Schedule(double maturity, int frequency) {
    /** Times closer than this, in years, are one time. */
    public static final double SAME_TIME = 1e-9;

    int periods() {
        return (int) Math.ceil(maturity * frequency - SAME_TIME);
    }

    double start(int period) {
        return period == 0 ? 0 : end(period - 1);
    }

    double end(int period) {
        return maturity - (double) (periods() - 1 - period) / frequency;
    }

    DoubleStream ends() {
        return IntStream.range(0, periods()).mapToDouble(this::end);
    }

    static boolean isPast(double time, double horizon) {
        return time <= horizon + SAME_TIME;
    }

    /** A period's payment of a fixed rate. */
    void payFixed(int period, double amount, double horizon, Claims claims) {
        if (isPast(end(period), horizon)) {
            claims.cash(amount);
        } else {
            claims.zeroBond(end(period) - horizon, amount);
        }
    }

    /** A period's interest at the compounded short rate: the notional grown from its start, less the notional at its end. */
    void payFloating(int period, double notional, double horizon, Claims claims) {
        if (isPast(start(period), horizon)) {
            claims.accrued(Math.min(start(period), horizon), Math.min(end(period), horizon), notional);
        } else {
            claims.zeroBond(start(period) - horizon, notional);
        }
        payFixed(period, -notional, horizon, claims);
    }

    double length(int period) {
        return end(period) - start(period);
    }
}
