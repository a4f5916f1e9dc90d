package tailrisk.engine;

import java.io.Serializable;
import java.util.Iterator;

/** A summary of blocks whose size does not grow with their number, and whose bits do not depend on their order. */
interface BlockAggregate<A extends BlockAggregate<A>> extends Serializable {
    void add(Block block);

    /** Called after the last block, before any merge. */
    default void finish() {}

    /** Adds the other's blocks to this one, and returns this. */
    A merge(A other);

    /** Makes an empty aggregate on an executor. */
    interface Factory<A extends BlockAggregate<A>> extends Serializable {
        A empty();

        default A of(Iterator<Block> blocks) {
            A aggregate = empty();
            blocks.forEachRemaining(aggregate::add);
            aggregate.finish();
            return aggregate;
        }

        /** About the most that one takes as bytes. */
        default long bytes() {
            return JavaBytes.lengthOf(empty());
        }
    }
}
