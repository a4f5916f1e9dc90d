package tailrisk.engine;

/** Passes over all the paths of a run. */
interface Passes {
    <A extends BlockAggregate<A>> A aggregate(BlockAggregate.Factory<A> factory);

    /** Whether a pass only has to read the paths, and not to simulate them. */
    boolean isKept();
}
