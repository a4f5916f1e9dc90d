package tailrisk.analysis.exposure;

import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import tailrisk.analysis.credit.CreditModel;
import tailrisk.analysis.credit.StressedHazards;
import tailrisk.analysis.valuation.MarketModel;
import tailrisk.analysis.valuation.MarketShift;
import tailrisk.input.Range;
import tailrisk.input.job.Section;
import tailrisk.numerics.IntegratedRate;

/**
 * Changes that hold from just after today. Those of credit are to the counterparties, and leave our own as it is.
 *
 * @param loading for every name, in place of its own
 * @param recovery likewise; hazards are not bootstrapped again
 */
record Stress(
        MarketShift shift,
        double spreadWidening,
        double pdMultiplier,
        OptionalDouble loading,
        OptionalDouble recovery) {
    static final Stress NONE = new Stress(MarketShift.NONE, 0, 1, OptionalDouble.empty(), OptionalDouble.empty());

    static Stress read(Section section, MarketModel market, CreditModel credit) {
        return new Stress(
                MarketShift.read(section, market),
                section.find("spreadWidening")
                        .flatMap(field -> field.asNumber(MarketShift.RATE_CHANGE))
                        .orElse(0.0),
                section.find("pdMultiplier")
                        .flatMap(field -> field.asNumber(Range.of(0, 1000)))
                        .orElse(1.0),
                credit.stressedLoading(section),
                credit.stressedRecovery(section));
    }

    /** By time. A wider spread adds itself, over the name's own loss given default, to the hazard rate. */
    DoubleUnaryOperator cumulativeHazardOf(Counterparty name) {
        IntegratedRate hazard = StressedHazards.withPdTimes(name.hazard(), pdMultiplier);
        double added = name.lossGivenDefault() == 0 ? 0 : spreadWidening / name.lossGivenDefault();
        return time -> hazard.at(time) + added * time;
    }
}
