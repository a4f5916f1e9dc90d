package tailrisk.engine;

import java.lang.annotation.Target;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import tailrisk.simulation.Attribution;

/** Contributions from what each group lost on the paths of the tail. */
record CountedAllocation() implements Allocation<SumTable<TailReplay.Sum>> {
    private static final RowType<ToDoubleFunction<TailReplay.Sum>> COLUMNS = new RowType<
                    ToDoubleFunction<TailReplay.Sum>>()
            .sums(EnumSet.allOf(TailReplay.Sum.class), ToDoubleFunction::applyAsDouble);

    @Override
    public String query() {
        return "counted-shares";
    }

    @Override
    public StructType schema() {
        return COLUMNS.schema();
    }

    @Override
    public long bytesPerCell() {
        return 200;
    }

    @Override
    public int mostTailsPerRound() {
        return Integer.MAX_VALUE;
    }

    @Override
    public Iterator<MergeTree.Piece<SumTable<TailReplay.Sum>>> replay(
            Attribution attribution, List<Target> round, Iterator<Block> blocks) {
        return new TailReplay(attribution, round.stream().map(Target::tail).toList()).over(blocks);
    }

    @Override
    public SumTable<TailReplay.Sum> merge(SumTable<TailReplay.Sum> first, SumTable<TailReplay.Sum> second) {
        return first.merge(second);
    }

    @Override
    public List<Row> rowsOf(SumTable<TailReplay.Sum> sums, Target target) {
        return IntStream.range(0, sums.rows())
                .mapToObj(group -> COLUMNS.rowOf(sum -> sums.get(group, sums.has(sum) ? sum : standInFor(sum))))
                .toList();
    }

    /** Weights of 1 equal their squares. The query uses the halves only if paths are weighted. */
    private static TailReplay.Sum standInFor(TailReplay.Sum sum) {
        return sum == TailReplay.Sum.ABOVE_WWG ? TailReplay.Sum.ABOVE_WG : TailReplay.Sum.TIED_WG;
    }

    @Override
    public OptionalDouble otherShortfall(SumTable<TailReplay.Sum> sums, Target target) {
        return OptionalDouble.empty();
    }
}
