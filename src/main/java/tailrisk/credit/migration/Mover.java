package tailrisk.credit.migration;

import java.util.Arrays;
import tailrisk.credit.sweep.FactorBatch;

/**
 * Finds, name by name, the paths of a group on which a name leaves its rating. Word-wide arithmetic tests the digits of
 * {@link Residuals} against a {@link Screen}, eight paths at a time. Only the paths that pass get a whole residual and a
 * score. Not thread-safe.
 */
public final class Mover {
    private static final long LOW_BITS = 0x7F7F_7F7F_7F7F_7F7FL;

    private final FactorBatch batch;
    private final double[][] scratch = new double[2][Residuals.LANES];
    private final long[] offsets = new long[Residuals.WORDS];
    private final long[] rooms = new long[Residuals.WORDS];
    private final long[] words = new long[Residuals.WORDS];
    private final double[] perScale = new double[Residuals.LANES];

    // Of the paths that passed the screen, and then of those on which the name moved.
    private final int[] lanes = new int[Residuals.LANES];
    private final int[] states = new int[Residuals.LANES];
    private final double[] scores = new double[Residuals.LANES];

    /** Hears of the moves, in an order that depends on the book alone. */
    public interface Sink {
        /** The first so many entries of the arrays are the name's new states on those lanes. The arrays are reused. */
        void moved(int name, int[] lanes, int[] states, int count);
    }

    /** The batch must hold one group of paths at a time. */
    public Mover(FactorBatch batch) {
        this.batch = batch;
    }

    /** On the group that the batch holds. */
    public void move(LadderBook book, Sink sink) {
        Arrays.setAll(perScale, lane -> 1 / batch.scale(lane));
        for (Screen screen : book.screens) {
            screen.bound(batch, scratch, offsets, rooms);
            for (int name : screen.names) {
                long key = batch.keyOf(book.identities[name], 0);
                int count = pass(key);
                score(book, name, key, count);
                sink.moved(name, lanes, states, keepMoves(book, name, count));
            }
        }
    }

    private int pass(long key) {
        int count = 0;
        for (int first = 0; first < Residuals.WORDS; first += Long.BYTES) {
            long safe = 0;
            for (int at = 0; at < Long.BYTES; at++) {
                long word = Residuals.word(key, first + at);
                words[first + at] = word;
                long turned = ((word & LOW_BITS) + offsets[first + at]) & LOW_BITS;
                safe = safe >>> 1 | ((turned + rooms[first + at]) & ~LOW_BITS);
            }
            for (long open = ~safe; open != 0; open &= open - 1) {
                lanes[count++] = first * Byte.SIZE + Long.numberOfTrailingZeros(open);
            }
        }
        return count;
    }

    private void score(LadderBook book, int name, long key, int count) {
        batch.indices(book.loadings, name, lanes, 0, count, scores);
        double weight = book.residualWeights[name];
        double beta = book.loadings.beta(name);
        for (int at = 0; at < count; at++) {
            int lane = lanes[at];
            scores[at] = (weight * Residuals.of(key, words[Residuals.wordOf(lane)], lane) - beta * scores[at])
                    * perScale[lane];
        }
    }

    private int keepMoves(LadderBook book, int name, int count) {
        byte[] passed = book.passed[name];
        int lastDefault = book.defaultStates[name] - 1;
        int start = book.startStates[name];
        int kept = 0;
        for (int at = 0; at < count; at++) {
            int state = book.climb(name, lastDefault + passed[LadderBook.cellOf(scores[at])], scores[at]);
            lanes[kept] = lanes[at];
            states[kept] = state;
            // Without a branch, which could not be predicted.
            kept += -(state ^ start) >>> 31;
        }
        return kept;
    }
}
