package tailrisk.engine;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalDouble;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import tailrisk.simulation.Attribution;

/**
 * A way to divide tails among groups: a replay that makes sums, and the query that turns those into contributions.
 *
 * @param <C> the sums of one {@link GroupChunk}
 */
interface Allocation<C extends Serializable> extends Serializable {
    /** A tail, the share of the paths at its VaR that it holds, and how many equal paths it is worth. */
    record Target(Tail tail, double tieShare, double effectivePaths) implements Serializable {}

    /** The name of its query, which {@code contributions.sql} ends. */
    String query();

    /** The columns of {@link #rowsOf}. */
    StructType schema();

    /** About what a task holds for a cell, which is one group in one tail. */
    long bytesPerCell();

    int mostTailsPerRound();

    /** The sums of each of the chunks that {@link GroupChunk#covering} lists. The tails are in order of series. */
    Iterator<MergeTree.Piece<C>> replay(Attribution attribution, List<Target> round, Iterator<Block> blocks);

    /** Adds the second to the first, and returns that. */
    C merge(C first, C second);

    /** A row for each group of a chunk. */
    List<Row> rowsOf(C sums, Target target);

    /** The ES that the sums point to, if it is further from the paths' own than noise explains. */
    OptionalDouble otherShortfall(C sums, Target target);
}
