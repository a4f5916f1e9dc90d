package tailrisk.credit.sweep;

/** Some of the paths on which one name's score is below its last threshold. The arrays are reused. */
public final class Hits {
    static final int CAPACITY = 256;

    /** Offsets in the batch. A name comes at most once on a path. */
    public final int[] paths = new int[CAPACITY];

    /** The number of the first threshold that the score is below. */
    public final int[] steps = new int[CAPACITY];

    /** Set only for a sink that asks for them. */
    public final double[] scores = new double[CAPACITY];

    /** Receives a sweep's hits, in an order that depends on the book and the batch alone. */
    public interface Sink {
        void add(int name, Hits hits, int count);

        /** Scores take longer to find than steps. */
        default boolean needsScores() {
            return false;
        }
    }
}
