package tailrisk.instrument;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;

/** How the days between two dates become a part of a year. Section 4.16 of the 2006 ISDA Definitions names them. */
public enum DayCount {
    /** With the US rules for the 31st and for the end of February. */
    THIRTY_360,
    THIRTY_E_360,
    ACT_360,
    ACT_365F,
    /** The days in each calendar year, over the length of that year. */
    ACT_ACT_ISDA,
    /** The days in each regular coupon period, over the length of that period and the frequency. */
    ACT_ACT_ICMA;

    boolean hasMonthsOfThirtyDays() {
        return this == THIRTY_360 || this == THIRTY_E_360;
    }

    /** From a date up to a later one. */
    double years(LocalDate from, LocalDate to, CouponDates regular) {
        return switch (this) {
            case THIRTY_360 -> inUsMonths(from, to);
            case THIRTY_E_360 ->
                inMonths(from, Math.min(30, from.getDayOfMonth()), to, Math.min(30, to.getDayOfMonth()));
            case ACT_360 -> days(from, to) / 360;
            case ACT_365F -> days(from, to) / 365;
            case ACT_ACT_ISDA -> to.getYear() - from.getYear() + partOfYear(to) - partOfYear(from);
            case ACT_ACT_ICMA -> (regular.placeOf(to) - regular.placeOf(from)) / regular.frequency();
        };
    }

    static double days(LocalDate from, LocalDate to) {
        return (double) ChronoUnit.DAYS.between(from, to);
    }

    private static double partOfYear(LocalDate date) {
        return (date.getDayOfYear() - 1.0) / date.lengthOfYear();
    }

    private static double inUsMonths(LocalDate from, LocalDate to) {
        int first = endsFebruary(from) ? 30 : Math.min(30, from.getDayOfMonth());
        boolean endsOnThirtieth = (endsFebruary(from) && endsFebruary(to)) || (first == 30 && to.getDayOfMonth() == 31);
        return inMonths(from, first, to, endsOnThirtieth ? 30 : to.getDayOfMonth());
    }

    private static boolean endsFebruary(LocalDate date) {
        return date.getMonthValue() == 2 && date.getDayOfMonth() == date.lengthOfMonth();
    }

    private static double inMonths(LocalDate from, int firstDay, LocalDate to, int lastDay) {
        return (360.0 * (to.getYear() - from.getYear())
                        + 30 * (to.getMonthValue() - from.getMonthValue())
                        + lastDay
                        - firstDay)
                / 360;
    }
}
