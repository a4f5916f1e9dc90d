package tailrisk.engine;

import java.io.Serializable;

/**
 * The tail of one loss series at one level.
 *
 * @param start VaR
 * @param tailPaths paths x (1 - level)
 * @param above how many paths lose more than VaR
 * @param tied how many lose exactly VaR
 */
record Tail(Quantile start, double tailPaths, long above, long tied, Window window) implements Serializable {
    int series() {
        return start.series();
    }

    double level() {
        return start.level();
    }

    double valueAtRisk() {
        return start.value();
    }

    /** The weight of each path at VaR: together they fill what the paths above leave of the tail. */
    double tieWeight() {
        return (tailPaths - (double) above) / (double) tied;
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
