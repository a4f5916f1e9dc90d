package tailrisk.engine;

import java.io.Serializable;
import java.util.List;

/**
 * A closed range of one sample that is known to hold some wanted order statistics.
 *
 * @param below the mass of the paths below the range
 * @param mass the mass of those in it
 * @param paths their number
 * @param ranks the wanted ranks, rising
 */
record Bracket(Ranking ranking, double low, double high, long below, long mass, long paths, List<Long> ranks)
        implements Serializable {
    int sample() {
        return ranking.sample().index();
    }

    /** Whether the range still holds more than one value. */
    boolean isOpen() {
        return low < high;
    }
}
