package tailrisk.analysis.revaluation;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import tailrisk.analysis.credit.CreditModel;
import tailrisk.analysis.credit.StressedHazards;
import tailrisk.analysis.valuation.MarketModel;
import tailrisk.analysis.valuation.MarketShift;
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
 * @param transitions with the multiplier in them
 * @param loading for every name, in place of its own
 * @param recovery likewise
 * @param equityShock the change in every share price, such as -0.3
 * @param reachesFunds whether bond funds feel the shift and the widening
 */
record Stress(
        MarketShift shift,
        double spreadWidening,
        double pdMultiplier,
        TransitionMatrix transitions,
        OptionalDouble loading,
        OptionalDouble recovery,
        double equityShock,
        boolean reachesFunds) {
    private static final Range MULTIPLIERS = Range.of(0, 1000);
    private static final double NOTABLE_ERROR = 0.01;

    static Stress none(TransitionMatrix transitions) {
        return new Stress(
                MarketShift.NONE, 0, 1, transitions, OptionalDouble.empty(), OptionalDouble.empty(), 0, false);
    }

    static Stress read(Section section, TransitionMatrix base, MarketModel market, CreditModel credit) {
        boolean isWhole = section.inputs().follows(Convention.WHOLE_STRESSES);
        section.find("equityShock").ifPresent(field -> field.needs(Convention.WHOLE_STRESSES));
        TransitionMatrix transitions = section.find("pdMultiplier")
                .flatMap(field -> field.asNumber(MULTIPLIERS).flatMap(multiplier -> {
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
                MarketShift.read(section, market),
                number(section, "spreadWidening", MarketShift.RATE_CHANGE).orElse(0),
                number(section, "pdMultiplier", MULTIPLIERS).orElse(1),
                transitions,
                credit.stressedLoading(section),
                credit.stressedRecovery(section),
                number(section, "equityShock", MarketShift.PRICE_CHANGE).orElse(0),
                isWhole);
    }

    /** Takes the row of {@link #transitions} for an entity's rating and a horizon. */
    Outlook outlookOf(Credit credit, double[] row, double years) {
        Outlook ofRating = Outlook.ofMatrix(transitions, credit.rating(), row);
        return credit.hazard()
                .map(own -> ofRating.withHazard(StressedHazards.withPdTimes(own, pdMultiplier), years))
                .orElse(ofRating);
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
                ? StrictMath.exp(shift.curve() * (years - fund.duration()) + widening * (years - fund.spreadDuration()))
                : 1;
    }

    private static OptionalDouble number(Section section, String key, Range range) {
        return section.find(key)
                .flatMap(field -> field.asNumber(range))
                .map(OptionalDouble::of)
                .orElse(OptionalDouble.empty());
    }
}
