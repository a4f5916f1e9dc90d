package tailrisk.engine;

import org.jspecify.annotations.Nullable;

/** Passes of which the first also makes another aggregate, its rider, which then needs no pass of its own. */
final class PassesWith<R extends BlockAggregate<R>> implements Passes {
    private final Passes passes;
    private final BlockAggregate.Factory<R> factory;
    private @Nullable R rider;

    PassesWith(Passes passes, BlockAggregate.Factory<R> factory) {
        this.passes = passes;
        this.factory = factory;
    }

    @Override
    public <A extends BlockAggregate<A>> A aggregate(BlockAggregate.Factory<A> wanted) {
        if (rider != null) {
            return passes.aggregate(wanted);
        }
        BothAggregates<A, R> both = passes.aggregate(BothAggregates.factory(wanted, factory));
        rider = both.second();
        return both.first();
    }

    @Override
    public boolean isKept() {
        return passes.isKept();
    }

    /** If there has been no pass, it gets one now. */
    R rider() {
        if (rider == null) {
            rider = passes.aggregate(factory);
        }
        return rider;
    }
}
