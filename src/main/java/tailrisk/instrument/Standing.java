package tailrisk.instrument;

import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;

/**
 * An issuer's state at a horizon, and how that is priced.
 *
 * @param spread the credit spread's integral up to a tenor
 * @param defaultedBy the end of the period in which it defaulted, or infinite if it has not
 * @param ownSpread a yearly rate at which one bond's payments are discounted, on top of the issuer's spread
 */
public record Standing(DoubleUnaryOperator spread, double defaultedBy, Terms terms, double ownSpread) {
    /**
     * The conventions of a job.
     *
     * @param spreadIsHazard whether a spread is a default intensity, or else an addition to the yield
     * @param recoveryAtMaturity whether a recovery is paid then, or else at default
     * @param recovery to use in place of each position's own
     */
    public record Terms(boolean spreadIsHazard, boolean recoveryAtMaturity, OptionalDouble recovery) {}

    public static final Standing RISK_FREE =
            new Standing(tenor -> 0, Double.POSITIVE_INFINITY, new Terms(false, false, OptionalDouble.empty()));

    /** For a position with no spread of its own. */
    public Standing(DoubleUnaryOperator spread, double defaultedBy, Terms terms) {
        this(spread, defaultedBy, terms, 0);
    }

    public Standing defaultingBy(double time) {
        return new Standing(spread, time, terms, ownSpread);
    }

    public Standing withOwnSpread(double rate) {
        return new Standing(spread, defaultedBy, terms, rate);
    }

    /** The same, where every position recovers this share. */
    public Standing recovering(double share) {
        return new Standing(
                spread,
                defaultedBy,
                new Terms(terms.spreadIsHazard, terms.recoveryAtMaturity, OptionalDouble.of(share)),
                ownSpread);
    }

    double ownDiscount(double tenor) {
        return ownSpread == 0 ? 1 : StrictMath.exp(-ownSpread * tenor);
    }

    /** How much the hazard of {@link #survival} rises with the spread. */
    double hazardPerSpread(double recovery) {
        return terms.spreadIsHazard || recovery == 1 ? 1 : 1 / (1 - recovery);
    }

    /** Whether a payment that is due at a time is lost. */
    boolean misses(double time) {
        return time >= defaultedBy - Schedule.SAME_TIME;
    }

    /** What a risky payment is worth against a safe one, before any recovery. */
    double spreadFactor(double tenor) {
        return terms.spreadIsHazard ? survival(tenor, 0) : StrictMath.exp(-spread.applyAsDouble(tenor));
    }

    /** The survival that the spread implies. A yield spread is taken as hazard times loss given default, and a negative one as no risk. */
    double survival(double tenor, double recovery) {
        double integral = Math.max(0, spread.applyAsDouble(tenor));
        return StrictMath.exp(terms.spreadIsHazard || recovery == 1 ? -integral : -integral / (1 - recovery));
    }

    double recovery(double own) {
        return terms.recovery.orElse(own);
    }
}
