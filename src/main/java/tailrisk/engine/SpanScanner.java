package tailrisk.engine;

import java.util.Arrays;

/**
 * Picks out the values of one sample that may lie in its spans, and counts the others by the gap that they lie in.
 *
 * <p>Most values lie in no span. So a table of equal slots names the gap of a value without a search, and only values in a
 * slot that touches a span are picked. They are held back until there are enough to be worth fetching the spans' memory.
 * Not thread-safe.
 */
final class SpanScanner {
    private static final int SLOTS = 1024;

    /** In the table, in place of a gap's number plus 1. */
    private static final byte TOUCHES_SPAN = 0;

    /** Adding this rounds to a whole number, and leaves it in the low bits. */
    private static final double FIRST_MARK = 0x1p52;

    private final Ranking ranking;
    private final double lowest;
    private final double slotsPerUnit;
    private final byte[] table = new byte[SLOTS];

    /** The place before that of the first gap. Picked values are counted there, which saves a branch. */
    private final int sparePlace;

    private final SpanSorter sorter;
    private final int sample;
    private final double[] held;
    private final double[] heldWeights;
    private int heldCount;

    SpanScanner(Spans spans, int sample, int mostHeld, SpanSorter sorter) {
        this.sample = sample;
        this.sorter = sorter;
        ranking = spans.rankings[sample];
        held = new double[mostHeld];
        heldWeights = new double[ranking.sample().isWeighted() ? mostHeld : 0];
        int first = spans.first(sample);
        int end = spans.end(sample);
        sparePlace = spans.gapBelow(sample, first) - 1;
        lowest = spans.low[first];
        slotsPerUnit = Math.min((SLOTS - 3) / (spans.high[end - 1] - lowest), Double.MAX_VALUE);
        int filled = 0;
        for (int span = first; span < end; span++) {
            int from = slotIn(markOf(spans.low[span], lowest, slotsPerUnit));
            Arrays.fill(table, Math.min(filled, from), from, entryOf(span - first));
            filled = slotIn(markOf(spans.high[span], lowest, slotsPerUnit)) + 1;
        }
        Arrays.fill(table, filled, SLOTS, entryOf(end - first));
    }

    /** It never falls as the value rises, whatever the rounding. So a table that is built with it is exact. */
    private static double markOf(double value, double lowest, double slotsPerUnit) {
        return Math.max(
                FIRST_MARK, Math.min(FIRST_MARK + SLOTS - 1, (value - lowest) * slotsPerUnit + (FIRST_MARK + 1)));
    }

    private static int slotIn(double mark) {
        return (int) Double.doubleToRawLongBits(mark) & (SLOTS - 1);
    }

    private static byte entryOf(int gap) {
        return gap < Byte.MAX_VALUE ? (byte) (gap + 1) : TOUCHES_SPAN;
    }

    /** The marks are scratch space. Gaps are counted only if there is an array for them. */
    void scan(Block block, double[] marks, long[] gaps) {
        if (!ranking.sample().holds(block)) {
            return;
        }
        double[] values = ranking.sample().valuesIn(block);
        double[] weights = ranking.sample().weightsIn(block);
        mark(values, lowest, slotsPerUnit, marks);
        for (int from = 0; from < values.length; from += Long.SIZE) {
            if (heldCount > held.length - Long.SIZE) {
                flush();
            }
            int to = Math.min(values.length, from + Long.SIZE);
            hold(gaps.length > 0 ? pickAndCount(marks, from, to, gaps) : pick(marks, from, to), values, weights, to);
        }
    }

    /** A loop of its own, which the JIT turns into vector code. */
    private static void mark(double[] values, double lowest, double slotsPerUnit, double[] marks) {
        for (int row = 0; row < values.length; row++) {
            marks[row] = markOf(values[row], lowest, slotsPerUnit);
        }
    }

    /** A bit for each picked value, with the last row's lowest. There is no branch on a value, which could not be predicted. */
    private long pick(double[] marks, int from, int to) {
        byte[] slots = table;
        long picked = 0;
        for (int row = from; row < to; row++) {
            picked = 2 * picked + ((slots[slotIn(marks[row])] - 1L) >>> 63);
        }
        return picked;
    }

    private long pickAndCount(double[] marks, int from, int to, long[] gaps) {
        byte[] slots = table;
        int spare = sparePlace;
        long picked = 0;
        for (int row = from; row < to; row++) {
            int entry = slots[slotIn(marks[row])];
            gaps[spare + entry]++;
            picked = 2 * picked + ((entry - 1L) >>> 63);
        }
        return picked;
    }

    private void hold(long picked, double[] values, double[] weights, int end) {
        int count = heldCount;
        for (long left = picked; left != 0; left &= left - 1) {
            int row = end - 1 - Long.numberOfTrailingZeros(left);
            if (heldWeights.length > 0) {
                heldWeights[count] = weights[row];
            }
            // Adding zero turns -0.0 into 0.0, which would otherwise be a second value.
            held[count++] = values[row] + 0.0;
        }
        heldCount = count;
    }

    /** Hands on the values that are held back. */
    void flush() {
        sorter.deliver(sample, held, heldWeights, heldCount);
        heldCount = 0;
    }
}
