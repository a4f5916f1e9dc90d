package tailrisk.analysis.defaults;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Map;
import tailrisk.credit.RandomRecovery;
import tailrisk.credit.sweep.FactorBatch;
import tailrisk.credit.sweep.Hits;
import tailrisk.credit.sweep.Sweeper;

/**
 * Adds up what a sweep finds on a run of paths of one batch: each horizon's loss and number of defaults, and on request
 * the notional that is hit. One tally serves several books in turn. Not thread-safe.
 */
public final class LossTally {
    private final FactorBatch batch;
    private final int horizons;
    private final boolean countsNotional;
    private final Map<DefaultKernel, Sweeper> sweepers = new IdentityHashMap<>();

    /** By path and horizon, side by side for the cache: what that horizon adds in units of loss, and in defaults. */
    private long[] counts = {};

    /** The same in loss at random recoveries, and in notional. */
    private double[] amounts = {};

    private int first;
    private int paths;
    private DefaultKernel kernel;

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
        sweepers.computeIfAbsent(book, own -> own.newSweeper(batch)).sweep(Sweeper.Focus.ALL, this::add);
        if (horizons > 1) {
            accumulate();
        }
    }

    private boolean hasAmounts() {
        return countsNotional || kernel.model.recovery() != null;
    }

    private void add(int slot, Hits hits, int count) {
        LossSchedule schedule = kernel.schedule;
        int firstPeriod = schedule.firstPeriod(slot);
        if (paths == batch.size() && schedule.firstPeriod(slot + 1) == firstPeriod + 1) {
            addAlike(hits.paths, count, 2 * schedule.firstHorizon(firstPeriod), schedule.lossUnits(firstPeriod));
        } else {
            addByPeriod(firstPeriod, hits, count);
        }
        if (hasAmounts()) {
            addAmounts(kernel.entityInSlot[slot], firstPeriod, hits, count);
        }
    }

    /** The usual case: a whole batch, and a name whose defaults all cost the same and show at the same horizon. */
    private void addAlike(int[] hitPaths, int count, int offset, long units) {
        long[] sums = counts;
        int stride = 2 * horizons;
        for (int hit = 0; hit < count; hit++) {
            int at = hitPaths[hit] * stride + offset;
            sums[at] += units;
            sums[at + 1]++;
        }
    }

    private void addByPeriod(int firstPeriod, Hits hits, int count) {
        for (int hit = 0; hit < count; hit++) {
            int row = hits.paths[hit] - first;
            if (row >= 0 && row < paths) {
                int period = firstPeriod + hits.steps[hit];
                int at = 2 * (row * horizons + kernel.schedule.firstHorizon(period));
                counts[at] += kernel.schedule.lossUnits(period);
                counts[at + 1]++;
            }
        }
    }

    private void addAmounts(int entity, int firstPeriod, Hits hits, int count) {
        LossSchedule schedule = kernel.schedule;
        CreditBook book = kernel.model.book();
        RandomRecovery recovery = kernel.model.recovery();
        for (int hit = 0; hit < count; hit++) {
            int row = hits.paths[hit] - first;
            if (row >= 0 && row < paths) {
                int period = firstPeriod + hits.steps[hit];
                int at = 2 * (row * horizons + schedule.firstHorizon(period));
                amounts[at + 1] += schedule.notional(period);
                if (recovery != null) {
                    double normal = kernel.recoveryNormal(recovery, batch, entity, hits.paths[hit]);
                    for (int position = schedule.firstAlive(period); position < schedule.endAlive(period); position++) {
                        amounts[at] +=
                                book.notional(position) * (1 - recovery.rate(book.recoveryRow(position), normal));
                    }
                }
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
