package tailrisk.instrument;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Periods that are counted back from a maturity. The first is cut short at today.
 *
 * @param dates when each period ends, rising
 * @param frequency how many whole ones make a year
 */
public record Schedule(List<Double> dates, int frequency) {
    /** Times closer than this, in years, are one time. */
    public static final double SAME_TIME = 1e-9;

    /** Of equal parts of a year. */
    public static Schedule even(double maturity, int frequency) {
        int periods = (int) Math.ceil(maturity * frequency - SAME_TIME);
        return new Schedule(
                IntStream.range(0, periods)
                        .mapToObj(period -> maturity - (double) (periods - 1 - period) / frequency)
                        .toList(),
                frequency);
    }

    /** Of calendar months, timed ACT/365F. Equal parts would drift with leap days, and add a coupon that is not due. */
    public static Schedule byCalendar(LocalDate today, LocalDate maturity, int frequency) {
        return new Schedule(
                IntStream.iterate(0, months -> months + 12 / frequency)
                        .mapToObj(maturity::minusMonths)
                        .takeWhile(today::isBefore)
                        .map(date -> (double) ChronoUnit.DAYS.between(today, date) / 365)
                        .sorted()
                        .toList(),
                frequency);
    }

    public double maturity() {
        return end(periods() - 1);
    }

    int periods() {
        return dates.size();
    }

    double start(int period) {
        return period == 0 ? 0 : end(period - 1);
    }

    double end(int period) {
        return dates.get(period);
    }

    DoubleStream ends() {
        return dates.stream().mapToDouble(Double::doubleValue);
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
