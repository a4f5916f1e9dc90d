package tailrisk.engine;

import java.io.Serializable;
import tailrisk.numerics.Normal;

/**
 * The tail of one loss series at one level.
 *
 * @param lower the lower end of VaR's 95% interval
 * @param tailPaths paths x (1 - level)
 * @param above how many paths lose more than VaR
 * @param tied how many lose exactly VaR
 */
record Tail(
        int series,
        double level,
        double valueAtRisk,
        double lower,
        double upper,
        double tailPaths,
        long above,
        long tied,
        Window window)
        implements Serializable {

    /** The weight of each path at VaR: together they fill what the paths above leave of the tail. */
    double tieWeight() {
        return (tailPaths - (double) above) / (double) tied;
    }

    /** The standard error that the width of VaR's interval implies. */
    double varStdError() {
        return (upper - lower) / (2 * Normal.Z_95);
    }

    /**
     * The run of ranks around VaR from which VaR contributions are estimated. Paths tied at either end share the weight
     * of those of their ranks that are inside.
     */
    record Window(double low, double lowWeight, double high, double highWeight, long paths) implements Serializable {
        double weight(double loss) {
            if (loss <= low) {
                return loss == low ? lowWeight : 0;
            }
            if (loss >= high) {
                return loss == high ? highWeight : 0;
            }
            return 1;
        }
    }
}
