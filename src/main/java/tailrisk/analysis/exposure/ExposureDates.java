package tailrisk.analysis.exposure;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import tailrisk.market.Market;

/** When netting sets are valued: at each horizon, and for the CVA in the middle of each step of the market. */
final class ExposureDates {
    private final double[] horizons;
    private final double[] stepEnds;
    private final double[] middles;
    private final double[] all;

    ExposureDates(Market market, double[] horizons) {
        this.horizons = horizons;
        stepEnds = market.stoppingAtEveryStep(horizons).times();
        middles = IntStream.range(0, stepEnds.length)
                .mapToDouble(step -> ((step == 0 ? 0 : stepEnds[step - 1]) + stepEnds[step]) / 2)
                .toArray();
        all = DoubleStream.concat(Arrays.stream(horizons), Arrays.stream(middles))
                .sorted()
                .toArray();
    }

    /** Rising, in years. */
    double[] all() {
        return all.clone();
    }

    /** The horizon that a date is, or -1 for the middle of a step. */
    int horizonOf(int date) {
        return Math.max(-1, Arrays.binarySearch(horizons, all[date]));
    }

    /** The end of the step that a date is in. */
    double stepEndOf(int date) {
        return horizonOf(date) < 0 ? stepEnds[Arrays.binarySearch(middles, all[date])] : all[date];
    }
}
