package tailrisk.instrument;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;

/** Dates that are whole periods before and after one date, the anchor. If that is the last day of its month, all are. */
record CouponDates(LocalDate anchor, int frequency) {
    private static final int MONTHS_A_YEAR = 12;

    /** The anchor has the number 0. */
    LocalDate get(long number) {
        LocalDate date = anchor.plusMonths(number * MONTHS_A_YEAR / frequency);
        return anchor.getDayOfMonth() == anchor.lengthOfMonth() ? date.withDayOfMonth(date.lengthOfMonth()) : date;
    }

    /** The number of the last one that is not after a date. */
    long lastBy(LocalDate date) {
        long number = Math.floorDiv(
                ChronoUnit.MONTHS.between(anchor.withDayOfMonth(1), date.withDayOfMonth(1)) * frequency, MONTHS_A_YEAR);
        return get(number).isAfter(date) ? number - 1 : number;
    }

    /** That number, plus the share of the next period's days that have passed. */
    double placeOf(LocalDate date) {
        long number = lastBy(date);
        return (double) number + DayCount.days(get(number), date) / DayCount.days(get(number), get(number + 1));
    }

    boolean areNeighbours(LocalDate from, LocalDate to) {
        return get(lastBy(from)).equals(from) && get(lastBy(from) + 1).equals(to);
    }
}
