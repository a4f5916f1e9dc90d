package tailrisk.analysis;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import tailrisk.input.Range;
import tailrisk.input.Tenor;
import tailrisk.input.job.Field;
import tailrisk.input.job.Section;
import tailrisk.input.table.Column;
import tailrisk.input.table.Row;
import tailrisk.input.table.Schema;
import tailrisk.input.table.Table;
import tailrisk.numerics.IntegratedRate;

/** Reads today's risk-free curve: the flat {@code discountRate}, or the zero rates of {@code discountCurve}. */
public final class Discounting {
    private static final String TENOR = "tenor";
    private static final String RATE = "rate";
    private static final String ANNUAL = "ANNUAL";
    private static final Range RATES = new Range(new BigDecimal("-0.5"), BigDecimal.ONE);
    private static final Schema SCHEMA = new Schema(
            List.of(
                    Column.of(TENOR, Column.Type.TEXT, "maturity", "maturityYears", "term", "years"),
                    Column.of(RATE, Column.Type.RATE, "zeroRate", "spotRate", "spot")),
            List.of(List.of(TENOR), List.of(RATE)),
            List.of(),
            Optional.empty());

    private Discounting() {}

    /** The curve, or empty if the job gives none that can be read. */
    public static Optional<IntegratedRate> read(Section job, Timeline timeline) {
        Optional<Field> rate = job.find("discountRate");
        Optional<Field> curve = job.find("discountCurve");
        if (rate.isPresent() && curve.isPresent()) {
            rate.get().error("give this or discountCurve, not both");
        }
        return curve.flatMap(Field::asTableOptions)
                .flatMap(options -> readCurve(options, timeline))
                .or(() -> rate.flatMap(field -> field.asNumber(RATES)).map(IntegratedRate::flat));
    }

    private static Optional<IntegratedRate> readCurve(Section options, Timeline timeline) {
        boolean annual = options.findOrText("compounding", "CONTINUOUS")
                .asChoice(List.of("CONTINUOUS", ANNUAL))
                .equals(Optional.of(ANNUAL));
        SortedMap<Double, Double> integrals = new TreeMap<>();
        Table.open(options, SCHEMA)
                .ifPresent(table -> table.forEachRow(row -> addKnot(row, annual, timeline, integrals)));
        return integrals.isEmpty() ? Optional.empty() : Optional.of(IntegratedRate.of(integrals));
    }

    private static void addKnot(Row row, boolean annual, Timeline timeline, SortedMap<Double, Double> integrals) {
        String text = row.text(TENOR);
        Optional<Tenor> tenor = Tenor.parseAhead(
                text.matches("[\\d.]+") ? text + "Y" : text,
                timeline.valuationDate(),
                cause -> row.error(TENOR, cause));
        Optional<Double> rate = row.number(RATE, RATES).map(BigDecimal::doubleValue);
        if (tenor.isPresent() && rate.isPresent()) {
            double years = tenor.get().years();
            if (integrals.put(years, years * (annual ? StrictMath.log1p(rate.get()) : rate.get())) != null) {
                row.error(TENOR, "an earlier row has the tenor " + tenor.get().label() + " too");
            }
        }
    }
}
