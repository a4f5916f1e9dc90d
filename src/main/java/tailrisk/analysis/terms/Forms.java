package tailrisk.analysis.terms;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import tailrisk.market.Factor;
import tailrisk.numerics.ColumnMath;

/** Many finished {@link Form}s in a few arrays, numbered in the order in which they were added. */
public final class Forms implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int HEAD = ColumnMath.ROW;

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
     * On each lane of a group, a sum of forms. Their heads are added up as they are, which suits vector code, and meet the
     * terms only once. Not thread-safe.
     */
    public static final class Sums {
        private static final int FORMS_AHEAD = 16;

        /** A megabyte of doubles. Fewer stay in the processor's cache from one group to the next. */
        private static final int MOST_CACHED = 1 << 17;

        private final ColumnMath columns = ColumnMath.fastest();
        private final double[] sums = new double[HEAD * Factor.LANES];

        /** Where {@link #readAhead} leaves what it reads, so that the reads are not compiled away. */
        private final double[] discarded = new double[1];

        /** Forms are added in rising order, with gaps. Reading every one a little early lets the processor fetch them as one stream. */
        private void readAhead(double[] heads, int first, int end) {
            for (int at = HEAD * (first + FORMS_AHEAD);
                    at < Math.min(heads.length, HEAD * (end + FORMS_AHEAD));
                    at += HEAD) {
                discarded[0] += heads[at];
            }
        }

        public void clear() {
            Arrays.fill(sums, 0);
        }

        /**
         * Adds a form on each of the first so many of some lanes.
         *
         * @param choices by the place in the list of lanes: which of the forms from {@code first} up to {@code end} it takes
         */
        public void add(Forms forms, int first, int end, int[] lanes, int[] choices, int count, Terms.Values values) {
            if (forms.heads.length > MOST_CACHED) {
                readAhead(forms.heads, first, end);
            }
            columns.addRows(forms.heads, first, choices, lanes, count, sums);
            if (forms.firstChunk[first] != forms.firstChunk[end]) {
                for (int at = 0; at < count; at++) {
                    sums[HEAD * lanes[at]] += forms.rest(first + choices[at], values.rows, lanes[at] * values.width);
                }
            }
        }

        /** Adds what has been valued already, on the lane's market and on today's. */
        public void add(int lane, double value, double unchanged) {
            sums[HEAD * lane] += value;
            sums[HEAD * lane + 1] += unchanged;
        }

        public double on(Terms.Values values, int lane) {
            return sums[HEAD * lane] + product(sums, HEAD * lane + 2, values.rows, lane * values.width);
        }

        public double unchanged(int lane) {
            return sums[HEAD * lane + 1];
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
        return (weights[weight + 5] * terms[term + 5] + weights[weight] * terms[term])
                + (weights[weight + 1] * terms[term + 1] + weights[weight + 2] * terms[term + 2])
                + (weights[weight + 3] * terms[term + 3] + weights[weight + 4] * terms[term + 4]);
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
