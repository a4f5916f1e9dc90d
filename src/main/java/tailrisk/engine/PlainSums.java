package tailrisk.engine;

/**
 * Rows of sums that are named by an enum. They are plain doubles, whose bits depend on the order of adding, so they
 * serve within a block and then go into a {@link SumTable}.
 */
@SuppressWarnings("EnumOrdinal") // A map would be too slow for sums over paths.
final class PlainSums<S extends Enum<S>> {
    final int width;
    final double[] values;

    /** Each row has the enum's sums up to and including the last one given. */
    PlainSums(int rows, S last) {
        width = last.ordinal() + 1;
        values = new double[rows * width];
    }

    void add(int row, S sum, double term) {
        values[row * width + sum.ordinal()] += term;
    }

    /** To the first row. */
    void add(S sum, double term) {
        values[sum.ordinal()] += term;
    }
}
