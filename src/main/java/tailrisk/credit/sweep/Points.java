package tailrisk.credit.sweep;

import tailrisk.credit.DefaultSampler;
import tailrisk.numerics.Exponential;
import tailrisk.numerics.Logarithm;
import tailrisk.numerics.RandomStream;

/**
 * A unit Poisson process over the columns of a cell, from its lowest point up. A column is a path. Its lowest point is a
 * unit exponential, independent of every other column's, and is the name's own residual on that path.
 *
 * <p>Heights are multiplied by the number of columns, so that the gap between two points is a unit exponential. A sum of
 * those is minus the log of a product of uniforms. So points are held as products, and most need no logarithm.
 */
final class Points {
    /** A product of {@link Hits#CAPACITY} uniforms is always far above exp(-this). */
    private static final double DEEPEST = 700;

    private static final int COLUMN_BITS = 26;

    /** Of the points in hand: falling products, and columns. */
    final double[] products = new double[Hits.CAPACITY];

    final int[] columns = new int[Hits.CAPACITY];

    /** The height that the products count from. */
    double base;

    private long state;
    private long width;

    void start(long key, int columnCount) {
        state = RandomStream.mix(key);
        width = columnCount;
        base = 0;
    }

    /** Draws the next points below a height, and returns how many. If they fill the arrays, call {@link #goOn} for more. */
    int drawUpTo(double height) {
        double floor = productAt(height);
        double product = 1;
        long counter = state;
        long columnCount = width;
        int count = 0;
        for (; count < Hits.CAPACITY; count++) {
            counter += RandomStream.GOLDEN_GAMMA;
            long bits = RandomStream.mix(counter);
            // The top 38 bits, as the middle of their step.
            product *= Double.longBitsToDouble((bits >>> COLUMN_BITS << 14) | 0x3FF0_0000_0000_2000L) - 1;
            if (product <= floor) {
                break;
            }
            products[count] = product;
            columns[count] = (int) ((bits & ((1L << COLUMN_BITS) - 1)) * columnCount >>> COLUMN_BITS);
        }
        state = counter;
        return count;
    }

    void goOn() {
        base -= Logarithm.of(products[Hits.CAPACITY - 1]);
    }

    private double productAt(double height) {
        double rise = height - base;
        return rise < DEEPEST ? Exponential.exp(-rise) : 0;
    }

    /** How many of the first points in hand lie below a height. */
    int countBelow(double height, int count) {
        if (height <= base) {
            return 0;
        }
        double floor = productAt(height);
        int low = 0;
        // Without a branch on the outcome, which could not be predicted.
        for (int size = count; size > 1; size -= size >> 1) {
            low += (size >> 1) & -DefaultSampler.isBelow(floor, products[low + (size >> 1)]);
        }
        return low + DefaultSampler.isBelow(floor, products[low]);
    }
}
