package tailrisk.engine;

import java.util.ArrayList;
import java.util.List;

/** Walks up through the parts of a bracket, and makes a narrower bracket of each part that holds a wanted rank. */
final class Narrowing {
    private final Bracket whole;
    private final List<Bracket> narrower = new ArrayList<>();
    private long below;
    private int placed;
    private long nextRank;

    Narrowing(Bracket whole) {
        this.whole = whole;
        below = whole.below();
        nextRank = rankAt(0);
    }

    private long rankAt(int index) {
        return index < whole.ranks().size() ? whole.ranks().get(index) : Long.MAX_VALUE;
    }

    /** Passes the next part, unless it holds a rank. Then it returns false, and the part must be taken. */
    boolean passes(long mass) {
        if (nextRank <= below + mass) {
            return false;
        }
        below += mass;
        return true;
    }

    Bracket take(double low, double high, long mass, long paths) {
        int first = placed;
        while (nextRank <= below + mass) {
            nextRank = rankAt(++placed);
        }
        Bracket part = new Bracket(
                whole.ranking(),
                low,
                high,
                below,
                mass,
                paths,
                List.copyOf(whole.ranks().subList(first, placed)),
                paths > whole.paths() / 2);
        narrower.add(part);
        below += mass;
        return part;
    }

    /** After the last part. */
    List<Bracket> finish() {
        if (below != whole.below() + whole.mass()) {
            throw new IllegalStateException("the paths changed between two passes: the simulation is not repeatable");
        }
        return narrower;
    }
}
