package tailrisk.engine;

import java.io.Serializable;
import tailrisk.numerics.Normal;
import tailrisk.numerics.QuantileRanks;

/** A quantile of one series, with the ends of its 95% interval. */
record Quantile(int series, double level, double value, double lower, double upper) implements Serializable {
    static Quantile of(OrderStatistics sorted, int series, double level, QuantileRanks ranks) {
        return new Quantile(
                series,
                level,
                sorted.at(series, ranks.rank()).value(),
                sorted.at(series, ranks.lower()).value(),
                sorted.at(series, ranks.upper()).value());
    }

    /** The standard error that the width of the interval implies. */
    double stdError() {
        return (upper - lower) / (2 * Normal.Z_95);
    }
}
