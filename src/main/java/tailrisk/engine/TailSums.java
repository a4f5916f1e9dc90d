package tailrisk.engine;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tailrisk.numerics.ReproducibleSums;
import tailrisk.simulation.Series;

/** What can be summed only once ranges and quantiles are known: histograms, and each tail's excess and window. */
final class TailSums implements BlockAggregate<TailSums> {
    private static final long serialVersionUID = 1L;

    enum Sum {
        EXCESS,
        EXCESS_SQUARED,
        WINDOW_LOSS,
        WINDOW_WEIGHT_SQUARED;

        private static final int COUNT = values().length;

        @SuppressWarnings("EnumOrdinal") // An index into arrays that never leave one run.
        private int of(int tail) {
            return tail * COUNT + ordinal();
        }
    }

    private final Tail[] tails;
    private final int[] series;
    private final HistogramGrid[] grids;
    private final long[][] counts;
    private final ReproducibleSums sums;

    private TailSums(Tail[] tails, int[] series, HistogramGrid[] grids) {
        this.tails = tails;
        this.series = series;
        this.grids = grids;
        counts = Arrays.stream(grids).map(grid -> new long[grid.bins()]).toArray(long[][]::new);
        sums = new ReproducibleSums(tails.length * Sum.COUNT);
    }

    static Factory<TailSums> factory(List<Series> every, Moments moments, List<Tail> tails) {
        Tail[] all = tails.toArray(Tail[]::new);
        int[] series = IntStream.range(0, every.size())
                .filter(s -> every.get(s).hasDistribution())
                .toArray();
        int mostBins = HistogramGrid.mostBins(series.length);
        HistogramGrid[] grids = Arrays.stream(series)
                .mapToObj(s -> new HistogramGrid(moments.minimum(s), moments.maximum(s), mostBins))
                .toArray(HistogramGrid[]::new);
        return () -> new TailSums(all, series, grids);
    }

    @Override
    public void add(Block block) {
        for (int histogram = 0; histogram < series.length; histogram++) {
            for (double loss : block.values[series[histogram]]) {
                counts[histogram][grids[histogram].binOf(loss)]++;
            }
        }
        for (int tail = 0; tail < tails.length; tail++) {
            add(tail, block.values[tails[tail].series()]);
        }
    }

    private void add(int tail, double[] losses) {
        Tail.Window window = tails[tail].window();
        double valueAtRisk = tails[tail].valueAtRisk();
        double excessSum = 0;
        double excessSquared = 0;
        double windowLoss = 0;
        double weightSquared = 0;
        for (double loss : losses) {
            if (loss >= window.low()) {
                double excess = Math.max(loss - valueAtRisk, 0);
                double weight = window.weight(loss);
                excessSum += excess;
                excessSquared += excess * excess;
                windowLoss += weight * loss;
                weightSquared += weight * weight;
            }
        }
        sums.add(Sum.EXCESS.of(tail), excessSum);
        sums.add(Sum.EXCESS_SQUARED.of(tail), excessSquared);
        sums.add(Sum.WINDOW_LOSS.of(tail), windowLoss);
        sums.add(Sum.WINDOW_WEIGHT_SQUARED.of(tail), weightSquared);
    }

    @Override
    public TailSums merge(TailSums other) {
        sums.merge(other.sums);
        for (int histogram = 0; histogram < counts.length; histogram++) {
            for (int bin = 0; bin < counts[histogram].length; bin++) {
                counts[histogram][bin] += other.counts[histogram][bin];
            }
        }
        return this;
    }

    double get(int tail, Sum sum) {
        return sums.get(sum.of(tail));
    }

    int histograms() {
        return series.length;
    }

    int seriesOf(int histogram) {
        return series[histogram];
    }

    HistogramGrid grid(int histogram) {
        return grids[histogram];
    }

    long count(int histogram, int bin) {
        return counts[histogram][bin];
    }
}
