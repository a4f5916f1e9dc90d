package tailrisk.engine;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A list of {@link Span}s in arrays, as it goes to the executors. Samples are numbered as they come in the list. */
final class Spans implements Serializable {
    private static final long serialVersionUID = 1L;

    final Ranking[] rankings;
    final double[] low;
    final double[] high;

    /** By sample, and one more. */
    private final int[] firstSpan;

    /** The spans must not overlap, and must be in order of sample and then of value. */
    Spans(List<Span> spans) {
        firstSpan = IntStream.rangeClosed(0, spans.size())
                .filter(at -> at == 0
                        || at == spans.size()
                        || spans.get(at).sample().index()
                                != spans.get(at - 1).sample().index())
                .toArray();
        rankings = Arrays.stream(firstSpan, 0, firstSpan.length - 1)
                .mapToObj(at -> spans.get(at).ranking())
                .toArray(Ranking[]::new);
        low = spans.stream().mapToDouble(span -> span.low() + 0.0).toArray();
        high = spans.stream().mapToDouble(span -> span.high() + 0.0).toArray();
    }

    int samples() {
        return rankings.length;
    }

    /** Negative if the sample has no span. */
    int numberOf(Sample sample) {
        return Arrays.binarySearch(
                rankings,
                new Ranking(sample, 1),
                Comparator.comparingInt(ranking -> ranking.sample().index()));
    }

    int first(int sample) {
        return firstSpan[sample];
    }

    int end(int sample) {
        return firstSpan[sample + 1];
    }

    /** Where the gap below a span is counted. The sample's end stands for the gap above its last span. */
    int gapBelow(int sample, int span) {
        return span + 2 * sample + 1;
    }

    /** Each sample has a spare place, a gap below each span, and one above the last. */
    int gapPlaces() {
        return low.length + 2 * samples();
    }
}
