package tailrisk.analysis.valuation;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import tailrisk.input.Range;
import tailrisk.input.job.Field;
import tailrisk.input.job.Section;

/**
 * What a stress does to curves and exchange rates, from just after today.
 *
 * @param curve added to all risk-free rates
 * @param fxChanges by a currency's code: the relative change in its price
 */
public record MarketShift(double curve, Map<String, Double> fxChanges) {
    public static final MarketShift NONE = new MarketShift(0, Map.of());
    public static final Range RATE_CHANGE = new Range(new BigDecimal("-0.2"), new BigDecimal("0.2"));
    public static final Range PRICE_CHANGE = Range.of(-1, 10);

    /** Reads a stress's {@code curveShift} and {@code fxShock}. */
    public static MarketShift read(Section stress, MarketModel market) {
        List<String> foreign = market.currencies().stream()
                .skip(1)
                .map(MarketModel.Currency::code)
                .toList();
        Map<String, Double> changes = new TreeMap<>();
        stress.find("fxShock")
                .flatMap(Field::asSection)
                .map(Section::members)
                .orElse(Map.of())
                .forEach((code, field) -> {
                    if (!foreign.contains(code)) {
                        field.error("the job has no such entry under \"currencies\"");
                    }
                    field.asNumber(PRICE_CHANGE).ifPresent(change -> changes.put(code, change));
                });
        return new MarketShift(
                stress.find("curveShift")
                        .flatMap(field -> field.asNumber(RATE_CHANGE))
                        .orElse(0.0),
                changes);
    }

    public double spotOf(MarketModel.Currency currency) {
        return currency.spot() * (1 + fxChanges.getOrDefault(currency.code(), 0.0));
    }

    public double discount(double tenor) {
        return curve == 0 ? 1 : StrictMath.exp(-curve * tenor);
    }
}
