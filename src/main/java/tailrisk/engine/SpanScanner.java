package tailrisk.engine;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Finds the values of a block that lie in any of a list of spans, and counts those in the gaps between them.
 *
 * <p>Most values lie in no span. So each sample has a table of equal slots, which names the gap of a value without a
 * search. Only values in a slot that touches a span are looked up exactly. Not thread-safe.
 */
final class SpanScanner {
    private static final int SLOTS = 512;

    /** In the table, in place of a gap's number plus 1. */
    private static final char TOUCHES_SPAN = 0;

    private final Spans spans;
    private final char[][] tables;
    private final int[] picked = new int[BlockLayout.LARGEST_BLOCK];

    /** Receives the values in the spans. */
    interface Sink {
        void add(int span, double value, long mass);
    }

    SpanScanner(Spans spans) {
        this.spans = spans;
        tables = IntStream.range(0, spans.samples()).mapToObj(this::tableOf).toArray(char[][]::new);
    }

    private double slotsPerUnit(int sample) {
        double width = spans.high[spans.end(sample) - 1] - spans.low[spans.first(sample)];
        return Math.min((SLOTS - 2) / width, Double.MAX_VALUE);
    }

    /** It never falls as the value rises, whatever the rounding. So a table that is built with it is exact. */
    private static int slotOf(double value, double lowest, double slotsPerUnit) {
        return Math.max(0, Math.min(SLOTS - 1, (int) ((value - lowest) * slotsPerUnit + 1)));
    }

    private char[] tableOf(int sample) {
        int first = spans.first(sample);
        double perUnit = slotsPerUnit(sample);
        char[] table = new char[SLOTS];
        int filled = 0;
        for (int span = first; span < spans.end(sample); span++) {
            int from = slotOf(spans.low[span], spans.low[first], perUnit);
            Arrays.fill(table, Math.min(filled, from), from, entryOf(span - first));
            filled = slotOf(spans.high[span], spans.low[first], perUnit) + 1;
        }
        Arrays.fill(table, filled, SLOTS, entryOf(spans.end(sample) - first));
        return table;
    }

    private static char entryOf(int gap) {
        return gap < Character.MAX_VALUE ? (char) (gap + 1) : TOUCHES_SPAN;
    }

    /** Adds the paths in each gap to a count, at the place that {@link Spans#gapBelow} gives. */
    void scan(Block block, long[] gaps, Sink sink) {
        for (int sample = 0; sample < tables.length; sample++) {
            Sample of = spans.rankings[sample].sample();
            if (of.holds(block)) {
                double[] values = of.valuesIn(block);
                place(sample, values, of.weightsIn(block), pick(sample, values, gaps), gaps, sink);
            }
        }
    }

    /** It has no branch on a value, which could not be predicted. A picked value is counted in a spare place. */
    private int pick(int sample, double[] values, long[] gaps) {
        char[] table = tables[sample];
        double lowest = spans.low[spans.first(sample)];
        double perUnit = slotsPerUnit(sample);
        int spare = spans.gapBelow(sample, spans.first(sample)) - 1;
        int[] rows = picked;
        int count = 0;
        for (int row = 0; row < values.length; row++) {
            int entry = table[slotOf(values[row], lowest, perUnit)];
            gaps[spare + entry]++;
            rows[count] = row;
            count += (entry - 1) >>> 31;
        }
        return count;
    }

    private void place(int sample, double[] values, double[] weights, int count, long[] gaps, Sink sink) {
        Ranking ranking = spans.rankings[sample];
        boolean isWeighted = ranking.sample().isWeighted();
        int first = spans.first(sample);
        int end = spans.end(sample);
        for (int at = 0; at < count; at++) {
            // Adding zero turns -0.0 into 0.0, which would otherwise be a second value.
            double value = values[picked[at]] + 0.0;
            int span = firstNotBelow(value, first, end);
            if (value < spans.low[span]) {
                gaps[spans.gapBelow(sample, span)]++;
            } else if (value > spans.high[span]) {
                gaps[spans.gapBelow(sample, end)]++;
            } else {
                sink.add(span, value, isWeighted ? ranking.massOf(weights[picked[at]]) : 1);
            }
        }
    }

    /** The last span if all are below. It searches on sign bits, as branches on random values are mispredicted. */
    private int firstNotBelow(double value, int first, int end) {
        int found = first;
        for (int left = end - first; left > 1; left -= left >> 1) {
            int half = left >> 1;
            found += half & (int) (Double.doubleToRawLongBits(spans.high[found + half - 1] - value) >> 63);
        }
        return found;
    }
}
