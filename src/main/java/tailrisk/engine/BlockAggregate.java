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

    static <A extends BlockAggregate<A>> A of(Factory<A> factory, Iterator<Block> blocks) {
        A aggregate = factory.empty();
        blocks.forEachRemaining(aggregate::add);
        aggregate.finish();
        return aggregate;
    }

    /** Makes an empty aggregate on an executor. */
    interface Factory<A> extends Serializable {
        A empty();

        /** About the most that one takes as bytes. */
        default long bytes() {
            return JavaBytes.lengthOf((Serializable) empty());
        }
    }
}
