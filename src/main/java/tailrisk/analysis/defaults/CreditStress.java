package tailrisk.analysis.defaults;

import java.math.BigDecimal;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import tailrisk.analysis.credit.FactorReader;
import tailrisk.analysis.credit.RecoveryReader;
import tailrisk.analysis.credit.StressedHazards;
import tailrisk.credit.sweep.FixedFactors;
import tailrisk.input.Range;
import tailrisk.input.job.Field;
import tailrisk.input.job.Section;

/** One entry of {@code stresses}: a change to every name of the book, or fixed values of some factors, or both. */
record CreditStress(
        Optional<Double> pdMultiplier,
        Optional<Double> loading,
        Optional<Double> recovery,
        Optional<Field> factorList,
        Map<String, Field> factorValues) {

    private static final Range DEVIATIONS = Range.of(-6, 6);

    static CreditStress read(Section section, FactorReader factors, RecoveryReader recoveries) {
        Optional<Field> recovery = section.find("recovery");
        Optional<Double> rate = recovery.flatMap(field -> field.asNumber(Range.UNIT));
        rate.flatMap(recoveries::whyNotMean)
                .ifPresent(cause -> recovery.orElseThrow().error(cause));
        Optional<Field> factorList = section.find("factors");
        Map<String, Field> values =
                factorList.flatMap(Field::asSection).map(Section::members).orElse(Map.of());
        return new CreditStress(
                section.find("pdMultiplier").flatMap(field -> field.asNumber(Range.of(0, 1000))),
                section.find("loading")
                        .flatMap(field -> field.asNumber(factors.isMultiFactor() ? Range.UNIT : Range.SIGNED_UNIT)),
                rate,
                factorList,
                values);
    }

    boolean isEmpty() {
        return pdMultiplier.isEmpty() && loading.isEmpty() && recovery.isEmpty() && factorValues.isEmpty();
    }

    /** Ask once every book has been read. Empty if it fixes none, or after reporting a fault. */
    Optional<FixedFactors> fixedFactors(FactorReader factors) {
        SortedMap<Integer, Double> values = new TreeMap<>();
        factorValues.forEach((name, field) -> factors.numberOf(name, field::error)
                .ifPresent(factor -> field.asNumber(DEVIATIONS).ifPresent(value -> {
                    if (values.put(factor, value) != null) {
                        field.error("this factor is given twice");
                    }
                })));
        if (values.isEmpty()) {
            return Optional.empty();
        }
        Optional<FixedFactors> fixed = FixedFactors.of(values, factors.correlations());
        if (fixed.isEmpty()) {
            factorList
                    .orElseThrow()
                    .error(
                            "these factors are so closely correlated that some of them set the others. Fix fewer of them");
        }
        return fixed;
    }

    Position applyTo(Position position, FactorReader factors) {
        Position.Entity own = position.entity();
        Position.Entity stressed = own.withHazard(pdMultiplier
                        .map(multiplier -> StressedHazards.withPdTimes(own.hazard(), multiplier))
                        .orElse(own.hazard()))
                .withDependence(loading.map(beta -> factors.withLoading(own.dependence(), beta))
                        .orElse(own.dependence()));
        Position moved = position.withFirstLabels(0).on(stressed);
        return recovery.map(rate -> moved.recovering(BigDecimal.valueOf(rate))).orElse(moved);
    }
}
