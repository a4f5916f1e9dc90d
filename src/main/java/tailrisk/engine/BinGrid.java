package tailrisk.engine;

/**
 * Divides a closed range into bins. Each end has a bin to itself, since a floor or a cap can hold many paths.
 *
 * @param isByMagnitude whether the bins between hold equally many doubles, which is nearly a log scale, or are equally wide
 */
record BinGrid(double low, double high, int bins, boolean isByMagnitude) {
    /** It never falls as the value rises. */
    int binOf(double value) {
        if (value == low) {
            return 0;
        }
        if (value == high) {
            return bins - 1;
        }
        double share = isByMagnitude ? stepsFromLow(value) / stepsFromLow(high) : (value - low) / (high - low);
        return 1 + Math.min(bins - 3, (int) (share * (bins - 2)));
    }

    private double stepsFromLow(double value) {
        long steps = placeOf(value) - placeOf(low);
        // From a large negative number to a large positive one, they overflow.
        return steps >= 0 ? (double) steps : 0x1p64 + (double) steps;
    }

    /** The least value of a bin that has one, or else of a later bin. */
    double leastOf(int bin) {
        long from = placeOf(low);
        long to = placeOf(high);
        while (from < to) {
            long middle = (from >> 1) + (to >> 1) + (from & to & 1);
            if (binOf(valueAt(middle)) < bin) {
                from = middle + 1;
            } else {
                to = middle;
            }
        }
        return valueAt(from);
    }

    /** The greatest value of a bin that has one. */
    double greatestOf(int bin) {
        return bin == 0 ? low : bin == bins - 1 ? high : Math.nextDown(leastOf(bin + 1)) + 0.0;
    }

    /** Numbers the doubles in their order, with one place for zero. */
    private static long placeOf(double value) {
        long magnitude = Double.doubleToRawLongBits(Math.abs(value));
        return value < 0 ? -magnitude : magnitude;
    }

    private static double valueAt(long place) {
        return place < 0 ? -Double.longBitsToDouble(-place) : Double.longBitsToDouble(place);
    }
}
