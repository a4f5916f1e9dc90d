package tailrisk.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import tailrisk.simulation.Attribution;
import tailrisk.simulation.Averager;
import tailrisk.simulation.Batches;

/**
 * Replays the paths that one name could bring into some tails, batch by batch, for their {@link AveragedSums}. Within a
 * batch the sums are plain doubles in path order; across batches they are reproducible.
 */
final class AveragedReplay {
    private final Batches batches;
    private final Averager averager;
    private final List<Loss> losses = new ArrayList<>();
    private final List<MergeTree.Piece<AveragedChunk>> totals = new ArrayList<>();

    /** A tail, the paths to use for it, and its sums. */
    private record Open(Cut cut, Thinning thinning, AveragedSums sums, Map<GroupChunk, AveragedChunk> totals) {}

    AveragedReplay(
            Attribution attribution,
            Batches batches,
            List<Allocation.Target> targets,
            Function<Allocation.Target, Thinning> thinningOf) {
        this.batches = batches;
        averager = attribution.newAverager();
        List<Open> tails = new ArrayList<>();
        for (Allocation.Target target : targets) {
            Cut cut = target.tail().cut();
            AveragedSums sums = new AveragedSums(
                    averager.outcomesOf(cut.sample().series()), attribution.groupings(), cut, target.tieShare());
            tails.add(new Open(cut, thinningOf.apply(target), sums, new LinkedHashMap<>()));
        }
        for (GroupChunk chunk : GroupChunk.covering(targets.size(), attribution.groupings())) {
            AveragedChunk total = AveragedChunk.empty(chunk.groups());
            tails.get(chunk.tail()).totals().put(chunk, total);
            totals.add(new MergeTree.Piece<>(totals.size(), total));
        }
        tails.stream()
                .collect(Collectors.groupingBy(tail -> tail.cut().sample()))
                .forEach((sample, own) -> losses.add(new Loss(sample, own)));
    }

    /** The sums of each of the chunks that {@link GroupChunk#covering} lists. The blocks must make up whole batches. */
    Iterator<MergeTree.Piece<AveragedChunk>> over(Iterator<Block> blocks) {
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
            List<Open> active = tails.stream()
                    .filter(tail -> tail.thinning().keepsRunOf(block.firstPath))
                    .toList();
            Optional<Cut> lowest = active.stream()
                    .map(Open::cut)
                    .min(Comparator.comparingDouble(cut -> cut.window().low()));
            double[] losses = sample.valuesIn(block);
            for (int row = 0; lowest.isPresent() && row < block.paths; row++) {
                if (AveragedSums.shortfall(lowest.get(), losses[row]) <= mostReach) {
                    consider(active, block.firstPath + row, losses[row], sample.weightsIn(block)[row]);
                }
            }
        }

        private void consider(List<Open> active, long path, double loss, double weight) {
            double shortfall = Double.POSITIVE_INFINITY;
            for (Open tail : active) {
                if (tail.thinning().keeps(path)) {
                    shortfall = Math.min(shortfall, AveragedSums.shortfall(tail.cut(), loss));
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
                        .filter(tail -> tail.thinning().keepsRunOf(paths[0]))
                        .forEach(tail -> tail.sums().flush(tail.totals()));
                count = 0;
            }
        }

        private void visit(int at) {
            for (Open tail : tails) {
                if (tail.thinning().keeps(paths[at]) && AveragedSums.shortfall(tail.cut(), values[at]) <= mostReach) {
                    tail.sums().add(values[at], weights[at]);
                }
            }
        }
    }
}
