package tailrisk.engine;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What lies in each of some spans, and how many paths lie between them. */
final class Census implements BlockAggregate<Census> {
    private static final long serialVersionUID = 1L;

    private final Spans spans;
    private final SpanContents[] contents;
    private final long[] gaps;
    private transient @Nullable SpanScanner scanner;

    Census(Spans spans, SpanContents[] contents) {
        this.spans = spans;
        this.contents = contents;
        gaps = new long[spans.gapPlaces()];
    }

    @Override
    public void add(Block block) {
        if (scanner == null) {
            scanner = new SpanScanner(spans);
        }
        scanner.scan(block, gaps, (span, value, mass) -> contents[span].add(value, mass));
    }

    @Override
    public Census merge(Census other) {
        for (int span = 0; span < contents.length; span++) {
            contents[span].merge(other.contents[span]);
        }
        for (int gap = 0; gap < gaps.length; gap++) {
            gaps[gap] += other.gaps[gap];
        }
        return this;
    }

    SpanContents contentsOf(int span) {
        return contents[span];
    }

    /**
     * Narrows the bracket of a whole sample of equal paths, if the sample has spans here. They may be poor guesses: a rank
     * that lies in a gap gets that gap as its bracket.
     */
    List<Bracket> locate(Bracket whole) {
        int sample = spans.numberOf(whole.ranking().sample());
        if (sample < 0) {
            return List.of(whole);
        }
        List<Bracket> found = new ArrayList<>();
        Narrowing walk = new Narrowing(whole);
        double from = whole.low();
        for (int span = spans.first(sample); ; span++) {
            boolean isLast = span == spans.end(sample);
            long gap = gaps[spans.gapBelow(sample, span)];
            if (!walk.passes(gap)) {
                found.add(walk.take(from, isLast ? whole.high() : Math.nextDown(spans.low[span]) + 0.0, gap, gap));
            }
            if (isLast) {
                walk.finish();
                return found;
            }
            long mass = contents[span].mass();
            if (!walk.passes(mass)) {
                found.addAll(contents[span].narrow(walk.take(spans.low[span], spans.high[span], mass, mass)));
            }
            from = Math.nextUp(spans.high[span]) + 0.0;
        }
    }
}
