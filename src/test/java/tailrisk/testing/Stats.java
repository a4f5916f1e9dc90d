package tailrisk.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;

/** Statistical assertions. Seeds are fixed, and a tolerance is always a number of standard errors. */
public final class Stats {
    /** A sound estimate fails this once in 16,000 tries. */
    public static final double ERRORS = 4;

    /** A sound sample has a p-value below this about as rarely. */
    public static final double LEAST_P_VALUE = 1e-4;

    private Stats() {}

    /** The relative 1e-9 is for rounding where the standard error is zero. */
    public static void assertWithinErrors(String what, double estimate, double stdError, double exact) {
        assertThat(estimate).as(what).isCloseTo(exact, within(ERRORS * stdError + 1e-9 * Math.abs(exact)));
    }

    /** Checks a row of the metrics table or of the summary. */
    public static void assertWithinErrors(JsonNode metric, double exact) {
        double stdError = metric.required(metric.has("stdError") ? "stdError" : "std_error")
                .asDouble();
        assertWithinErrors(metric.toString(), metric.required("value").asDouble(), stdError, exact);
    }

    public static void assertFrequency(String what, long hits, long trials, double probability) {
        double stdError = Math.sqrt(probability * (1 - probability) / (double) trials);
        assertWithinErrors(what, (double) hits / (double) trials, stdError, probability);
    }
}
