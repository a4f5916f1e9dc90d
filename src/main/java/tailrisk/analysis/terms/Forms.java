package tailrisk.analysis.terms;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Many finished {@link Form}s in a few arrays, numbered in the order in which they were added. */
public final class Forms implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Two to a form: its constant, and its value if the market stays as it is. */
    private final double[] heads;

    /** The chunks of a form run from its entry here up to the next form's. */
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
        double[] terms = values.rows;
        int row = lane * values.width;
        double sum = heads[2 * form];
        // Most forms have one chunk, and a loop that the JIT does not unroll starts quickest.
        int chunk = firstChunk[form];
        for (int end = firstChunk[form + 1]; chunk != end; chunk++) {
            int weight = Terms.CHUNK * chunk;
            int term = row + placeOfChunk[chunk];
            sum += (weights[weight] * terms[term] + weights[weight + 1] * terms[term + 1])
                    + (weights[weight + 2] * terms[term + 2] + weights[weight + 3] * terms[term + 3])
                    + (weights[weight + 4] * terms[term + 4] + weights[weight + 5] * terms[term + 5]);
        }
        return sum;
    }

    /** If the market stays as it is today. */
    public double unchanged(int form) {
        return heads[2 * form + 1];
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
            form.chunks.forEach((place, own) -> {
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
