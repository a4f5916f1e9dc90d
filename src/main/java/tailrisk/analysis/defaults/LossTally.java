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

    /** By path and horizon, side by side for the cache: what that horizon adds in units of loss, and in defaults. */
    private long[] counts = {};

    /** The same in loss at random recoveries, and in notional. */
    private double[] amounts = {};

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
        amounts = hasAmounts() && amounts.length < size ? new double[size] : amounts;
        Arrays.fill(counts, 0, size, 0);
        Arrays.fill(amounts, 0, hasAmounts() ? size : 0, 0);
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
        if (recovery != null) {
            drawLosses(recovery, hits, kept);
        }
        LossSchedule schedule = kernel.schedule;
        boolean hasAmounts = hasAmounts();
        for (int hit = 0; hit < kept; hit++) {
            int period = hits.steps[hit];
            int at = 2 * ((hits.paths[hit] - first) * horizons + schedule.firstHorizon(period));
            counts[at] += schedule.lossUnits(period);
            counts[at + 1]++;
            if (hasAmounts) {
                amounts[at] += drawn[hit];
                amounts[at + 1] += schedule.notional(period);
            }
        }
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
            for (; to < count && hits.steps[to] == period; to++) {
                int path = hits.paths[to];
                normals[to] = recovery.normalOf(
                        side * batch.index(kernel.model.loadings(), entity, path), batch.recoveryNoise(identity, path));
            }
            for (int position = schedule.firstAlive(period); position < schedule.endAlive(period); position++) {
                recovery.addLosses(book.recoveryRow(position), book.notional(position), normals, from, to, drawn);
            }
        }
    }

    private void accumulate() {
        for (int row = 0; row < paths; row++) {
            for (int at = 2 * row * horizons + 2; at < 2 * (row + 1) * horizons; at++) {
                counts[at] += counts[at - 2];
                if (hasAmounts()) {
                    amounts[at] += amounts[at - 2];
                }
            }
        }
    }

    /** By a horizon, on one of the paths that were swept, counted from the first of them. */
    public double loss(int row, int horizon) {
        int at = 2 * (row * horizons + horizon);
        return kernel.model.recovery() == null ? kernel.model.book().amountOf(counts[at]) : amounts[at];
    }

    public long defaults(int row, int horizon) {
        return counts[2 * (row * horizons + horizon) + 1];
    }

    public double notional(int row, int horizon) {
        return amounts[2 * (row * horizons + horizon) + 1];
    }
}
