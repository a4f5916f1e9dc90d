package tailrisk.engine;

import java.io.Serializable;
import java.util.List;

/**
 * A closed range of one series that is known to hold some wanted order statistics.
 *
 * @param below how many paths lie below the range
 * @param count how many lie in it
 * @param ranks the wanted ranks, rising
 */
record Bracket(int series, double low, double high, long below, long count, List<Long> ranks) implements Serializable {
    /** Whether the range still holds more than one value. */
    boolean isOpen() {
        return low < high;
    }
}
