package tailrisk.simulation;

import java.io.Serializable;

/** One number per path: a measure at a horizon. */
public record Series(String measure, String tenor, Kind kind) implements Serializable {
    /** The most that a job may ask for. Each costs some tens of kilobytes in every task. */
    public static final int MOST = 20_000;

    public static final String WEIGHT_MEASURE = "weight";

    /** Decides which statistics a series gets. All get a mean. */
    public enum Kind {
        /** High is bad. Adds the deviation, VaR, ES, economic capital, a histogram and contributions. */
        LOSS,
        /** Both ends matter. Adds the deviation, quantiles on each side and a histogram. */
        FAN,
        /** Adds the deviation. */
        AMOUNT,
        /** 0 or 1. Its mean is a probability, with Wilson's interval. */
        EVENT,
        /** A fan whose low end is bad. Adds the ES below each quantile under the median. */
        GAIN,
        /** A fan whose high end is bad. Adds the ES and the contributions at each confidence level. */
        COST,

        /** A likelihood ratio: positive, bounded, and with a mean of 1. Adds the deviation. */
        WEIGHT,
        /** The derivative of a loss. Adds its mean over each of the loss's tails, which is the derivative of ES. */
        SENSITIVITY
    }

    /** The weights of a simulation that runs to this tenor. */
    public static Series weight(String tenor) {
        return new Series(WEIGHT_MEASURE, tenor, Kind.WEIGHT);
    }

    /** Whether its statistics need more than moments. */
    public boolean hasDistribution() {
        return kind == Kind.LOSS || kind == Kind.FAN || kind == Kind.GAIN || kind == Kind.COST;
    }

    public boolean isLoss() {
        return kind == Kind.LOSS;
    }
}
