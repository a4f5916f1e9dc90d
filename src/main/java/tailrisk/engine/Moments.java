package tailrisk.engine;

import java.util.Arrays;
import java.util.List;
import tailrisk.numerics.ReproducibleSums;
import tailrisk.simulation.Series;

/**
 * The range, total and first four power sums of each series. Powers are taken about the series' value on path 0, so a
 * large mean does not cancel the digits of a small variance.
 */
final class Moments implements BlockAggregate<Moments> {
    private static final long serialVersionUID = 1L;
    private static final int SUMS = 5;
    private static final int FIELDS = SUMS + 2;

    private final ReproducibleSums sums;
    private final double[] minimum;
    private final double[] maximum;
    private long paths;

    private Moments(int series) {
        sums = new ReproducibleSums(series * SUMS);
        minimum = new double[series];
        maximum = new double[series];
        Arrays.fill(minimum, Double.POSITIVE_INFINITY);
        Arrays.fill(maximum, Double.NEGATIVE_INFINITY);
    }

    static Factory<Moments> factory(int series) {
        return () -> new Moments(series);
    }

    /** For each series: the total, the power sums 1 to 4, the minimum and the maximum. */
    static double[] ofBlock(List<Series> series, double[][] columns, long firstPath, int paths, double[] centres) {
        double[] fields = new double[columns.length * FIELDS];
        for (int s = 0; s < columns.length; s++) {
            summarise(columns[s], paths, centres[s], fields, s * FIELDS);
            if (!Double.isFinite(fields[s * FIELDS + 4])) {
                throw new ArithmeticException(
                        series.get(s).measure() + " at " + series.get(s).tenor()
                                + " is not a number, or is too large, on one of the paths " + firstPath + " to "
                                + (firstPath + paths - 1));
            }
        }
        return fields;
    }

    private static void summarise(double[] values, int paths, double centre, double[] fields, int at) {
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
        System.arraycopy(new double[] {total, first, second, third, fourth, lowest, highest}, 0, fields, at, FIELDS);
    }

    @Override
    public void add(Block block) {
        paths += block.paths;
        for (int s = 0; s < minimum.length; s++) {
            for (int sum = 0; sum < SUMS; sum++) {
                sums.add(s * SUMS + sum, block.moments[s * FIELDS + sum]);
            }
            widen(s, block.moments[s * FIELDS + SUMS], block.moments[s * FIELDS + SUMS + 1]);
        }
    }

    @Override
    public Moments merge(Moments other) {
        paths += other.paths;
        sums.merge(other.sums);
        for (int s = 0; s < minimum.length; s++) {
            widen(s, other.minimum[s], other.maximum[s]);
        }
        return this;
    }

    private void widen(int series, double lowest, double highest) {
        minimum[series] = Math.min(minimum[series], lowest);
        maximum[series] = Math.max(maximum[series], highest);
    }

    long paths() {
        return paths;
    }

    double total(int series) {
        return sums.get(series * SUMS);
    }

    double powerSum(int series, int power) {
        return sums.get(series * SUMS + power);
    }

    double minimum(int series) {
        return minimum[series];
    }

    double maximum(int series) {
        return maximum[series];
    }
}
