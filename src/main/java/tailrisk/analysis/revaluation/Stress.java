package tailrisk.analysis.revaluation;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import tailrisk.credit.TransitionMatrix;
import tailrisk.input.Range;
import tailrisk.input.job.Section;

/**
 * Changes that hold from just after today, so their immediate effect is part of the loss.
 *
 * @param loading for every name, in place of its own
 * @param recovery likewise
 */
record Stress(
        double curveShift,
        double spreadWidening,
        TransitionMatrix transitions,
        OptionalDouble loading,
        OptionalDouble recovery) {
    private static final Range SHIFT = new Range(new BigDecimal("-0.2"), new BigDecimal("0.2"));

    private static final double NOTABLE_ERROR = 0.01;

    static Stress none(TransitionMatrix transitions) {
        return new Stress(0, 0, transitions, OptionalDouble.empty(), OptionalDouble.empty());
    }

    static Stress read(Section section, TransitionMatrix base) {
        TransitionMatrix transitions = section.find("pdMultiplier")
                .flatMap(field -> field.asNumber(Range.of(0, 1000)).flatMap(multiplier -> {
                    Optional<TransitionMatrix> stressed = base.withDefaultsTimes(multiplier);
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
                number(section, "recovery", Range.UNIT));
    }

    private static OptionalDouble number(Section section, String key, Range range) {
        return section.find(key)
                .flatMap(field -> field.asNumber(range))
                .map(OptionalDouble::of)
                .orElse(OptionalDouble.empty());
    }
}
