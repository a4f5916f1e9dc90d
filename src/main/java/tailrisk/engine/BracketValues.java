package tailrisk.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The mass of each distinct value in some brackets. Only for brackets that hold few paths. */
final class BracketValues implements BlockAggregate<BracketValues> {
    private static final long serialVersionUID = 1L;

    private final BracketScanner scanner;
    private final ArrayList<TreeMap<Double, Long>> masses = new ArrayList<>();

    private BracketValues(BracketScanner scanner) {
        this.scanner = scanner;
        IntStream.range(0, scanner.size()).forEach(bracket -> masses.add(new TreeMap<>()));
    }

    static Factory<BracketValues> factory(List<Bracket> brackets) {
        BracketScanner scanner = new BracketScanner(brackets);
        return () -> new BracketValues(scanner);
    }

    @Override
    public void add(Block block) {
        scanner.scan(block, (bracket, value, mass) -> masses.get(bracket).merge(value, mass, Long::sum));
    }

    @Override
    public BracketValues merge(BracketValues other) {
        for (int bracket = 0; bracket < masses.size(); bracket++) {
            Map<Double, Long> own = masses.get(bracket);
            other.masses.get(bracket).forEach((value, mass) -> own.merge(value, mass, Long::sum));
        }
        return this;
    }

    /** In order of value. */
    Map<Double, Long> of(int bracket) {
        return masses.get(bracket);
    }
}
