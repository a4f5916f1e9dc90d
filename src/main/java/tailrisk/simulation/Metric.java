package tailrisk.simulation;

import org.jspecify.annotations.Nullable;

/** A row of the metrics table: an estimate with its standard error and 95% interval. */
public record Metric(
        String measure,
        String tenor,
        String statistic,
        @Nullable Double level,
        double value,
        double stdError,
        double lower,
        double upper) {}
