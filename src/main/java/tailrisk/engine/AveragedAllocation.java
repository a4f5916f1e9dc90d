package tailrisk.engine;

import java.lang.annotation.Target;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import tailrisk.engine.AveragedChunk.OfBook;
import tailrisk.engine.AveragedChunk.OfGroup;
import tailrisk.simulation.Attribution;
import tailrisk.simulation.Batches;

/**
 * Contributions with each name's own default averaged out.
 *
 * @param parts the number of positions, on which the cost of a tail path depends
 */
record AveragedAllocation(Batches batches, int parts) implements Allocation<AveragedChunk> {
    /** A task holds a batch of each tail's series. */
    private static final int MOST_TAILS = 64;

    /** A gap of more errors than this is no chance. */
    private static final double MOST_ERRORS = 4;

    /** Nor is a smaller share of ES worth a word. */
    private static final double LEAST_GAP = 1e-3;

    private static final RowType<Group> COLUMNS = new RowType<Group>()
            .number("m", Group::pathsUsed)
            .optional("other_es", group -> Sql.nullable(group.otherEs()))
            .sums(
                    EnumSet.allOf(OfGroup.class),
                    (group, sum) -> group.sums().groups().get(group.offset(), sum))
            .sums(EnumSet.allOf(OfBook.class), (group, sum) -> group.sums().sum(sum));

    private record Group(AveragedChunk sums, int offset, double pathsUsed, OptionalDouble otherEs) {}

    @Override
    public String query() {
        return "averaged-shares";
    }

    @Override
    public StructType schema() {
        return COLUMNS.schema();
    }

    @Override
    public long bytesPerCell() {
        return 440;
    }

    @Override
    public int mostTailsPerRound() {
        return MOST_TAILS;
    }

    @Override
    public Iterator<MergeTree.Piece<AveragedChunk>> replay(
            Attribution attribution, List<Target> round, Iterator<Block> blocks) {
        return new AveragedReplay(attribution, batches, round, this::thinningOf).over(blocks);
    }

    private Thinning thinningOf(Target target) {
        return Thinning.of(target.tail().start().sample().paths(), batches, target.effectivePaths(), parts);
    }

    private double pathsUsed(Target target) {
        return (double) thinningOf(target).count(target.tail().start().sample().paths());
    }

    @Override
    public AveragedChunk merge(AveragedChunk first, AveragedChunk second) {
        return new AveragedChunk(
                first.groups().merge(second.groups()), first.book().merge(second.book()));
    }

    @Override
    public List<Row> rowsOf(AveragedChunk sums, Target target) {
        double paths = pathsUsed(target);
        OptionalDouble otherEs = otherShortfall(sums, target);
        return IntStream.range(0, sums.groups().rows())
                .mapToObj(offset -> COLUMNS.rowOf(new Group(sums, offset, paths, otherEs)))
                .toList();
    }

    /** A gap means that some name matters that has defaulted on too few paths, or on none. */
    @Override
    public OptionalDouble otherShortfall(AveragedChunk sums, Target target) {
        double var = target.tail().cut().threshold();
        double mass = sums.sum(OfBook.U);
        // Of each path's a less its own weighted loss in the tail, which is var x u + e.
        double gap = sums.sum(OfBook.ALL_A) - var * mass - sums.sum(OfBook.E);
        double squares = sums.sum(OfBook.ALL_AA)
                + sums.sum(OfBook.EE)
                - 2 * sums.sum(OfBook.ALL_AE)
                + var * (var * sums.sum(OfBook.UU) + 2 * (sums.sum(OfBook.UE) - sums.sum(OfBook.ALL_AU)));
        double error = Math.sqrt(Math.max(0, squares - gap * gap / pathsUsed(target)));
        double size = sums.sum(OfBook.ALL_SIZE_A);
        return size > 0 && Math.abs(gap) > Math.max(MOST_ERRORS * error, LEAST_GAP * size)
                ? OptionalDouble.of(sums.sum(OfBook.ALL_A) / mass)
                : OptionalDouble.empty();
    }
}
