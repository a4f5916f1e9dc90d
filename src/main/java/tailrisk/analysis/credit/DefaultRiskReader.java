package tailrisk.analysis.credit;

import static tailrisk.analysis.credit.PortfolioColumns.HAZARD;
import static tailrisk.analysis.credit.PortfolioColumns.PD;
import static tailrisk.analysis.credit.PortfolioColumns.SPREAD;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import tailrisk.analysis.Timeline;
import tailrisk.credit.CdsBootstrap;
import tailrisk.input.Problems;
import tailrisk.input.Range;
import tailrisk.input.Tenor;
import tailrisk.input.table.Column;
import tailrisk.input.table.Row;
import tailrisk.input.table.Table;
import tailrisk.numerics.IntegratedRate;

/** Turns a row's PD, hazard, cumulative PDs or CDS quotes into a cumulative hazard curve. */
public final class DefaultRiskReader {
    private static final Range HAZARDS = Range.of(0, 1_000_000);
    private static final Range SPREADS = Range.of(0, 100);

    private static final double DISTRESSED = 0.15;
    private static final int FEWEST_TO_JUDGE = 10;

    private final Optional<IntegratedRate> discount;
    private final Optional<RatingMatrix> matrix;
    private final double[] horizons;
    private final Map<Integer, IntegratedRate> curveOfRating = new HashMap<>();
    private final boolean floorNegativeHazard;
    private final Problems problems;
    private final Map<String, Source> sourceOfColumn = new LinkedHashMap<>();
    private final Map<String, Tenor> tenorOfColumn = new LinkedHashMap<>();
    private final List<String> columns;
    private final Set<String> floored = new TreeSet<>();

    private int barePds;
    private int distressedPds;

    private enum Source {
        ONE_YEAR_PD,
        FLAT_HAZARD,
        CUMULATIVE_PDS,
        CDS_QUOTES
    }

    /** A row's curve, and the column to blame if it disagrees with another row's. */
    public record DefaultRisk(IntegratedRate hazard, String column) {}

    private record Quote(String column, Tenor tenor, double value) {}

    public DefaultRiskReader(
            Table table,
            Timeline timeline,
            Optional<IntegratedRate> discount,
            Optional<RatingMatrix> matrix,
            boolean floorNegativeHazard,
            Problems problems) {
        this.matrix = matrix;
        horizons = timeline.years();
        this.discount = discount;
        this.floorNegativeHazard = floorNegativeHazard;
        this.problems = problems;
        for (Column column : table.columns()) {
            if (column.name().equals(PD) || column.name().equals(HAZARD)) {
                sourceOfColumn.put(column.name(), column.name().equals(PD) ? Source.ONE_YEAR_PD : Source.FLAT_HAZARD);
            }
        }
        addTenorColumns(table, timeline, PD, Source.CUMULATIVE_PDS);
        addTenorColumns(table, timeline, SPREAD, Source.CDS_QUOTES);
        columns = List.copyOf(sourceOfColumn.keySet());
    }

    private void addTenorColumns(Table table, Timeline timeline, String family, Source source) {
        SortedMap<Double, String> byTime = new TreeMap<>();
        for (Column column : table.columns()) {
            String name = column.name();
            if (name.startsWith(family + "_")) {
                Tenor.parseAhead(
                                name.substring(family.length() + 1),
                                timeline.valuationDate(),
                                cause -> problems.error(table.location(), name + ": " + cause))
                        .ifPresent(tenor -> {
                            tenorOfColumn.put(name, tenor);
                            String same = byTime.put(tenor.years(), name);
                            if (same != null) {
                                problems.error(table.location(), same + " and " + name + " are the same tenor");
                            }
                        });
            }
        }
        byTime.values().forEach(name -> sourceOfColumn.put(name, source));
    }

    /** The curve, or empty after reporting why there is none. The recovery is absent if it was bad. */
    public Optional<DefaultRisk> read(Row row, String entity, Optional<Double> recovery) {
        List<String> given = row.given(columns);
        if (given.isEmpty() && matrix.isPresent() && row.isBound(PortfolioColumns.RATING)) {
            return matrix.get()
                    .ratingOf(row, problems)
                    .map(rating -> new DefaultRisk(
                            curveOfRating.computeIfAbsent(rating, this::fromMatrix), PortfolioColumns.RATING));
        }
        if (given.isEmpty()) {
            if (!columns.isEmpty()) {
                row.error(columns.get(0), "the row has no default risk: fill in " + String.join(" or ", columns));
            } else if (!problems.hasErrors()) {
                row.error(
                        PortfolioColumns.RATING,
                        "a rating gives a PD only if the job has a migration.transitionMatrix");
            }
            return Optional.empty();
        }
        String first = given.get(0);
        String last = given.get(given.size() - 1);
        Source source = sourceOfColumn.getOrDefault(first, Source.ONE_YEAR_PD);
        if (source != sourceOfColumn.get(last)) {
            row.error(last, "the row gives its default risk twice, in " + first + " and in " + last + ". Keep one");
            return Optional.empty();
        }
        Optional<IntegratedRate> curve = switch (source) {
            case ONE_YEAR_PD -> row.number(PD, Range.UNIT).map(pd -> flatPd(row, pd.doubleValue()));
            case FLAT_HAZARD -> flatHazard(row);
            case CUMULATIVE_PDS -> quotes(row, given, Range.UNIT).flatMap(pds -> throughPds(row, pds));
            case CDS_QUOTES ->
                quotes(row, given, SPREADS)
                        .flatMap(spreads -> recovery.flatMap(rate -> bootstrap(row, entity, spreads, rate)));
        };
        return curve.map(hazard -> new DefaultRisk(hazard, first));
    }

    private IntegratedRate flatPd(Row row, double pd) {
        if (!row.hasUnit(PD)) {
            barePds++;
            distressedPds += pd > DISTRESSED && pd < 1 ? 1 : 0;
        }
        return IntegratedRate.flat(hazardOf(pd));
    }

    /** Call once every row has been read. */
    public void warnOfFloors() {
        if (barePds >= FEWEST_TO_JUDGE && 2 * distressedPds > barePds) {
            problems.warn(
                    "Most PDs are above 0.15, and were read as decimals. \"units\": {\"pd\": \"percent\"} or \"decimal\" settles it");
        }
        if (!floored.isEmpty()) {
            problems.warn("A negative hazard was floored at zero, so these CDS quotes are not matched: "
                    + Problems.examples(floored));
        }
    }

    /** Through the matrix's PDs at every horizon and every quarter. */
    private IntegratedRate fromMatrix(int rating) {
        int quarters = (int) Math.ceil(4 * Arrays.stream(horizons).max().orElse(1));
        SortedMap<Double, Double> hazards = new TreeMap<>();
        DoubleStream.concat(
                        Arrays.stream(horizons),
                        IntStream.rangeClosed(1, quarters).mapToDouble(quarter -> quarter / 4.0))
                .forEach(time -> hazards.put(
                        time, hazardOf(matrix.orElseThrow().transitions().defaultProbability(rating, time))));
        return IntegratedRate.of(hazards);
    }

    private static double hazardOf(double probability) {
        return -StrictMath.log1p(-probability);
    }

    private Optional<IntegratedRate> flatHazard(Row row) {
        Optional<Double> hazard = row.number(HAZARD, HAZARDS).map(BigDecimal::doubleValue);
        if (hazard.isPresent() && hazard.get() > 1 && !row.hasUnit(HAZARD)) {
            problems.warn("Hazards above 1 were read as decimals, so those names are likely to default within a year. "
                    + row.unitHint(HAZARD));
        }
        return hazard.map(IntegratedRate::flat);
    }

    private Optional<List<Quote>> quotes(Row row, List<String> given, Range range) {
        List<Quote> quotes = new ArrayList<>();
        tenorOfColumn.forEach((column, tenor) -> {
            if (given.contains(column)) {
                row.number(column, range).ifPresent(value -> {
                    if (value.compareTo(BigDecimal.ONE) >= 0 && range.equals(SPREADS) && !row.hasUnit(column)) {
                        row.error(
                                column,
                                Problems.quote(row.text(column)) + " would be a spread of 100% or more. Give its"
                                        + " unit: \"units\": {\"spread\": \"bp\"}, \"percent\" or \"decimal\"");
                    } else {
                        if (range.equals(SPREADS) && !row.hasUnit(column) && value.doubleValue() > DISTRESSED) {
                            problems.warn("Spreads above 0.15 were read as decimals, so as over 1,500 bp. "
                                    + row.unitHint(column));
                        }
                        quotes.add(new Quote(column, tenor, value.doubleValue()));
                    }
                });
            }
        });
        quotes.sort(Comparator.comparingDouble(quote -> quote.tenor().years()));
        return quotes.size() == given.size() ? Optional.of(quotes) : Optional.empty();
    }

    private static Optional<IntegratedRate> throughPds(Row row, List<Quote> pds) {
        SortedMap<Double, Double> hazards = new TreeMap<>();
        Quote previous = pds.get(0);
        for (Quote pd : pds) {
            if (pd.value() < previous.value()) {
                row.error(
                        pd.column(),
                        "a cumulative PD cannot fall, but it is " + row.text(previous.column()) + " at "
                                + previous.tenor().label() + " and " + row.text(pd.column()) + " at "
                                + pd.tenor().label());
                return Optional.empty();
            }
            hazards.put(pd.tenor().years(), hazardOf(pd.value()));
            previous = pd;
        }
        return Optional.of(IntegratedRate.of(hazards));
    }

    private Optional<IntegratedRate> bootstrap(Row row, String entity, List<Quote> spreads, double recovery) {
        if (discount.isEmpty()) {
            problems.warn(
                    "The job has no discountRate or discountCurve, so CDS quotes were bootstrapped at a rate of zero");
        }
        CdsBootstrap bootstrap = new CdsBootstrap(discount.orElse(IntegratedRate.flat(0)), recovery);
        for (Quote spread : spreads) {
            CdsBootstrap.Fit fit = bootstrap.add(spread.tenor().years(), spread.value());
            String quote = "the " + spread.tenor().label() + " quote of " + Problems.quote(entity);
            if (fit == CdsBootstrap.Fit.NEEDS_NEGATIVE_HAZARD && floorNegativeHazard) {
                floored.add(entity + " " + spread.tenor().label());
            } else if (fit != CdsBootstrap.Fit.EXACT) {
                row.error(
                        spread.column(),
                        quote
                                + (fit == CdsBootstrap.Fit.ABOVE_ANY_HAZARD
                                        ? " is higher than any hazard can explain at a recovery of " + recovery
                                        : " needs a negative hazard. Correct it, or set \"floorNegativeHazard\": true"));
                return Optional.empty();
            }
        }
        return Optional.of(bootstrap.curve());
    }
}
