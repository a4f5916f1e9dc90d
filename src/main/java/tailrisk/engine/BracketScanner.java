package tailrisk.engine;

import java.io.Serializable;
import java.util.List;

/** Finds the values of a block that lie in any of a list of brackets. */
final class BracketScanner implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Ranking[] rankings;
    private final double[] low;
    private final double[] high;

    interface Sink {
        void add(int bracket, double value, long mass);
    }

    /** The brackets must not overlap, and must be in order of sample and then of value. */
    BracketScanner(List<Bracket> brackets) {
        rankings = brackets.stream().map(Bracket::ranking).toArray(Ranking[]::new);
        low = brackets.stream().mapToDouble(Bracket::low).toArray();
        high = brackets.stream().mapToDouble(bracket -> bracket.high() + 0.0).toArray();
    }

    int size() {
        return rankings.length;
    }

    double low(int bracket) {
        return low[bracket];
    }

    double high(int bracket) {
        return high[bracket];
    }

    void scan(Block block, Sink sink) {
        int first = 0;
        while (first < rankings.length) {
            Sample sample = rankings[first].sample();
            int last = first;
            while (last + 1 < rankings.length && rankings[last + 1].sample().index() == sample.index()) {
                last++;
            }
            if (sample.holds(block)) {
                scan(sample.valuesIn(block), sample.weightsIn(block), first, last, sink);
            }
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

    private void scan(double[] values, double[] weights, int first, int last, Sink sink) {
        Ranking ranking = rankings[first];
        boolean isWeighted = ranking.sample().isWeighted();
        for (int path = 0; path < values.length; path++) {
            double value = values[path];
            if (value >= low[first] && value <= high[last]) {
                int bracket = firstNotBelow(value, first, last);
                if (value >= low[bracket]) {
                    // Adding zero turns -0.0 into 0.0, which would otherwise be a second value.
                    sink.add(bracket, value + 0.0, isWeighted ? ranking.massOf(weights[path]) : 1);
                }
            }
        }
    }
}
