package tailrisk.importance;

import java.util.Arrays;
import java.util.Optional;

/** Arithmetic on short vectors, without the allocation and the error compensation of Commons Math. */
final class Vectors {
    private Vectors() {}

    static double dot(double[] first, double[] second) {
        double sum = 0;
        for (int at = 0; at < first.length; at++) {
            sum += first[at] * second[at];
        }
        return sum;
    }

    static void addMultiple(double[] target, double multiple, double[] addend) {
        for (int at = 0; at < target.length; at++) {
            target[at] += multiple * addend[at];
        }
    }

    /** Empty for a vector too short to have a direction. */
    static Optional<double[]> unit(double[] vector) {
        double length = Math.sqrt(dot(vector, vector));
        return length < 1e-100
                ? Optional.empty()
                : Optional.of(Arrays.stream(vector).map(entry -> entry / length).toArray());
    }
}
