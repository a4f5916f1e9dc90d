package tailrisk.analysis.credit;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import tailrisk.input.Convention;
import tailrisk.input.Inputs;
import tailrisk.input.Range;
import tailrisk.input.job.Field;
import tailrisk.input.job.Section;
import tailrisk.market.Brownian;
import tailrisk.market.Factor;

/** The job's {@code factorModel} and {@code stochasticRecovery}, for an analysis that has a market too. */
public record CreditModel(FactorReader factors, RecoveryReader recoveries, CreditLinks links) {
    /** In the first edition these analyses have one Gaussian factor and fixed recoveries. */
    public static CreditModel read(Section job) {
        FactorReader factors = new FactorReader(job);
        RecoveryReader recoveries = new RecoveryReader(job);
        if (!job.inputs().follows(Convention.FULL_CREDIT_MODEL)
                && (factors.isMultiFactor() || factors.family().hasScale())) {
            job.find("factorModel")
                    .orElseThrow()
                    .error("it has many factors or the t copula, and for those in this analysis "
                            + Convention.NEEDS_LATEST);
        }
        job.find("stochasticRecovery").ifPresent(field -> field.needs(Convention.FULL_CREDIT_MODEL));
        return new CreditModel(factors, recoveries, new CreditLinks(factors));
    }

    /** What carries the credit factors in the market, given the names in its correlations. */
    public Function<Set<String>, Map<String, Factor>> motions(Inputs inputs) {
        return inputs.follows(Convention.FULL_CREDIT_MODEL)
                ? links::factorFor
                : correlated -> Map.of(CreditLinks.CREDIT, new Brownian());
    }

    /** A stress's {@code loading}. */
    public OptionalDouble stressedLoading(Section stress) {
        return stress.find("loading")
                .flatMap(field -> field.asNumber(factors.isMultiFactor() ? Range.UNIT : Range.SIGNED_UNIT))
                .map(OptionalDouble::of)
                .orElse(OptionalDouble.empty());
    }

    /** A stress's {@code recovery}. */
    public OptionalDouble stressedRecovery(Section stress) {
        Optional<Field> key = stress.find("recovery");
        Optional<Double> rate = key.flatMap(field -> field.asNumber(Range.UNIT));
        rate.flatMap(recoveries::whyNotMean)
                .ifPresent(cause -> key.orElseThrow().error(cause));
        return rate.map(OptionalDouble::of).orElse(OptionalDouble.empty());
    }
}
