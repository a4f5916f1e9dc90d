package tailrisk.analysis.defaults;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.stream.IntStream;
import tailrisk.credit.RandomRecovery;
import tailrisk.credit.sweep.FactorBatch;
import tailrisk.credit.sweep.Hits;
import tailrisk.credit.sweep.StepTotals;
import tailrisk.credit.sweep.Sweeper;

/**
 * Adds up what a sweep finds on a run of paths of one batch: each horizon's loss and number of defaults, and on request
 * the notional that is hit. One tally serves several books in turn. Not thread-safe.
 */
public final class LossTally {
    private final FactorBatch batch;
    private final int horizons;
    private final boolean countsNotional;
    private final IdentityHashMap<DefaultKernel, Tools> tools = new IdentityHashMap<>();

    /**
     * By path and horizon, side by side for the cache: what that horizon adds in loss, and in defaults. The loss is in whole
     * units, or at random recoveries the bits of a double.
     */
    private long[] counts = {};

    /** The same in notional, if it is asked for. */
    private double[] notionals = {};

    /** By hit: the normal behind its recovery, and its loss. */
    private final double[] normals = new double[Hits.CAPACITY];

    private final double[] drawn = new double[Hits.CAPACITY];

    private int first;
    private int paths;
    private DefaultKernel kernel;

    private record Tools(Sweeper sweeper, StepTotals totals) {}

    public LossTally(DefaultKernel kernel, FactorBatch batch, boolean countsNotional) {
        this.kernel = kernel;
        this.batch = batch;
        this.countsNotional = countsNotional;
        horizons = kernel.horizons.length;
    }

    /** Sweeps a book over so many paths of the batch in hand, from an offset on. */
    public void sweep(DefaultKernel book, int firstPath, int count) {
        kernel = book;
        first = firstPath;
        paths = count;
        int size = 2 * horizons * count;
        counts = counts.length < size ? new long[size] : counts;
        notionals = countsNotional && notionals.length < size / 2 ? new double[size / 2] : notionals;
        Arrays.fill(counts, 0, size, 0);
        Arrays.fill(notionals, 0, countsNotional ? size / 2 : 0, 0);
        Tools own = tools.computeIfAbsent(book, this::toolsFor);
        own.sweeper()
                .sweep(
                        Sweeper.Focus.ALL,
                        this::add,
                        hasAmounts() || count < batch.size()
                                ? null
                                : own.totals().into(counts));
        if (horizons > 1) {
            accumulate();
        }
    }

    private Tools toolsFor(DefaultKernel book) {
        int periods = book.schedule.firstPeriod(book.entityInSlot.length);
        return new Tools(
                book.newSweeper(batch),
                new StepTotals(
                        IntStream.range(0, periods)
                                .mapToLong(book.schedule::lossUnits)
                                .toArray(),
                        IntStream.range(0, periods)
                                .map(book.schedule::firstHorizon)
                                .toArray(),
                        horizons));
    }

    private boolean hasAmounts() {
        return countsNotional || kernel.model.recovery() != null;
    }

    private void add(Hits hits, int count) {
        int kept = paths == batch.size() ? count : keepOwnPaths(hits, count);
        RandomRecovery recovery = kernel.model.recovery();
        LossSchedule schedule = kernel.schedule;
        if (recovery != null) {
            drawLosses(recovery, hits, kept);
        }
        for (int hit = 0; hit < kept; hit++) {
            int period = hits.steps[hit];
            int at = (hits.paths[hit] - first) * horizons + schedule.firstHorizon(period);
            counts[2 * at] =
                    recovery == null ? counts[2 * at] + schedule.lossUnits(period) : plus(counts[2 * at], drawn[hit]);
            counts[2 * at + 1]++;
            if (countsNotional) {
                notionals[at] += schedule.notional(period);
            }
        }
    }

    private static long plus(long bitsOfSum, double amount) {
        return Double.doubleToRawLongBits(Double.longBitsToDouble(bitsOfSum) + amount);
    }

    private int keepOwnPaths(Hits hits, int count) {
        int kept = 0;
        for (int hit = 0; hit < count; hit++) {
            if (hits.paths[hit] >= first && hits.paths[hit] < first + paths) {
                hits.paths[kept] = hits.paths[hit];
                hits.steps[kept++] = hits.steps[hit];
            }
        }
        return kept;
    }

    /** Takes the hits in runs of one name and period, so that what they share is looked up once. */
    private void drawLosses(RandomRecovery recovery, Hits hits, int count) {
        LossSchedule schedule = kernel.schedule;
        CreditBook book = kernel.model.book();
        Arrays.fill(drawn, 0, count, 0);
        for (int from = 0, to = 0; from < count; from = to) {
            int period = hits.steps[from];
            int entity = kernel.entityInSlot[kernel.slotOf(period)];
            double side = recovery.sideOf(kernel.model.loadings(), entity);
            long identity = book.identity(entity);
            while (to < count && hits.steps[to] == period) {
                to++;
            }
            batch.indices(kernel.model.loadings(), entity, hits.paths, from, to, normals);
            for (int hit = from; hit < to; hit++) {
                normals[hit] = recovery.normalOf(side * normals[hit], batch.recoveryNoise(identity, hits.paths[hit]));
            }
            for (int position = schedule.firstAlive(period); position < schedule.endAlive(period); position++) {
                recovery.addLosses(book.recoveryRow(position), book.notional(position), normals, from, to, drawn);
            }
        }
    }

    private void accumulate() {
        boolean isInUnits = kernel.model.recovery() == null;
        for (int row = 0; row < paths; row++) {
            for (int at = row * horizons + 1; at < (row + 1) * horizons; at++) {
                long before = counts[2 * at - 2];
                counts[2 * at] =
                        isInUnits ? counts[2 * at] + before : plus(counts[2 * at], Double.longBitsToDouble(before));
                counts[2 * at + 1] += counts[2 * at - 1];
                if (countsNotional) {
                    notionals[at] += notionals[at - 1];
                }
            }
        }
    }

    /** By a horizon, on one of the paths that were swept, counted from the first of them. */
    public double loss(int row, int horizon) {
        int at = 2 * (row * horizons + horizon);
        return kernel.model.recovery() == null
                ? kernel.model.book().amountOf(counts[at])
                : Double.longBitsToDouble(counts[at]);
    }

    public long defaults(int row, int horizon) {
        return counts[2 * (row * horizons + horizon) + 1];
    }

    public double notional(int row, int horizon) {
        return notionals[row * horizons + horizon];
    }
}
