package tailrisk.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import scala.Tuple2;
import tailrisk.numerics.ReproducibleSums;
import tailrisk.simulation.Attribution;
import tailrisk.simulation.Grouping;

/**
 * Replays the paths in or near some tails, and sums each group's loss and squared loss: above VaR, at VaR, and in the
 * window around it. Within a block the sums are plain doubles in path order; across blocks they are reproducible.
 */
final class TailReplay implements Attribution.PartSink {
    static final int SUMS_PER_GROUP = 6;
    private static final int ABOVE = 0;
    private static final int TIED = 2;
    private static final int WINDOW = 4;

    private final Tail[] tails;
    private final Attribution.Splitter splitter;
    private final GroupLosses[] pathLosses;
    private final List<Tuple2<GroupChunk, ReproducibleSums>> totals = new ArrayList<>();

    /** By tail and grouping. */
    private final double[][][] blockSums;

    /** The tails must be in order of series. */
    TailReplay(Attribution attribution, List<Tail> tails) {
        List<Grouping> groupings = attribution.groupings();
        this.tails = tails.toArray(Tail[]::new);
        splitter = attribution.newSplitter();
        pathLosses = groupings.stream().map(GroupLosses::new).toArray(GroupLosses[]::new);
        blockSums = new double[tails.size()][][];
        Arrays.setAll(
                blockSums,
                tail -> groupings.stream()
                        .map(grouping -> new double[grouping.size() * SUMS_PER_GROUP])
                        .toArray(double[][]::new));
        for (GroupChunk chunk : GroupChunk.covering(tails.size(), groupings)) {
            totals.add(new Tuple2<>(chunk, new ReproducibleSums(chunk.groups() * SUMS_PER_GROUP)));
        }
    }

    Iterator<Tuple2<GroupChunk, ReproducibleSums>> over(Iterator<Block> blocks) {
        blocks.forEachRemaining(block -> {
            for (int path = 0; path < block.paths; path++) {
                replay(block, path);
            }
            totals.forEach(total -> flush(total._1(), total._2()));
        });
        return totals.iterator();
    }

    private void replay(Block block, int path) {
        int splitSeries = -1;
        for (int t = 0; t < tails.length; t++) {
            Tail tail = tails[t];
            double loss = block.values[tail.series()][path];
            if (loss < tail.window().low()) {
                continue;
            }
            if (tail.series() != splitSeries) {
                splitSeries = tail.series();
                for (GroupLosses losses : pathLosses) {
                    losses.clear();
                }
                splitter.split(block.firstPath + path, splitSeries, this);
            }
            if (loss >= tail.valueAtRisk()) {
                accumulate(t, loss > tail.valueAtRisk() ? ABOVE : TIED, 1);
            }
            if (loss <= tail.window().high()) {
                accumulate(t, WINDOW, tail.window().weight(loss));
            }
        }
    }

    @Override
    public void add(int part, double loss) {
        for (GroupLosses losses : pathLosses) {
            losses.add(part, loss);
        }
    }

    private void accumulate(int tail, int column, double weight) {
        for (int grouping = 0; grouping < pathLosses.length; grouping++) {
            pathLosses[grouping].addTo(blockSums[tail][grouping], SUMS_PER_GROUP, column, weight);
        }
    }

    private void flush(GroupChunk chunk, ReproducibleSums total) {
        double[] sums = blockSums[chunk.tail()][chunk.grouping()];
        int first = chunk.firstGroup() * SUMS_PER_GROUP;
        for (int sum = 0; sum < total.size(); sum++) {
            if (sums[first + sum] != 0) {
                total.add(sum, sums[first + sum]);
                sums[first + sum] = 0;
            }
        }
    }
}
