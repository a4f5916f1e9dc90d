package tailrisk.simulation;

import java.io.Serializable;

/** One number per path: a measure at a horizon. */
public record Series(String measure, String tenor, Kind kind) implements Serializable {
    /** Decides which statistics a series gets. All get a mean. */
    public enum Kind {
        /** High is bad. Adds the deviation, VaR, ES, economic capital, a histogram and contributions. */
        LOSS,
        /** Both ends matter. Adds the deviation, quantiles on each side and a histogram. */
        FAN,
        /** Adds the deviation. */
        AMOUNT,
        /** 0 or 1. Its mean is a probability, with Wilson's interval. */
        EVENT
    }

    /** Whether its statistics need more than moments. */
    public boolean hasDistribution() {
        return kind == Kind.LOSS || kind == Kind.FAN;
    }

    public boolean isLoss() {
        return kind == Kind.LOSS;
    }
}
