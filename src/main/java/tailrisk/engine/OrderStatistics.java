package tailrisk.engine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;

/**
 * Exact order statistics in bounded memory. Histograms narrow a bracket around each wanted rank until few values are
 * left in them, and Spark SQL ranks those.
 */
final class OrderStatistics {
    private static final int MOST_VALUES = 4096;
    private static final int MOST_VALUES_PER_BRACKET = 4;
    private static final String SCHEMA = "sample INT, below LONG, ranks ARRAY<LONG>, value DOUBLE, mass LONG";

    private final Map<Integer, NavigableMap<Long, Atom>> atomsByLastRank = new HashMap<>();

    /** A value, and the run of ranks of the paths that have it: {@code below + 1} to {@code through}. */
    record Atom(double value, long below, long through) {
        long mass() {
            return through - below;
        }
    }

    private OrderStatistics() {}

    /** Resolves the ranks of brackets that are in order of sample. */
    static OrderStatistics find(PathBlocks blocks, List<Bracket> wanted, Sql sql) {
        List<Bracket> brackets = wanted;
        while (hasTooManyValues(open(brackets))) {
            brackets = narrow(blocks, brackets);
        }
        OrderStatistics found = new OrderStatistics();
        if (brackets.isEmpty()) {
            return found;
        }
        for (Row row : sql.query("order-statistics", sql.frame(values(blocks, brackets), SCHEMA))
                .collectAsList()) {
            Atom atom = new Atom(row.getDouble(1), row.getLong(2), row.getLong(3));
            found.atomsByLastRank
                    .computeIfAbsent(row.getInt(0), sample -> new TreeMap<>())
                    .put(atom.through(), atom);
        }
        return found;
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

    /** A row for each path in an open bracket, and one for all the paths of a bracket of ties. */
    private static JavaRDD<Row> values(PathBlocks blocks, List<Bracket> brackets) {
        List<Row> ties = brackets.stream()
                .filter(bracket -> !bracket.isOpen())
                .map(bracket -> row(bracket, bracket.low() + 0.0, bracket.mass()))
                .toList();
        JavaRDD<Row> rows = blocks.context().parallelize(ties, 1);
        List<Bracket> open = open(brackets);
        return open.isEmpty()
                ? rows
                : rows.union(blocks.inTasksPerCore(1).flatMap(new ValuesInBrackets(open, new BracketScanner(open))));
    }

    private static Row row(Bracket bracket, double value, long mass) {
        long[] ranks = bracket.ranks().stream().mapToLong(Long::longValue).toArray();
        return RowFactory.create(bracket.sample(), bracket.below(), ranks, value, mass);
    }

    private record ValuesInBrackets(List<Bracket> brackets, BracketScanner scanner)
            implements FlatMapFunction<Block, Row> {
        @Override
        public Iterator<Row> call(Block block) {
            List<Row> rows = new ArrayList<>();
            scanner.scan(block, (bracket, value, mass) -> rows.add(row(brackets.get(bracket), value, mass)));
            return rows.iterator();
        }
    }
}
