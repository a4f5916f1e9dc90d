package tailrisk.numerics;

/**
 * A family of random streams, one per index, from which any stream can be selected at once and without allocation.
 *
 * <p>The generator is xoroshiro128++. Its state is a strong mix of seed, purpose and index, so no stream is a shifted
 * copy of its neighbour. Not thread-safe.
 */
public final class RandomStream {
    static final long GOLDEN_GAMMA = 0x9E3779B97F4A7C15L;

    private final long firstKey;
    private final long secondKey;
    private long low;
    private long high;

    private RandomStream(long key) {
        firstKey = mix(key + GOLDEN_GAMMA);
        secondKey = mix(firstKey + GOLDEN_GAMMA);
        select(0);
    }

    /** The streams for one use of a seed, positioned at the start of stream 0. Other purposes are independent. */
    public static RandomStream of(long seed, String purpose) {
        long key = mix(seed + GOLDEN_GAMMA);
        for (int i = 0; i < purpose.length(); i++) {
            key = mix(key + GOLDEN_GAMMA + purpose.charAt(i));
        }
        return new RandomStream(key);
    }

    /** Moves to the start of the stream with this index. */
    public void select(long index) {
        low = mix(index * GOLDEN_GAMMA + firstKey);
        // The forced bit rules out the all-zero state.
        high = mix(low ^ secondKey) | 1;
    }

    /** 64 uniform bits. */
    public long nextLong() {
        long first = low;
        long second = high;
        long result = Long.rotateLeft(first + second, 17) + first;
        second ^= first;
        low = Long.rotateLeft(first, 49) ^ second ^ (second << 21);
        high = Long.rotateLeft(second, 28);
        return result;
    }

    /** Uniform on [0, 1), in steps of 2^-52. */
    public double nextUniform() {
        return fraction(nextLong());
    }

    /** Exponential with mean 1. */
    public double nextExponential() {
        return ExponentialZiggurat.sample(this);
    }

    /** Standard normal. */
    public double nextNormal() {
        return HazardQuantile.of(nextExponential());
    }

    /** Fills a column with standard normals, faster than {@link #nextNormal} would, and so with other numbers. */
    public void fillNormals(double[] column) {
        for (int at = 0; at < column.length; at++) {
            column[at] = NormalZiggurat.sample(this);
        }
    }

    /** The top 52 bits as a number in [0, 1). A cast would make each draw of a loop wait for the last one, on JDK 17. */
    static double fraction(long bits) {
        return Double.longBitsToDouble((bits >>> 12) | 0x3FF0_0000_0000_0000L) - 1;
    }

    /** Stafford's thirteenth 64-bit finaliser, a bijection. */
    static long mix(long value) {
        long z = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
        return z ^ (z >>> 31);
    }
}
