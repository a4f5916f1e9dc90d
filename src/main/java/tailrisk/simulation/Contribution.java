package tailrisk.simulation;

import org.jspecify.annotations.Nullable;

/** The figures of a row of the contributions table that summaries use. */
public record Contribution(
        String name,
        @Nullable Double expectedLoss,
        @Nullable Double conditionalLoss,
        double esContribution,
        double esStdError) {}
