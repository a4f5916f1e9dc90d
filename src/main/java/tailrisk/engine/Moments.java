package tailrisk.engine;

import java.util.Arrays;
import java.util.List;
import tailrisk.numerics.ReproducibleSums;

/** The range and the power sums of each sample, and the cross sum of each ratio. */
final class Moments implements BlockAggregate<Moments> {
    /**
     * The sums, as the queries know them. With the weight w, the value x and its distance d from the centre, they are
     * those of w, w^2, w x, w d, w d^2, and w^2 d to w^2 d^4.
     */
    static final List<String> SUMS = List.of("w", "ww", "total", "w1", "w2", "ww1", "ww2", "ww3", "ww4");

    /** The sums, the minimum and the maximum. */
    static final int FIELDS = SUMS.size() + 2;

    private static final long serialVersionUID = 1L;

    private final Sample[] samples;
    private final int ratios;
    private final ReproducibleSums sums;
    private final double[] minimum;
    private final double[] maximum;

    private Moments(Sample[] samples, int ratios) {
        this.samples = samples;
        this.ratios = ratios;
        sums = new ReproducibleSums(samples.length * SUMS.size() + ratios);
        minimum = new double[samples.length];
        maximum = new double[samples.length];
        Arrays.fill(minimum, Double.POSITIVE_INFINITY);
        Arrays.fill(maximum, Double.NEGATIVE_INFINITY);
    }

    static Factory<Moments> factory(List<Sample> samples, int ratios) {
        Sample[] all = samples.toArray(Sample[]::new);
        return () -> new Moments(all, ratios);
    }

    static double[] ofColumn(double[] values, int paths, double centre) {
        double total = 0;
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        double lowest = values[0];
        double highest = values[0];
        for (int i = 0; i < paths; i++) {
            double value = values[i];
            double offset = value - centre;
            double square = offset * offset;
            total += value;
            first += offset;
            second += square;
            third += square * offset;
            fourth += square * square;
            lowest = value < lowest ? value : lowest;
            highest = value > highest ? value : highest;
        }
        return new double[] {paths, paths, total, first, second, first, second, third, fourth, lowest, highest};
    }

    static double[] ofColumn(double[] values, double[] weights, int paths, double centre) {
        double[] fields = {0, 0, 0, 0, 0, 0, 0, 0, 0, values[0], values[0]};
        for (int i = 0; i < paths; i++) {
            double weight = weights[i];
            double offset = values[i] - centre;
            double weighted = weight * offset;
            fields[0] += weight;
            fields[1] += weight * weight;
            fields[2] += weight * values[i];
            fields[3] += weighted;
            fields[4] += weighted * offset;
            fields[5] += weighted * weight;
            fields[6] += weighted * weighted;
            fields[7] += weighted * weighted * offset;
            fields[8] += weighted * weighted * offset * offset;
            fields[9] = Math.min(fields[9], values[i]);
            fields[10] = Math.max(fields[10], values[i]);
        }
        return fields;
    }

    @Override
    public void add(Block block) {
        for (Sample sample : samples) {
            if (sample.holds(block)) {
                int at = sample.series() * FIELDS;
                for (int sum = 0; sum < SUMS.size(); sum++) {
                    sums.add(sample.index() * SUMS.size() + sum, block.moments[at + sum]);
                }
                widen(sample.index(), block.moments[at + FIELDS - 2], block.moments[at + FIELDS - 1]);
            }
        }
        for (int back = 1; back <= ratios; back++) {
            sums.add(sums.size() - back, block.moments[block.moments.length - back]);
        }
    }

    @Override
    public Moments merge(Moments other) {
        sums.merge(other.sums);
        for (int s = 0; s < samples.length; s++) {
            widen(s, other.minimum[s], other.maximum[s]);
        }
        return this;
    }

    private void widen(int sample, double lowest, double highest) {
        minimum[sample] = Math.min(minimum[sample], lowest);
        maximum[sample] = Math.max(maximum[sample], highest);
    }

    /** One of {@link #SUMS}. */
    double sum(int sample, String name) {
        return sums.get(sample * SUMS.size() + SUMS.indexOf(name));
    }

    /** The sum of w^2 times the distances of a ratio's two series from their centres. */
    double crossSum(int ratio) {
        return sums.get(sums.size() - ratios + ratio);
    }

    double minimum(int sample) {
        return minimum[sample];
    }

    double maximum(int sample) {
        return maximum[sample];
    }
}
