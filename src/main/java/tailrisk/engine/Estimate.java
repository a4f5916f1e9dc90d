package tailrisk.engine;

import java.util.Comparator;
import tailrisk.simulation.Metric;

/**
 * A metric of one sample.
 *
 * @param position the place of its statistic among those of the sample
 */
record Estimate(Sample sample, int position, Metric metric) {
    static final Comparator<Estimate> ORDER = Comparator.<Estimate>comparingInt(
                    one -> one.sample().series())
            .thenComparingInt(Estimate::position)
            .thenComparing(one -> one.metric().level(), Comparator.nullsFirst(Comparator.naturalOrder()))
            .thenComparingLong(one -> one.sample().paths());
}
