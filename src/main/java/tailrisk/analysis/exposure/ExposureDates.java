package tailrisk.analysis.exposure;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import tailrisk.instrument.Schedule;
import tailrisk.market.Market;

/** When netting sets are valued: at each horizon, and for the CVA in the middle of each step. */
final class ExposureDates {
    /** In years. */
    private static final double SHORTEST_STEP = 1e-6;

    private final double[] horizons;
    private final double[] stepEnds;
    private final double[] middles;
    private final double[] all;

    /**
     * The dates for some rising horizons.
     *
     * @param shortestPeriod of margin, or infinite. Exposure leaps for one margin period after each payment, and only steps
     *     of that length give every leap its due weight
     */
    ExposureDates(Market market, double[] horizons, double shortestPeriod) {
        this.horizons = horizons;
        double[] ofMarket = market.stoppingAtEveryStep(horizons).times();
        boolean isFineEnough = IntStream.range(0, ofMarket.length)
                .allMatch(step ->
                        ofMarket[step] - (step == 0 ? 0 : ofMarket[step - 1]) < shortestPeriod - Schedule.SAME_TIME);
        stepEnds = isFineEnough
                ? ofMarket
                : IntStream.range(0, horizons.length)
                        .boxed()
                        .flatMapToDouble(horizon -> stepsTo(horizon, shortestPeriod))
                        .toArray();
        middles = IntStream.range(0, stepEnds.length)
                .mapToDouble(step -> ((step == 0 ? 0 : stepEnds[step - 1]) + stepEnds[step]) / 2)
                .toArray();
        all = DoubleStream.concat(Arrays.stream(horizons), Arrays.stream(middles))
                .sorted()
                .toArray();
    }

    /** Payments often fall on horizons, so the steps start again at each. */
    private DoubleStream stepsTo(int horizon, double length) {
        double from = horizon == 0 ? 0 : horizons[horizon - 1];
        return DoubleStream.concat(
                IntStream.iterate(1, step -> step + 1)
                        .mapToDouble(step -> from + step * length)
                        .takeWhile(end -> end < horizons[horizon] - SHORTEST_STEP),
                DoubleStream.of(horizons[horizon]));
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
