package tailrisk.analysis.exposure;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import tailrisk.input.Tenor;
import tailrisk.instrument.Schedule;
import tailrisk.simulation.Metric;

/**
 * A netting set's expected positive exposure (EPE) and effective EPE. Both are means over time, up to a year or to its
 * last maturity, in which a horizon stands for the time since the one before. The first is of the expected exposure, and
 * the second of its running maximum, which starts from today's exposure.
 *
 * <p>The horizons' estimates are correlated in an unknown way, so each error is the most that it can be: their weighted sum.
 */
record FirstYear(double epe, double epeError, double effectiveEpe, double effectiveEpeError) {
    /** Basel's multiplier from effective EPE to exposure at default. */
    private static final double ALPHA = 1.4;

    private static final double QUARTER = 0.25;

    /** In years: a quarter, with room for the calendar. */
    private static final double LONGEST_GAP = 0.26;

    /** A year of 366 days still counts as the first. */
    private static final double YEAR = 366.0 / 365;

    /** Empty unless the horizons cover that time at least quarterly. */
    static Optional<FirstYear> of(
            double exposureToday, double maturity, List<Tenor> horizons, Function<Tenor, Metric> expectedExposure) {
        double end = Math.min(YEAR, maturity) + Schedule.SAME_TIME;
        double reached = 0;
        double highest = exposureToday;
        double highestError = 0;
        FirstYear sums = new FirstYear(0, 0, 0, 0);
        for (Tenor horizon : horizons) {
            double length = horizon.years() - reached;
            if (horizon.years() > end || length > LONGEST_GAP) {
                break;
            }
            Metric mean = expectedExposure.apply(horizon);
            highestError = mean.value() > highest ? mean.stdError() : highestError;
            highest = Math.max(highest, mean.value());
            sums = new FirstYear(
                    sums.epe + length * mean.value(),
                    sums.epeError + length * mean.stdError(),
                    sums.effectiveEpe + length * highest,
                    sums.effectiveEpeError + length * highestError);
            reached = horizon.years();
        }
        return reached == 0 || Math.min(1, maturity) - reached >= QUARTER - Schedule.SAME_TIME
                ? Optional.empty()
                : Optional.of(new FirstYear(
                        sums.epe / reached,
                        sums.epeError / reached,
                        sums.effectiveEpe / reached,
                        sums.effectiveEpeError / reached));
    }

    FirstYear plus(FirstYear other) {
        return new FirstYear(
                epe + other.epe,
                epeError + other.epeError,
                effectiveEpe + other.effectiveEpe,
                effectiveEpeError + other.effectiveEpeError);
    }

    void describe(ObjectNode into) {
        into.put("epe", epe)
                .put("epeStdErrorBound", epeError)
                .put("effectiveEpe", effectiveEpe)
                .put("effectiveEpeStdErrorBound", effectiveEpeError)
                .put("ead", ALPHA * effectiveEpe)
                .put("eadStdErrorBound", ALPHA * effectiveEpeError);
    }
}
