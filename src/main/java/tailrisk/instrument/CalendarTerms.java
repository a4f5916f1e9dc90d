package tailrisk.instrument;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * The dates and the day count of a contract, as its term sheet has them.
 *
 * @param start when interest starts; if empty, the running period is a whole one
 * @param firstCoupon if given, dates are counted forward from it, so the first period can be long and the last short
 * @param paysEvenCoupons whether a whole period under 30/360 pays 1 / frequency even around February, as a bond's does
 * @param exCouponDays a buyer who settles this many weekdays before a coupon, or fewer, does not get it
 */
public record CalendarTerms(
        Optional<LocalDate> start,
        Optional<LocalDate> firstCoupon,
        LocalDate maturity,
        int frequency,
        DayCount dayCount,
        boolean paysEvenCoupons,
        int exCouponDays) {
    private static final double DAYS_A_YEAR = 365;

    /** The periods that end after a date, which is before the maturity. */
    public Schedule from(LocalDate today) {
        // A first coupon on 28 February says less of the day of the month than a maturity that it leads to.
        CouponDates back = new CouponDates(maturity, frequency);
        CouponDates regular = firstCoupon
                .filter(date -> !back.get(back.lastBy(date)).equals(date))
                .map(date -> new CouponDates(date, frequency))
                .orElse(back);
        List<LocalDate> edges = edges(today, regular);
        LocalDate begin = edges.get(0);
        DayCount timing = dayCount.hasMonthsOfThirtyDays() ? dayCount : DayCount.ACT_ACT_ICMA;
        boolean isRunning = begin.isBefore(today);
        double accrued = isRunning ? dayCount.years(begin, today, regular) : 0;
        double yearsAhead = isRunning ? -timing.years(begin, today, regular) : timing.years(today, begin, regular);
        List<Double> ends = new ArrayList<>();
        List<Double> accruals = new ArrayList<>();
        List<Double> periodsAhead = new ArrayList<>();
        for (int end = 1; end < edges.size(); end++) {
            ends.add(DayCount.days(today, edges.get(end)) / DAYS_A_YEAR);
            accruals.add(yearsOf(dayCount, edges.get(end - 1), edges.get(end), regular));
            yearsAhead += yearsOf(timing, edges.get(end - 1), edges.get(end), regular);
            periodsAhead.add(Math.max(0, frequency * yearsAhead));
        }
        if (isRunning && !today.isBefore(weekdaysBefore(edges.get(1)))) {
            accrued -= accruals.set(0, 0.0);
        }
        return new Schedule(
                List.copyOf(ends),
                frequency,
                Optional.of(new Schedule.FirstPeriod(
                        DayCount.days(today, begin) / DAYS_A_YEAR, accruals.get(0), OptionalDouble.empty())),
                Optional.of(new Schedule.Counted(List.copyOf(accruals), accrued, List.copyOf(periodsAhead))));
    }

    /** The start of the first period that is left, and then the end of each. */
    private List<LocalDate> edges(LocalDate today, CouponDates regular) {
        long firstEnd = regular.lastBy(start.filter(today::isBefore).orElse(today)) + 1;
        boolean isInFirstPeriod = firstCoupon.filter(today::isBefore).isPresent();
        long number = isInFirstPeriod ? regular.lastBy(firstCoupon.orElseThrow()) : firstEnd;
        LocalDate wholeStart = regular.get(number - 1);
        List<LocalDate> edges =
                new ArrayList<>(List.of(start.filter(date -> isInFirstPeriod || date.isAfter(wholeStart))
                        .orElse(wholeStart)));
        for (; regular.get(number).isBefore(maturity); number++) {
            edges.add(regular.get(number));
        }
        edges.add(maturity);
        return edges;
    }

    private double yearsOf(DayCount count, LocalDate from, LocalDate to, CouponDates regular) {
        return paysEvenCoupons && count.hasMonthsOfThirtyDays() && regular.areNeighbours(from, to)
                ? 1.0 / frequency
                : count.years(from, to, regular);
    }

    private LocalDate weekdaysBefore(LocalDate coupon) {
        return Stream.iterate(coupon, date -> date.minusDays(1))
                .filter(date -> date.equals(coupon) || date.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) < 0)
                .skip(exCouponDays)
                .findFirst()
                .orElseThrow();
    }
}
