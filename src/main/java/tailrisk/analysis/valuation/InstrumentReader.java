package tailrisk.analysis.valuation;

import static tailrisk.analysis.credit.PortfolioColumns.COUPON;
import static tailrisk.analysis.credit.PortfolioColumns.FACTOR;
import static tailrisk.analysis.credit.PortfolioColumns.FREQUENCY;
import static tailrisk.analysis.credit.PortfolioColumns.MATURITY;
import static tailrisk.analysis.credit.PortfolioColumns.TYPE;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import tailrisk.analysis.Timeline;
import tailrisk.input.Problems;
import tailrisk.input.Range;
import tailrisk.input.Spelling;
import tailrisk.input.Tenor;
import tailrisk.input.table.Row;
import tailrisk.instrument.Bond;
import tailrisk.instrument.Cds;
import tailrisk.instrument.Holding;
import tailrisk.instrument.Instrument;
import tailrisk.instrument.Schedule;
import tailrisk.instrument.Swap;

/** Reads a row's contract terms. Each method returns empty after reporting what is wrong. */
public record InstrumentReader(Timeline timeline, Rates rates) {
    private static final List<String> TYPES =
            List.of("zero", "bond", "loan", "floater", "cds", "swap", "equity", "fund");
    private static final List<Integer> FREQUENCIES = List.of(1, 2, 3, 4, 6, 12);

    /** No coupon is higher, so this catches most that were given in percent. */
    private static final Range COUPONS = new Range(new BigDecimal("-0.1"), new BigDecimal("0.4"));

    public static Optional<String> type(Row row) {
        String type = row.text(TYPE).toLowerCase(Locale.ROOT);
        if (!TYPES.contains(type)) {
            row.error(TYPE, Problems.quote(row.text(TYPE)) + " is not a type. " + Spelling.suggest(type, TYPES));
        }
        return Optional.of(type).filter(TYPES::contains);
    }

    public Optional<? extends Instrument> read(Row row, String type, double notional, double recovery) {
        if (type.equals("equity") || type.equals("fund")) {
            return holding(row, notional);
        }
        if (type.equals("swap")) {
            return swap(row, notional);
        }
        Optional<Schedule> schedule = schedule(row, type.equals("cds") || type.equals("floater") ? 4 : 1);
        Optional<Double> coupon = type.equals("zero") && !row.has(COUPON) ? Optional.of(0.0) : coupon(row);
        if (type.equals("zero") && coupon.orElse(0.0) != 0) {
            row.error(COUPON, "a zero has no coupon. Is it a bond?");
        }
        return schedule.flatMap(dates -> coupon.map(rate -> type.equals("cds")
                ? new Cds(notional, rate, dates, recovery)
                : new Bond(notional, rate, type.equals("floater"), dates, recovery)));
    }

    public Optional<Swap> swap(Row row, double notional) {
        Optional<Double> coupon = coupon(row);
        return schedule(row, 1).flatMap(dates -> coupon.map(rate -> new Swap(notional, rate, dates)));
    }

    private static Optional<Double> coupon(Row row) {
        if (!row.isBound(COUPON)) {
            row.error(COUPON, "this type needs a coupon, and the table has no such column");
            return Optional.empty();
        }
        return row.number(COUPON, COUPONS).map(BigDecimal::doubleValue);
    }

    private Optional<Schedule> schedule(Row row, int usualFrequency) {
        Optional<Integer> frequency = !row.has(FREQUENCY)
                ? Optional.of(usualFrequency)
                : row.number(FREQUENCY, Range.of(0, 12)).flatMap(given -> {
                    Optional<Integer> whole = FREQUENCIES.stream()
                            .filter(known -> given.compareTo(BigDecimal.valueOf(known)) == 0)
                            .findFirst();
                    if (whole.isEmpty()) {
                        row.error(FREQUENCY, "payments a year must be one of " + FREQUENCIES);
                    }
                    return whole;
                });
        return Tenor.parseAhead(row.text(MATURITY), timeline.valuationDate(), cause -> row.error(MATURITY, cause))
                .flatMap(maturity -> frequency.map(times -> Tenor.parseDate(maturity.label())
                        .map(date ->
                                Schedule.byCalendar(timeline.valuationDate().orElseThrow(), date, times))
                        .orElseGet(() -> Schedule.even(maturity.years(), times))));
    }

    private Optional<Holding> holding(Row row, double notional) {
        String factor = row.text(FACTOR);
        if (rates.prices().contains(factor) || (factor.isEmpty() && !rates.moves())) {
            return Optional.of(new Holding(notional, factor));
        }
        row.error(
                FACTOR,
                Problems.quote(factor) + " is not a gjr-garch or bond-fund factor of the market"
                        + (rates.prices().isEmpty()
                                ? ", which has none"
                                : ". " + Spelling.suggest(factor, rates.prices())));
        return Optional.empty();
    }
}
