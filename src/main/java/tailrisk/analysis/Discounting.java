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
        Quoting quoting = Quoting.read(options);
        SortedMap<Double, Double> rates = new TreeMap<>();
        return Table.open(options, SCHEMA).flatMap(table -> {
            table.forEachRow(row -> addKnot(row, timeline, rates));
            return rates.isEmpty()
                    ? Optional.empty()
                    : quoting.curve(rates, cause -> options.inputs().problems().error(table.location(), cause));
        });
    }

    private static void addKnot(Row row, Timeline timeline, SortedMap<Double, Double> rates) {
        Optional<Tenor> tenor = Quoting.tenor(row.text(TENOR), timeline, cause -> row.error(TENOR, cause));
        Optional<Double> rate = row.number(RATE, RATES).map(BigDecimal::doubleValue);
        if (tenor.isPresent() && rate.isPresent() && rates.put(tenor.get().years(), rate.get()) != null) {
            row.error(TENOR, "an earlier row has the tenor " + tenor.get().label() + " too");
        }
    }
}
