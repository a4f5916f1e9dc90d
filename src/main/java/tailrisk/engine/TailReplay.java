package tailrisk.engine;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import tailrisk.simulation.Attribution;
import tailrisk.simulation.Grouping;

/**
 * Replays the paths in or near some tails, and sums each group's loss and squared loss: above VaR, at VaR, and in the
 * window around it. Within a block the sums are plain doubles in path order; across blocks they are reproducible.
 */
final class TailReplay implements Attribution.PartSink {
    /** Named as in {@link CutSums}, with g for the group's loss. The last four are kept only for weighted paths. */
    enum Sum {
        ABOVE_WG,
        ABOVE_WWGG,
        TIED_WG,
        TIED_WWGG,
        WINDOW_WG,
        WINDOW_WGG,
        ABOVE_WWG,
        TIED_WWG,
        LOWER_HALF_WG,
        UPPER_HALF_WG
    }

    private final Tail[] tails;
    private final boolean[] isCertain;
    private final boolean isWeighted;
    private final Attribution.Splitter splitter;
    private final GroupLosses[] pathLosses;
    private final List<GroupChunk> chunks;

    /** By chunk. */
    private final List<MergeTree.Piece<SumTable<Sum>>> totals = new ArrayList<>();

    /** By tail and grouping, with a row for each group. */
    private final List<List<PlainSums<Sum>>> blockSums = new ArrayList<>();

    /** The tails must be in order of series. */
    TailReplay(Attribution attribution, List<Tail> tails) {
        List<Grouping> groupings = attribution.groupings();
        this.tails = tails.toArray(Tail[]::new);
        isWeighted = tails.stream().anyMatch(tail -> tail.start().sample().isWeighted());
        Sum last = isWeighted ? Sum.UPPER_HALF_WG : Sum.WINDOW_WGG;
        isCertain = new boolean[tails.size()];
        for (int t = 0; t < isCertain.length; t++) {
            isCertain[t] = attribution.isCertain(tails.get(t).series());
            blockSums.add(groupings.stream()
                    .map(grouping -> new PlainSums<>(grouping.size(), last))
                    .toList());
        }
        splitter = attribution.newSplitter();
        pathLosses = groupings.stream().map(GroupLosses::new).toArray(GroupLosses[]::new);
        chunks = GroupChunk.covering(tails.size(), groupings);
        for (GroupChunk chunk : chunks) {
            totals.add(new MergeTree.Piece<>(totals.size(), new SumTable<>(chunk.groups(), last)));
        }
    }

    /** The sums of each of the chunks that {@link GroupChunk#covering} lists. */
    Iterator<MergeTree.Piece<SumTable<Sum>>> over(Iterator<Block> blocks) {
        blocks.forEachRemaining(block -> {
            for (int path = 0; path < block.paths; path++) {
                replay(block, path);
            }
            totals.forEach(total -> flush(chunks.get(total.number()), total.value()));
        });
        return totals.iterator();
    }

    private void replay(Block block, int path) {
        int splitSeries = -1;
        for (int t = 0; t < tails.length; t++) {
            Cut cut = tails[t].cut();
            double loss = cut.sample().valuesIn(block)[path];
            if (loss < cut.window().low() || (isCertain[t] && path > 0)) {
                continue;
            }
            if (cut.sample().series() != splitSeries) {
                splitSeries = cut.sample().series();
                for (GroupLosses losses : pathLosses) {
                    losses.clear();
                }
                splitter.split(block.firstPath + path, splitSeries, this);
            }
            for (int grouping = 0; grouping < pathLosses.length; grouping++) {
                addPath(
                        cut,
                        loss,
                        cut.sample().weightsIn(block)[path],
                        isCertain[t] ? block.paths : 1,
                        pathLosses[grouping],
                        blockSums.get(t).get(grouping));
            }
        }
    }

    /** A path stands for several copies of itself if the loss is certain. */
    private void addPath(Cut cut, double loss, double weight, int copies, GroupLosses losses, PlainSums<Sum> sums) {
        if (loss >= cut.threshold()) {
            boolean isAbove = loss > cut.threshold();
            losses.addTo(sums, isAbove ? Sum.ABOVE_WG : Sum.TIED_WG, copies * weight);
            losses.addSquaresTo(sums, isAbove ? Sum.ABOVE_WWGG : Sum.TIED_WWGG, copies * weight * weight);
            if (isWeighted) {
                losses.addTo(sums, isAbove ? Sum.ABOVE_WWG : Sum.TIED_WWG, weight * weight);
            }
        }
        if (loss <= cut.window().high()) {
            double shared = copies * weight * cut.window().share(loss);
            losses.addTo(sums, Sum.WINDOW_WG, shared);
            losses.addSquaresTo(sums, Sum.WINDOW_WGG, shared);
            if (isWeighted) {
                losses.addTo(sums, Sum.LOWER_HALF_WG, cut.isInLowerHalf(loss) ? weight : 0);
                losses.addTo(sums, Sum.UPPER_HALF_WG, cut.isInUpperHalf(loss) ? weight : 0);
            }
        }
    }

    @Override
    public void add(int part, double loss) {
        for (GroupLosses losses : pathLosses) {
            losses.add(part, loss);
        }
    }

    private void flush(GroupChunk chunk, SumTable<Sum> total) {
        PlainSums<Sum> sums = blockSums.get(chunk.tail()).get(chunk.grouping());
        for (int offset = 0; offset < chunk.groups(); offset++) {
            total.takeRow(offset, sums, chunk.firstGroup() + offset);
        }
    }
}
