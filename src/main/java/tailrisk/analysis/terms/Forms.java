package tailrisk.analysis.terms;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Many finished {@link Form}s in a few arrays, numbered in the order in which they were added. */
public final class Forms implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int HEAD = 2 + Terms.CHUNK;

    /**
     * For each form: its constant, its value if the market stays as it is, and its weights on the first chunk of terms. In
     * a book on one curve that is often all there is, so it stands together and needs no loop.
     */
    private final double[] heads;

    /** The other chunks of a form run from its entry here up to the next form's. */
    private final int[] firstChunk;

    private final int[] placeOfChunk;
    private final double[] weights;

    private Forms(Builder built) {
        heads = built.heads.build().toArray();
        firstChunk = built.firstChunk.build().toArray();
        placeOfChunk = built.placeOfChunk.build().toArray();
        weights = built.weights.build().toArray();
    }

    /** On one path. */
    public double on(int form, Terms.Values values, int lane) {
        int row = lane * values.width;
        return heads[HEAD * form] + product(heads, HEAD * form + 2, values.rows, row) + rest(form, values.rows, row);
    }

    /** If the market stays as it is today. */
    public double unchanged(int form) {
        return heads[HEAD * form + 1];
    }

    /**
     * For the first so many of some lanes, adds to two sums the value of a form on that lane, and its value unchanged.
     *
     * @param choices by the place in the list of lanes: which of the forms from {@code first} up to {@code end} it takes
     * @param sums two to a lane
     */
    public void addChosen(
            int first, int end, int[] lanes, int[] choices, int count, Terms.Values values, double[] sums) {
        double[] own = heads;
        double[] rows = values.rows;
        int width = values.width;
        for (int at = 0; at != count; at++) {
            int lane = lanes[at];
            int head = HEAD * (first + choices[at]);
            double change = product(own, head + 2, rows, lane * width) + own[head];
            sums[2 * lane + 1] += own[head + 1];
            sums[2 * lane] += change;
        }
        if (firstChunk[first] != firstChunk[end]) {
            for (int at = 0; at < count; at++) {
                sums[2 * lanes[at]] += rest(first + choices[at], rows, lanes[at] * width);
            }
        }
    }

    private double rest(int form, double[] rows, int row) {
        double sum = 0;
        for (int chunk = firstChunk[form]; chunk != firstChunk[form + 1]; chunk++) {
            sum += product(weights, Terms.CHUNK * chunk, rows, row + placeOfChunk[chunk]);
        }
        return sum;
    }

    /** Of one chunk. The last entries come first, so that their check of the bounds covers the others. */
    private static double product(double[] weights, int weight, double[] terms, int term) {
        return (weights[weight + 3] * terms[term + 3] + weights[weight] * terms[term])
                + (weights[weight + 1] * terms[term + 1] + weights[weight + 2] * terms[term + 2]);
    }

    /** Collects forms. */
    public static final class Builder {
        private final DoubleStream.Builder heads = DoubleStream.builder();
        private final IntStream.Builder firstChunk = IntStream.builder().add(0);
        private final IntStream.Builder placeOfChunk = IntStream.builder();
        private final DoubleStream.Builder weights = DoubleStream.builder();
        private int forms;
        private int chunks;

        /** The number that the next form gets. */
        public int size() {
            return forms;
        }

        /** Returns its number. */
        public int add(Form form) {
            heads.add(form.constant).add(form.unchanged);
            Arrays.stream(form.chunks.getOrDefault(0, new double[Terms.CHUNK])).forEach(heads);
            form.chunks.tailMap(Terms.CHUNK).forEach((place, own) -> {
                if (Arrays.stream(own).anyMatch(weight -> weight != 0)) {
                    placeOfChunk.add(place);
                    Arrays.stream(own).forEach(weights);
                    chunks++;
                }
            });
            firstChunk.add(chunks);
            return forms++;
        }

        public Forms build() {
            return new Forms(this);
        }
    }
}
