package tailrisk.simulation;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Divides each loss series into <em>parts</em>, such as positions, that add up to it on every path. */
public interface Attribution {
    /** The ways to group the parts. The first is by name, and the diversification benefit refers to it. */
    List<Grouping> groupings();

    /** Whether a part can be a gain. VaR can then be a small difference of large parts, and is no base for scaling. */
    boolean hasGains();

    /** A splitter for use by one thread. */
    Splitter newSplitter();

    /** Whether a loss is divided at all. The other methods are asked only about those that are. */
    default boolean covers(int series) {
        return true;
    }

    /** Whether contributions come from {@link #newAverager}, and not from the splitter. The simulation then has batches. */
    default boolean averagesOwnDefaults() {
        return false;
    }

    /** An averager for use by one thread. */
    default Averager newAverager() {
        throw new UnsupportedOperationException("this attribution does not average");
    }

    /** Whether the parts are the same on every path, so that one replay serves for all. Not for weighted paths. */
    default boolean isCertain(int series) {
        return false;
    }

    /** The exact expected loss of a group, if it has a closed form. */
    OptionalDouble expectedLoss(int series, int grouping, int group);

    /** The sum, over the names in a group, of the exact ES that each would have if held alone, if that has a closed form. */
    OptionalDouble standaloneEs(int series, int grouping, int group, double level);

    /** The {@link Series.Kind#EVENT} series without which every part is zero. It defines conditional expected loss. */
    OptionalInt lossEvent(int series);

    /** The ES of the book if no name diversified another. */
    default OptionalDouble sumOfStandaloneEs(int series, double level) {
        return IntStream.range(0, groupings().get(0).size())
                .mapToObj(name -> standaloneEs(series, 0, name, level))
                .flatMapToDouble(OptionalDouble::stream)
                .reduce(Double::sum);
    }

    /** Whether recoveries are random, so that {@link #recovery} has something to tell. */
    default boolean hasRecoveries() {
        return false;
    }

    /** What a group's defaults recover, if it can have any. */
    default Optional<Recovery> recovery(int series, int grouping, int group) {
        return Optional.empty();
    }

    /** The mean and the deviation of the recovery rate, given default. */
    record Recovery(double mean, double stdev) {}

    /** Replays paths. */
    interface Splitter {
        /** Reports the parts that are not zero, in an order that depends on the path alone. */
        void split(long path, int series, PartSink sink);
    }

    /** Receives the parts of one path's loss. */
    interface PartSink {
        void add(int part, double loss);
    }
}
