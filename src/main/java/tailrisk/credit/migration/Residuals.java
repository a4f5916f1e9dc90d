package tailrisk.credit.migration;

import tailrisk.numerics.RandomStream;
import tailrisk.numerics.TailQuantile;

/**
 * A name's own standard normal on each path of a group, which follows from a key and the lane alone.
 *
 * <p>It is the quantile of a uniform that is drawn in two parts. Its first seven bits, its <em>digit</em>, are one byte of a
 * random word that eight lanes share. The other bits are drawn only where the digit leaves a migration possible.
 */
final class Residuals {
    static final int LANES = 256;
    static final int WORDS = LANES / Long.BYTES;
    static final int DIGITS = 128;

    private static final int DIGIT_BITS = 7;

    /** The least chance, 2^-53, which keeps a residual within 9 of 0. */
    private static final long LEAST = 1L << 11;

    /** By the top bit of the uniform. Looking it up is quicker than turning the sign bit of a double. */
    private static final double[] SIGNS = {1, -1};

    private Residuals() {}

    static long word(long key, int number) {
        return RandomStream.mix(key + number * RandomStream.GOLDEN_GAMMA);
    }

    /** Eight words serve 64 lanes, interleaved so that one flag from each byte of each makes a mask in the lanes' order. */
    static int wordOf(int lane) {
        return (lane >> 6 << 3) | (lane & 7);
    }

    /** Where a lane's byte starts in its word. */
    static int shiftOf(int lane) {
        return lane & 0x38;
    }

    /** Takes the lane's word. */
    static double of(long key, long word, int lane) {
        long digit = word >>> shiftOf(lane) << (Long.SIZE - DIGIT_BITS);
        long uniform = digit | word(key, WORDS + lane) >>> DIGIT_BITS;
        // The upper half is mirrored into the lower one.
        return SIGNS[(int) (digit >>> 63) & 1] * TailQuantile.of((uniform ^ (digit >> 63)) | LEAST);
    }
}
