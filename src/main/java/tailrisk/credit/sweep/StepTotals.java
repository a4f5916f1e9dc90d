package tailrisk.credit.sweep;

import java.util.Arrays;

/**
 * Where a sweep may add up most hits itself, which is quicker than listing them. Each step has an amount and belongs to
 * one of some buckets. Not thread-safe.
 */
public final class StepTotals {
    final long[] amountOfStep;
    final int[] bucketOfStep;

    /** Of the cell in hand, by bucket and column. They are together in the cache, as its paths are not. */
    long[] amounts = {};

    int[] counts = {};

    private final int buckets;
    private long[] byPath = {};

    public StepTotals(long[] amountOfStep, int[] bucketOfStep, int buckets) {
        this.amountOfStep = amountOfStep;
        this.bucketOfStep = bucketOfStep;
        this.buckets = buckets;
    }

    /** Sets the array to add to. It has, by path of the batch and then by bucket, an amount and a number of hits. */
    public StepTotals into(long[] sums) {
        byPath = sums;
        return this;
    }

    void enter(int columns) {
        if (counts.length < buckets * columns) {
            amounts = new long[buckets * columns];
            counts = new int[amounts.length];
        }
    }

    void leave(int[] paths, int firstColumn, int columns) {
        for (int bucket = 0; bucket < buckets; bucket++) {
            for (int column = 0; column < columns; column++) {
                int at = 2 * (paths[firstColumn + column] * buckets + bucket);
                byPath[at] += amounts[bucket * columns + column];
                byPath[at + 1] += counts[bucket * columns + column];
            }
        }
        Arrays.fill(amounts, 0, buckets * columns, 0);
        Arrays.fill(counts, 0, buckets * columns, 0);
    }
}
