package tailrisk.credit.migration;

import java.util.Arrays;
import java.util.stream.IntStream;
import tailrisk.credit.DefaultSampler;
import tailrisk.credit.sweep.FactorBatch;

/**
 * Finds, name by name, the paths of a group on which a name leaves its rating. Word-wide arithmetic tests the digits of
 * {@link Residuals} against a {@link Screen}, eight paths at a time. Only the paths that pass get a whole residual and a
 * score. Not thread-safeLanes.
 */
public final class Mover {
    private static final long LOW_BITS = 0x7F7F_7F7F_7F7F_7F7FL;

    private static final int[] ALL_LANES = IntStream.range(0, Residuals.LANES).toArray();

    private final FactorBatch batch;
    private final double[][] scratch = new double[2][Residuals.LANES];
    private final long[] offsets = new long[Residuals.WORDS];
    private final long[] safeCounts = new long[Residuals.WORDS];
    private final long[] words = new long[Residuals.WORDS];
    private final double[] perScale = new double[Residuals.LANES];

    /** By lane: the index of the name in hand. */
    private final double[] indices = new double[Residuals.LANES];

    // Of the paths that passed the screen.
    private final int[] lanes = new int[Residuals.LANES];
    private final int[] states = new int[Residuals.LANES];
    private final double[] scores = new double[Residuals.LANES];

    /** Hears of the names in the {@link LadderBook#order} of their book. */
    public interface Sink {
        /** The first so many entries of the arrays are the name's states on some lanes. On all others it keeps its rating. The arrays are reused. */
        void moved(int name, int[] lanes, int[] states, int count);
    }

    /** The batch must hold one group of paths at a time. */
    public Mover(FactorBatch batch) {
        this.batch = batch;
    }

    /** On the group that the batch holds. */
    public void move(LadderBook book, Sink sink) {
        Arrays.setAll(perScale, lane -> 1 / batch.scale(lane));
        int indexHeld = -1;
        for (Screen screen : book.screens) {
            screen.bound(batch, scratch, offsets, safeCounts);
            if (screen.sharesIndexOf >= 0 && screen.sharesIndexOf != indexHeld) {
                batch.indices(book.loadings, screen.sharesIndexOf, ALL_LANES, 0, Residuals.LANES, indices);
            }
            indexHeld = screen.sharesIndexOf;
            for (int name : screen.names) {
                long key = batch.keyOf(book.identities[name], 0);
                int count = pass(key);
                for (int at = 0; screen.sharesIndexOf < 0 && at < count; at++) {
                    indices[lanes[at]] = batch.index(book.loadings, name, lanes[at]);
                }
                score(book, name, key, count);
                findStates(book, name, count);
                sink.moved(name, lanes, states, count);
            }
        }
    }

    private int pass(long key) {
        int count = 0;
        for (int first = 0; first < Residuals.WORDS; first += Long.BYTES) {
            long safeLanes = 0;
            for (int at = 0; at < Long.BYTES; at++) {
                long word = Residuals.word(key, first + at);
                words[first + at] = word;
                long shiftedDigits = ((word & LOW_BITS) + offsets[first + at]) & LOW_BITS;
                safeLanes = safeLanes >>> 1 | ((shiftedDigits + safeCounts[first + at]) & ~LOW_BITS);
            }
            for (long openLanes = ~safeLanes; openLanes != 0; openLanes &= openLanes - 1) {
                lanes[count++] = first * Byte.SIZE + Long.numberOfTrailingZeros(openLanes);
            }
        }
        return count;
    }

    private void score(LadderBook book, int name, long key, int count) {

        double weight = book.residualWeights[name];
        double beta = book.loadings.beta(name);
        for (int at = 0; at != count; at++) {
            int lane = lanes[at];
            scores[at] = (weight * Residuals.of(key, words[Residuals.wordOf(lane)], lane) - beta * indices[lane])
                    * perScale[lane];
        }
    }

    /** The guess is right for all but a few scores, and takes no branch, since none could be predicted. */
    private void findStates(LadderBook book, int name, int count) {
        byte[] ratingsPassed = book.ratingsPassed[name];
        double[] thresholds = book.thresholds;
        int first = book.firstThreshold[name];
        int lastDefault = book.defaultStates[name] - 1;
        double lastPeriodStart = lastDefault > 0 ? thresholds[first + lastDefault - 1] : Double.NEGATIVE_INFINITY;
        double periodBeforeStart = lastDefault > 1 ? thresholds[first + lastDefault - 2] : Double.NEGATIVE_INFINITY;
        for (int at = 0; at != count; at++) {
            double score = scores[at];
            int guess = lastDefault
                    + ratingsPassed[LadderBook.cellOf(score)]
                    - DefaultSampler.isBelow(score, lastPeriodStart);
            states[at] = score < thresholds[first + guess] && score >= periodBeforeStart
                    ? guess
                    : book.climb(name, guess, score);
        }
    }
}
