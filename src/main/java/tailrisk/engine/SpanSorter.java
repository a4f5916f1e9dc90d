package tailrisk.engine;

import java.util.Arrays;

/** Sorts a batch of one sample's values into its spans and the gaps between them. Not thread-safe. */
final class SpanSorter {
    private final Spans spans;
    private final SpanContents[] contents;
    private final long[] gaps;

    /** By value of a batch: twice the number of its gap, or one more than twice that of its span. */
    private final int[] places;

    private final Batch sorted;

    /** Values in a row, with the mass of each if the paths are weighted. The bins are scratch space. */
    static final class Batch {
        final double[] values;
        final long[] masses;
        final int[] bins;

        Batch(int size) {
            values = new double[size];
            masses = new long[size];
            bins = new int[size];
        }
    }

    /** Gaps are counted only if there is an array for them. */
    SpanSorter(Spans spans, SpanContents[] contents, long[] gaps, int largestBatch) {
        this.spans = spans;
        this.contents = contents;
        this.gaps = gaps;
        places = new int[largestBatch];
        sorted = new Batch(largestBatch);
    }

    /** The weights are empty for equal paths. */
    void deliver(int sample, double[] values, double[] weights, int count) {
        int first = spans.first(sample);
        int end = spans.end(sample);
        findPlaces(values, count, first, end);
        long[] next = new long[2 * (end - first) + 2];
        Counts.addOnes(next, 1, places, count);
        for (int place = 1; place < next.length; place++) {
            next[place] += next[place - 1];
        }
        scatter(values, weights, count, next, spans.rankings[sample]);
        int from = 0;
        for (int place = 0; place < next.length - 1; place++) {
            int to = (int) next[place];
            if (place % 2 == 1 && to > from) {
                contents[first + place / 2].addAll(sorted, from, to);
            } else if (gaps.length > 0) {
                gaps[spans.gapBelow(sample, first + place / 2)] += to - from;
            }
            from = to;
        }
    }

    /** A binary search on sign bits, as branches on random values are mispredicted. */
    private void findPlaces(double[] values, int count, int first, int end) {
        double[] low = spans.low;
        double[] high = spans.high;
        Arrays.fill(places, 0, count, first);
        for (int left = end - first; left > 1; left -= left >> 1) {
            int half = left >> 1;
            for (int at = 0; at < count; at++) {
                places[at] += half & -isNegative(high[places[at] + half - 1] - values[at]);
            }
        }
        for (int at = 0; at < count; at++) {
            int span = places[at];
            places[at] =
                    2 * (span - first) + 1 - isNegative(values[at] - low[span]) + isNegative(high[span] - values[at]);
        }
    }

    private static int isNegative(double difference) {
        return (int) (Double.doubleToRawLongBits(difference) >>> 63);
    }

    private void scatter(double[] values, double[] weights, int count, long[] next, Ranking ranking) {
        // First the new place of every value, and then the moves: a move then never waits for a count.
        for (int at = 0; at < count; at++) {
            places[at] = (int) next[places[at]]++;
        }
        double[] target = sorted.values;
        for (int at = 0; at < count; at++) {
            target[places[at]] = values[at];
        }
        for (int at = 0; weights.length > 0 && at < count; at++) {
            sorted.masses[places[at]] = ranking.massOf(weights[at]);
        }
    }
}
