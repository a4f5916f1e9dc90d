package tailrisk.numerics;

/** A standard normal for every path and index, which can be read in any order. Not thread-safe. */
public final class NormalField {
    private final RandomStream keys;
    private final RandomStream retries;

    public NormalField(long seed, String purpose) {
        keys = RandomStream.of(seed, purpose);
        retries = RandomStream.of(seed, purpose + " retries");
    }

    /** What {@link #at} needs of a path. */
    public long keyOf(long path) {
        keys.select(path);
        return keys.nextLong();
    }

    public double at(long pathKey, int index) {
        return NormalZiggurat.fromBits(RandomStream.mix(pathKey + index * RandomStream.GOLDEN_GAMMA), retries);
    }
}
