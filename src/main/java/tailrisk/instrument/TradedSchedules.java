package tailrisk.instrument;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Schedules as markets trade them. The period that is running today counts in full, and a contract can start later.
 *
 * <p>A whole period earns 1 / frequency of a year's rate, as it does under 30/360 and Actual/Actual (ICMA). A first
 * period that a start date cuts short earns its share of that.
 */
public final class TradedSchedules {

    private static final double DAYS_A_YEAR = 365;

    private TradedSchedules() {}

    /**
     * Periods of equal parts of a year.
     *
     * @param start in years from today, before the maturity; negative infinity if it is not known
     */
    public static Schedule even(double start, double maturity, int frequency) {
        return countedBack(start, frequency, periods -> maturity - (double) periods / frequency);
    }

    /** Periods of calendar months, timed ACT/365F. If the maturity is the last day of its month, every date is. */
    public static Schedule byCalendar(double start, LocalDate today, LocalDate maturity, int frequency) {
        CouponDates dates = new CouponDates(maturity, frequency);
        return countedBack(start, frequency, periods -> DayCount.days(today, dates.get(-periods)) / DAYS_A_YEAR);
    }

    /** The same periods of equal parts of a year, where each earns its days over 360. */
    public static Schedule onActual360(Schedule even) {
        double scale = DAYS_A_YEAR / 360;
        List<Integer> periods = IntStream.range(0, even.periods()).boxed().toList();
        return new Schedule(
                even.dates(),
                even.frequency(),
                even.first(),
                Optional.of(new Schedule.Counted(
                        periods.stream()
                                .map(period -> scale * even.couponAccrual(period))
                                .toList(),
                        scale * even.accruedToday(),
                        periods.stream().map(even::periodsAhead).toList())));
    }

    /** The function gives the time that lies a number of periods before the maturity. */
    private static Schedule countedBack(double start, int frequency, IntToDoubleFunction timeBefore) {
        List<Double> ends = new ArrayList<>();
        do {
            ends.add(timeBefore.applyAsDouble(ends.size()));
        } while (timeBefore.applyAsDouble(ends.size()) > Math.max(0, start) + Schedule.SAME_TIME);
        double wholeStart = timeBefore.applyAsDouble(ends.size());
        Collections.reverse(ends);
        double firstStart = start > wholeStart + Schedule.SAME_TIME ? start : wholeStart;
        double share = (ends.get(0) - firstStart) / (ends.get(0) - wholeStart);
        return new Schedule(
                List.copyOf(ends),
                frequency,
                Optional.of(new Schedule.FirstPeriod(firstStart, share / frequency, OptionalDouble.empty())));
    }
}
