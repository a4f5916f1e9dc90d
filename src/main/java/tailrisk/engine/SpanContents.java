package tailrisk.engine;

import java.io.DataOutput;
import java.io.IOException;
import java.util.List;

/** What a pass keeps of the values in one {@link Span}. */
interface SpanContents {
    /** Adds a stretch of a batch. */
    void addAll(SpanSorter.Batch batch, int from, int to);

    /** Adds the other's values, which are of the same span. */
    void merge(SpanContents other);

    long mass();

    /** The parts of the span's bracket that hold its ranks. A rank is resolved once its part is a single value. */
    List<Bracket> narrow(Bracket bracket);

    /** Java's own serialisation would be slow, as a pass has tens of thousands of these. */
    void write(DataOutput out) throws IOException;
}
