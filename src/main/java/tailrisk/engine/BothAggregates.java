package tailrisk.engine;

/** Two aggregates, made in one pass. */
record BothAggregates<A extends BlockAggregate<A>, B extends BlockAggregate<B>>(A first, B second)
        implements BlockAggregate<BothAggregates<A, B>> {
    static <A extends BlockAggregate<A>, B extends BlockAggregate<B>> Factory<BothAggregates<A, B>> factory(
            Factory<A> first, Factory<B> second) {
        return new Both<>(first, second);
    }

    private record Both<A extends BlockAggregate<A>, B extends BlockAggregate<B>>(Factory<A> first, Factory<B> second)
            implements Factory<BothAggregates<A, B>> {
        @Override
        public BothAggregates<A, B> empty() {
            return new BothAggregates<>(first.empty(), second.empty());
        }

        @Override
        public long bytes() {
            return first.bytes() + second.bytes();
        }
    }

    @Override
    public void add(Block block) {
        first.add(block);
        second.add(block);
    }

    @Override
    public void finish() {
        first.finish();
        second.finish();
    }

    @Override
    public BothAggregates<A, B> merge(BothAggregates<A, B> other) {
        return new BothAggregates<>(first.merge(other.first), second.merge(other.second));
    }
}
