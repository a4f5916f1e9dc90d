package tailrisk.engine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Exact order statistics in bounded memory. Histograms narrow a bracket around each wanted rank until few values are
 * left in them, and those are sorted.
 */
final class OrderStatistics {
    private static final int MOST_VALUES = 32_768;
    private static final int MOST_VALUES_PER_BRACKET = 4;
    private final Map<Integer, NavigableMap<Long, Atom>> atomsByLastRank = new HashMap<>();

    /** A value, and the run of ranks of the paths that have it: {@code below + 1} to {@code through}. */
    record Atom(double value, long below, long through) {
        long mass() {
            return through - below;
        }
    }

    private OrderStatistics() {}

    /** Resolves the ranks of brackets that are in order of sample. */
    static OrderStatistics find(PathBlocks blocks, List<Bracket> wanted) {
        List<Bracket> brackets = wanted;
        while (hasTooManyValues(open(brackets))) {
            brackets = narrow(blocks, brackets);
        }
        OrderStatistics found = new OrderStatistics();
        brackets.stream()
                .filter(bracket -> !bracket.isOpen())
                .forEach(ties -> found.place(ties, Map.of(ties.low() + 0.0, ties.mass())));
        List<Bracket> open = open(brackets);
        if (!open.isEmpty()) {
            BracketValues values = blocks.aggregate(BracketValues.factory(open));
            IntStream.range(0, open.size()).forEach(at -> found.place(open.get(at), values.of(at)));
        }
        return found;
    }

    /** Takes a bracket's values in rising order, with their masses. */
    private void place(Bracket bracket, Map<Double, Long> masses) {
        NavigableMap<Long, Atom> atoms = atomsByLastRank.computeIfAbsent(bracket.sample(), sample -> new TreeMap<>());
        long below = bracket.below();
        for (Map.Entry<Double, Long> value : masses.entrySet()) {
            Atom atom = new Atom(value.getKey(), below, below + value.getValue());
            if (bracket.ranks().stream().anyMatch(rank -> rank > atom.below() && rank <= atom.through())) {
                atoms.put(atom.through(), atom);
            }
            below = atom.through();
        }
    }

    /** The value at a rank that was asked for. */
    Atom at(int sample, long rank) {
        return Objects.requireNonNull(atomsByLastRank.get(sample))
                .ceilingEntry(rank)
                .getValue();
    }

    private static List<Bracket> open(List<Bracket> brackets) {
        return brackets.stream().filter(Bracket::isOpen).toList();
    }

    private static boolean hasTooManyValues(List<Bracket> open) {
        return open.stream().mapToLong(Bracket::paths).sum()
                > MOST_VALUES + (long) MOST_VALUES_PER_BRACKET * open.size();
    }

    private static List<Bracket> narrow(PathBlocks blocks, List<Bracket> brackets) {
        List<Bracket> open = open(brackets);
        BracketCounts counts = blocks.aggregate(BracketCounts.factory(open));
        List<Bracket> narrower = new ArrayList<>(brackets);
        narrower.removeIf(Bracket::isOpen);
        for (int index = 0; index < open.size(); index++) {
            narrower.addAll(counts.narrow(index, open.get(index)));
        }
        narrower.sort(Comparator.comparingInt(Bracket::sample).thenComparingLong(Bracket::below));
        return narrower;
    }
}
