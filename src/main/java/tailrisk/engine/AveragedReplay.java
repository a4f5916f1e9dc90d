package tailrisk.engine;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import tailrisk.numerics.ReproducibleSums;
import tailrisk.simulation.Attribution;
import tailrisk.simulation.Averager;
import tailrisk.simulation.Batches;

/**
 * Replays the paths that one name could bring into some tails, batch by batch, for their {@link AveragedSums}. Within a
 * batch the sums are plain doubles in path order; across batches they are reproducible.
 */
final class AveragedReplay {
    /** A task holds a batch of each tail's series. */
    static final int MOST_TAILS = 64;

    private final Batches batches;
    private final Averager averager;
    private final List<Loss> losses = new ArrayList<>();
    private final List<MergeTree.Piece<ReproducibleSums>> totals = new ArrayList<>();

    /** A tail, the share of the paths at its VaR that it holds, and the paths to use for it. */
    record Target(Cut cut, double tieShare, Thinning thinning) implements Serializable {
        double pathsUsed() {
            return (double) thinning.count(cut.sample().paths());
        }
    }

    private record Open(Target target, AveragedSums sums, Map<GroupChunk, ReproducibleSums> totals) {}

    AveragedReplay(Attribution attribution, Batches batches, List<Target> targets) {
        this.batches = batches;
        averager = attribution.newAverager();
        List<Open> tails = targets.stream()
                .map(target -> new Open(
                        target,
                        new AveragedSums(
                                averager.outcomesOf(target.cut().sample().series()),
                                attribution.groupings(),
                                target.cut(),
                                target.tieShare()),
                        new LinkedHashMap<>()))
                .toList();
        for (GroupChunk chunk : GroupChunk.covering(targets.size(), attribution.groupings())) {
            ReproducibleSums total = new ReproducibleSums(AveragedSums.sizeOf(chunk));
            tails.get(chunk.tail()).totals().put(chunk, total);
            totals.add(new MergeTree.Piece<>(totals.size(), total));
        }
        tails.stream()
                .collect(Collectors.groupingBy(tail -> tail.target().cut().sample()))
                .forEach((sample, own) -> losses.add(new Loss(sample, own)));
    }

    /** The sums of each of the chunks that {@link GroupChunk#covering} lists. The blocks must make up whole batches. */
    Iterator<MergeTree.Piece<ReproducibleSums>> over(Iterator<Block> blocks) {
        long batch = -1;
        while (blocks.hasNext()) {
            Block block = blocks.next();
            if (batches.of(block.firstPath) != batch) {
                batch = batches.of(block.firstPath);
                losses.forEach(Loss::replay);
            }
            losses.forEach(loss -> loss.gather(block));
        }
        losses.forEach(Loss::replay);
        return totals.iterator();
    }

    /** One series: its tails, and the paths of the batch in hand that they need. */
    private final class Loss {
        private final Sample sample;
        private final List<Open> tails;
        private final double mostReach;
        private final long[] paths = new long[batches.largest()];
        private final double[] values = new double[paths.length];
        private final double[] weights = new double[paths.length];
        private final double[] shortfalls = new double[paths.length];
        private int count;

        Loss(Sample sample, List<Open> tails) {
            this.sample = sample;
            this.tails = tails;
            mostReach = Arrays.stream(averager.outcomesOf(sample.series()).reach)
                    .max()
                    .orElse(Double.NEGATIVE_INFINITY);
        }

        void gather(Block block) {
            List<Target> active = tails.stream()
                    .map(Open::target)
                    .filter(target -> target.thinning().keepsRunOf(block.firstPath))
                    .toList();
            Optional<Cut> lowest = active.stream()
                    .map(Target::cut)
                    .min(Comparator.comparingDouble(cut -> cut.window().low()));
            double[] losses = sample.valuesIn(block);
            for (int row = 0; lowest.isPresent() && row < block.paths; row++) {
                if (AveragedSums.shortfall(lowest.get(), losses[row]) <= mostReach) {
                    consider(active, block.firstPath + row, losses[row], sample.weightsIn(block)[row]);
                }
            }
        }

        private void consider(List<Target> active, long path, double loss, double weight) {
            double shortfall = Double.POSITIVE_INFINITY;
            for (Target target : active) {
                if (target.thinning().keeps(path)) {
                    shortfall = Math.min(shortfall, AveragedSums.shortfall(target.cut(), loss));
                }
            }
            if (shortfall <= mostReach) {
                paths[count] = path;
                values[count] = loss;
                weights[count] = weight;
                shortfalls[count++] = shortfall;
            }
        }

        void replay() {
            if (count > 0) {
                averager.replay(sample.series(), Arrays.copyOf(paths, count), shortfalls, this::visit);
                tails.stream()
                        .filter(tail -> tail.target().thinning().keepsRunOf(paths[0]))
                        .forEach(tail -> tail.sums().flush(tail.totals()));
                count = 0;
            }
        }

        private void visit(int at) {
            for (Open tail : tails) {
                if (tail.target().thinning().keeps(paths[at])
                        && AveragedSums.shortfall(tail.target().cut(), values[at]) <= mostReach) {
                    tail.sums().add(values[at], weights[at]);
                }
            }
        }
    }
}
