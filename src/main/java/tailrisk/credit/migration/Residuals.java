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

    private static final int REST_BITS = 45;
    private static final long ONE = Double.doubleToRawLongBits(1);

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
        long digit = (word >>> shiftOf(lane)) & (DIGITS - 1);
        // All ones in the upper half, which is mirrored into the lower one.
        long mirror = -(digit >>> 6);
        long bits =
                ((digit ^ mirror) & (DIGITS - 1)) << REST_BITS | word(key, WORDS + lane) >>> (Long.SIZE - REST_BITS);
        double lower = TailQuantile.of(Double.longBitsToDouble(bits | ONE | 1) - 1);
        return Double.longBitsToDouble(Double.doubleToRawLongBits(lower) ^ (mirror << 63));
    }
}
