package tailrisk.engine;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.stream.IntStream;

/** Equal bins with round edges that cover a range. A bin holds its lower edge and not its upper one. */
final class HistogramGrid implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int MOST_BINS = 200;
    private static final int LEAST_BINS = 40;
    private static final int BINS_IN_ALL = 100_000;

    /** A value's place is its distance from the first edge, in small parts of a bin. */
    private static final int PLACE_BITS = 20;

    private static final int PLACES_PER_BIN = 1 << PLACE_BITS;

    private final double[] edges;
    private final double binsPerUnit;

    /** The most places by which an edge, as it is rounded, is off. */
    private final int roundingMargin;

    HistogramGrid(double minimum, double maximum, int mostBins) {
        // The second term keeps edges apart where the range is a rounding error of the values.
        double least = Math.max((maximum - minimum) / (mostBins - 1), 16 * Math.ulp(Math.max(-minimum, maximum)));
        BigDecimal width = minimum == maximum ? roundAbove(Math.max(1, least)) : roundAbove(least);
        BigDecimal first = new BigDecimal(minimum).divide(width, 0, RoundingMode.FLOOR);
        // An edge such as 0.3 rounds to a double below itself, so bins are counted on the rounded edges.
        double[] candidates = IntStream.rangeClosed(0, mostBins + 2)
                .mapToDouble(bin ->
                        first.add(BigDecimal.valueOf(bin)).multiply(width).doubleValue())
                .toArray();
        edges = IntStream.range(0, candidates.length)
                .filter(edge -> edge + 1 == candidates.length || candidates[edge + 1] > minimum)
                .filter(edge -> edge == 0 || candidates[edge - 1] <= maximum)
                .mapToDouble(edge -> candidates[edge])
                .toArray();
        binsPerUnit = 1 / width.doubleValue();
        double[] marks = new double[edges.length];
        mark(edges, edges[0], binsPerUnit, marks);
        roundingMargin = (int) IntStream.range(0, edges.length)
                .mapToDouble(edge -> Math.abs(marks[edge] - (0x1p52 / PLACES_PER_BIN + edge)) * PLACES_PER_BIN)
                .map(places -> places < PLACES_PER_BIN ? places : PLACES_PER_BIN)
                .max()
                .orElseThrow();
    }

    /** Thousands of series get coarser histograms, so that the table stays small. */
    static int mostBins(int series) {
        return Math.max(LEAST_BINS, Math.min(MOST_BINS, BINS_IN_ALL / Math.max(1, series)));
    }

    /** The least of 1, 2 and 5 times a power of ten that is at least the given width. */
    private static BigDecimal roundAbove(double width) {
        BigDecimal exact = new BigDecimal(width);
        int power = exact.precision() - exact.scale() - 1;
        return IntStream.of(1, 2, 5, 10)
                .mapToObj(digit -> BigDecimal.valueOf(digit, -power))
                .filter(round -> round.compareTo(exact) >= 0)
                .findFirst()
                .orElseThrow();
    }

    int bins() {
        return edges.length - 1;
    }

    double edge(int index) {
        return edges[index];
    }

    /** Adds each value to the count of its bin. The values must be in the range, and the marks are scratch space. */
    void count(double[] values, double[] marks, long[] counts) {
        mark(values, edges[0], binsPerUnit, marks);
        int margin = roundingMargin;
        for (int at = 0; at < values.length; at++) {
            int place = (int) Double.doubleToRawLongBits(marks[at]);
            boolean isNearEdge = ((place + margin) & (PLACES_PER_BIN - 1)) <= 2 * margin;
            counts[isNearEdge ? binOf(values[at]) : place >> PLACE_BITS]++;
        }
    }

    /** Leaves each value's place in the low bits of a double. The JIT turns this loop into vector code. */
    private static void mark(double[] values, double lowest, double binsPerUnit, double[] marks) {
        for (int at = 0; at < values.length; at++) {
            marks[at] = (values[at] - lowest) * binsPerUnit + 0x1p52 / PLACES_PER_BIN;
        }
    }

    int binOf(double value) {
        int bin = Math.min(bins() - 1, (int) ((value - edges[0]) * binsPerUnit));
        if (value < edges[bin]) {
            return bin - 1;
        }
        return value < edges[bin + 1] ? bin : bin + 1;
    }
}
