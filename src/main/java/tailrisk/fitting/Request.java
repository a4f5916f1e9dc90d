package tailrisk.fitting;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import tailrisk.calibration.GarchEstimator;
import tailrisk.calibration.RevertingEstimator;

/**
 * A calibration to make.
 *
 * @param minus a second history, to subtract from the first
 * @param fixed in decimals
 * @param otherTenors of a curve whose publisher gives each in a file of its own
 */
public record Request(
        Model model,
        Source source,
        Optional<Source> minus,
        Sampling sampling,
        Map<String, Double> fixed,
        Choices choices,
        List<Source> otherTenors) {
    /** Of one file. */
    public Request(
            Model model,
            Source source,
            Optional<Source> minus,
            Sampling sampling,
            Map<String, Double> fixed,
            Choices choices) {
        this(model, source, minus, sampling, fixed, choices, List.of());
    }

    /** How a month's values become one. */
    public enum Resampling {
        MONTHLY_MEAN,
        MONTH_END
    }

    /** Which dates to use, both ends included, and at what step. */
    public record Sampling(
            LocalDate from, LocalDate to, Optional<Resampling> resampling, OptionalDouble periodsPerYear) {}

    /** The options that only some models have. */
    public record Choices(
            RevertingEstimator.Method method,
            boolean par,
            boolean shortRate,
            boolean commonVariance,
            boolean highestPeak,
            Optional<GarchEstimator.Series> series,
            boolean studentT,
            GarchEstimator.VarianceStart varianceStart) {}
}
