package tailrisk.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A histogram inside each bracket. A bin also keeps its least and greatest value, so a bin of ties is recognised at
 * once and the next, narrower bracket has no empty margin.
 */
final class BracketCounts implements BlockAggregate<BracketCounts> {
    private static final long serialVersionUID = 1L;
    private static final int MOST_BINS = 1 << 19;
    private static final int MOST_BINS_PER_BRACKET = 1 << 13;
    private static final int LEAST_BINS_PER_BRACKET = 16;

    private final BracketScanner scanner;
    private final int bins;
    private final long[] counts;
    private final long[] masses;
    private final double[] least;
    private final double[] greatest;

    private BracketCounts(BracketScanner scanner) {
        this.scanner = scanner;
        bins = Math.max(LEAST_BINS_PER_BRACKET, Math.min(MOST_BINS_PER_BRACKET, MOST_BINS / scanner.size()));
        counts = new long[bins * scanner.size()];
        masses = new long[counts.length];
        least = new double[counts.length];
        greatest = new double[counts.length];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        Arrays.fill(greatest, Double.NEGATIVE_INFINITY);
    }

    static Factory<BracketCounts> factory(List<Bracket> brackets) {
        BracketScanner scanner = new BracketScanner(brackets);
        return () -> new BracketCounts(scanner);
    }

    @Override
    public void add(Block block) {
        scanner.scan(block, (bracket, value, mass) -> {
            double share = (value - scanner.low(bracket)) / (scanner.high(bracket) - scanner.low(bracket));
            record(bracket * bins + Math.min(bins - 1, (int) (share * bins)), 1, mass, value, value);
        });
    }

    @Override
    public BracketCounts merge(BracketCounts other) {
        for (int bin = 0; bin < counts.length; bin++) {
            record(bin, other.counts[bin], other.masses[bin], other.least[bin], other.greatest[bin]);
        }
        return this;
    }

    private void record(int bin, long count, long mass, double low, double high) {
        counts[bin] += count;
        masses[bin] += mass;
        if (low < least[bin]) {
            least[bin] = low;
        }
        if (high > greatest[bin]) {
            greatest[bin] = high;
        }
    }

    long mass(int bracket) {
        return Arrays.stream(masses, bracket * bins, (bracket + 1) * bins).sum();
    }

    /** The bins of the index-th bracket that hold one of its ranks. */
    List<Bracket> narrow(int index, Bracket bracket) {
        List<Bracket> narrower = new ArrayList<>();
        List<Long> ranks = bracket.ranks();
        long below = bracket.below();
        int placed = 0;
        for (int bin = index * bins; bin < (index + 1) * bins; bin++) {
            int first = placed;
            while (placed < ranks.size() && ranks.get(placed) <= below + masses[bin]) {
                placed++;
            }
            if (placed > first) {
                List<Long> held = List.copyOf(ranks.subList(first, placed));
                narrower.add(new Bracket(
                        bracket.ranking(), least[bin], greatest[bin], below, masses[bin], counts[bin], held));
            }
            below += masses[bin];
        }
        if (below != bracket.below() + bracket.mass()) {
            throw new IllegalStateException("the paths changed between two passes: the simulation is not repeatable");
        }
        return narrower;
    }
}
