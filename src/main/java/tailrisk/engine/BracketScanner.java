package tailrisk.engine;

import java.io.Serializable;
import java.util.List;

/** Finds the values of a block that lie in any of a list of brackets. */
final class BracketScanner implements Serializable {
    private static final long serialVersionUID = 1L;

    private final int[] series;
    private final double[] low;
    private final double[] high;

    interface Sink {
        void add(int bracket, double value);
    }

    /** The brackets must not overlap, and must be in order of series and then of value. */
    BracketScanner(List<Bracket> brackets) {
        series = brackets.stream().mapToInt(Bracket::series).toArray();
        low = brackets.stream().mapToDouble(Bracket::low).toArray();
        high = brackets.stream().mapToDouble(bracket -> bracket.high() + 0.0).toArray();
    }

    int size() {
        return series.length;
    }

    double low(int bracket) {
        return low[bracket];
    }

    double high(int bracket) {
        return high[bracket];
    }

    void scan(Block block, Sink sink) {
        int first = 0;
        while (first < series.length) {
            int last = first;
            while (last + 1 < series.length && series[last + 1] == series[first]) {
                last++;
            }
            scan(block.values[series[first]], first, last, sink);
            first = last + 1;
        }
    }

    /** A binary search on sign bits, as branches on random values are all mispredicted. */
    private int firstNotBelow(double value, int first, int last) {
        int found = first;
        for (int left = last - first + 1; left > 1; left -= left >> 1) {
            int half = left >> 1;
            found += half & (int) (Double.doubleToRawLongBits(high[found + half - 1] - value) >> 63);
        }
        return found;
    }

    private void scan(double[] values, int first, int last, Sink sink) {
        for (double value : values) {
            if (value >= low[first] && value <= high[last]) {
                int bracket = firstNotBelow(value, first, last);
                if (value >= low[bracket]) {
                    // Adding zero turns -0.0 into 0.0, which would otherwise be a second value.
                    sink.add(bracket, value + 0.0);
                }
            }
        }
    }
}
