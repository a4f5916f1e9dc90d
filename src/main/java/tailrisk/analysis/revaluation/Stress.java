package tailrisk.analysis.revaluation;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import tailrisk.credit.TransitionMatrix;
import tailrisk.input.Convention;
import tailrisk.input.Range;
import tailrisk.input.job.Section;
import tailrisk.instrument.Holding;
import tailrisk.instrument.Instrument;
import tailrisk.market.Fund;
import tailrisk.market.Market;

/**
 * Changes that hold from just after today, so their immediate effect is part of the loss.
 *
 * @param loading for every name, in place of its own
 * @param recovery likewise
 * @param equityShock the change in every share price, such as -0.3
 * @param reachesFunds whether bond funds feel the shift and the widening
 */
record Stress(
        double curveShift,
        double spreadWidening,
        TransitionMatrix transitions,
        OptionalDouble loading,
        OptionalDouble recovery,
        double equityShock,
        boolean reachesFunds) {
    private static final Range SHIFT = new Range(new BigDecimal("-0.2"), new BigDecimal("0.2"));

    private static final Range PRICE_CHANGE = Range.of(-1, 10);
    private static final double NOTABLE_ERROR = 0.01;

    static Stress none(TransitionMatrix transitions) {
        return new Stress(0, 0, transitions, OptionalDouble.empty(), OptionalDouble.empty(), 0, false);
    }

    static Stress read(Section section, TransitionMatrix base) {
        boolean isWhole = section.inputs().follows(Convention.WHOLE_STRESSES);
        section.find("equityShock").ifPresent(field -> field.needs(Convention.WHOLE_STRESSES));
        TransitionMatrix transitions = section.find("pdMultiplier")
                .flatMap(field -> field.asNumber(Range.of(0, 1000)).flatMap(multiplier -> {
                    Optional<TransitionMatrix> stressed =
                            isWhole ? base.withDowngradesTimes(multiplier) : base.withDefaultsTimes(multiplier);
                    if (multiplier != 1) {
                        section.inputs()
                                .warnWithout(
                                        Convention.WHOLE_STRESSES,
                                        "pdMultiplier changes the chance of default alone, and not that of a downgrade");
                    }
                    if (stressed.isEmpty()) {
                        field.error("it leaves a matrix with no generator. Use a smaller one");
                    }
                    stressed.map(TransitionMatrix::generatorError)
                            .filter(error -> error > NOTABLE_ERROR)
                            .ifPresent(error -> section.inputs()
                                    .problems()
                                    .warn(String.format(
                                            Locale.ROOT,
                                            "%s: parts of a year use a generator that is off by up to %.2g over a whole one",
                                            field.name(),
                                            error)));
                    return stressed;
                }))
                .orElse(base);
        return new Stress(
                number(section, "curveShift", SHIFT).orElse(0),
                number(section, "spreadWidening", SHIFT).orElse(0),
                transitions,
                number(section, "loading", Range.SIGNED_UNIT),
                number(section, "recovery", Range.UNIT),
                number(section, "equityShock", PRICE_CHANGE).orElse(0),
                isWhole);
    }

    /**
     * A position's instrument at a horizon. A share or a fund is scaled by what the stress does to its price. Other
     * contracts feel the stress through their curves.
     */
    Instrument instrumentOf(Position position, Market market, double years) {
        if (!(position.instrument() instanceof Holding holding)) {
            return position.instrument();
        }
        double growth = position.fundIn(market)
                .map(fund -> growthOf(fund, years))
                .orElse(position.followsEquity(market) ? 1 + equityShock : 1);
        return new Holding(holding.notional() * growth, holding.factor());
    }

    /** A fund loses its duration times a rise at once, and then earns the higher yield. So does a zero bond. */
    private double growthOf(Fund fund, double years) {
        double widening = fund.spreadDuration() > 0 ? spreadWidening : 0;
        return reachesFunds
                ? StrictMath.exp(curveShift * (years - fund.duration()) + widening * (years - fund.spreadDuration()))
                : 1;
    }

    private static OptionalDouble number(Section section, String key, Range range) {
        return section.find(key)
                .flatMap(field -> field.asNumber(range))
                .map(OptionalDouble::of)
                .orElse(OptionalDouble.empty());
    }
}
