package tailrisk.analysis.valuation;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import tailrisk.instrument.Schedule;
import tailrisk.numerics.Exponential;

/**
 * The part of accrued floating interest that is not linear in the short rate, at one valuation date.
 *
 * <p>Over a period a unit grows by exp(x) times today's forecast, where x is the integral of the short rate less that
 * forecast. The {@link Basis} holds x exactly, and this class adds q(x) = exp(x) - 1 - x. A path gives q for each
 * <em>span</em> between two of its stops that some period needs, so all positions share a few terms. A period whose ends
 * are stops is exact. Another takes a blend of the spans around it, each scaled by the square of the ratio of their
 * lengths, since q is nearly x squared over 2.
 */
final class Compounding implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Today, and then the end of each step. */
    private final double[] times;

    /** Rising. Each is the index of its first time x the number of times + the index of its last. */
    private final long[] spans;

    /** A period in which interest accrues. */
    record Period(double from, double to) {}

    private record Share(long span, double weight) {}

    Compounding(double[] stops, Collection<Period> periods) {
        times = DoubleStream.concat(DoubleStream.of(0), Arrays.stream(stops)).toArray();
        spans = periods.stream()
                .flatMap(period -> sharesOf(period).stream())
                .mapToLong(Share::span)
                .distinct()
                .sorted()
                .toArray();
    }

    int terms() {
        return spans.length;
    }

    /** Adds the weights that give an amount times q over a period. This class's terms start at an offset. */
    void spread(Period period, double amount, double[] weights, int offset) {
        if (spans.length == 0) {
            return;
        }
        for (Share share : sharesOf(period)) {
            weights[offset + Objects.checkIndex(Arrays.binarySearch(spans, share.span()), spans.length)] +=
                    amount * share.weight();
        }
    }

    /** Writes the terms of one path, whose integrals up to each stop it finds in the same array. */
    void fill(double[] basis, int firstStop, int offset) {
        for (int term = 0; term < spans.length; term++) {
            int from = (int) (spans[term] / times.length);
            int to = (int) (spans[term] % times.length);
            double departure = basis[firstStop + to - 1] - (from == 0 ? 0 : basis[firstStop + from - 1]);
            basis[offset + term] = Exponential.exp(departure) - 1 - departure;
        }
    }

    /** Bilinear in the period's two ends. */
    private List<Share> sharesOf(Period period) {
        double from = place(period.from());
        double to = place(period.to());
        List<Share> shares = new ArrayList<>();
        double total = 0;
        for (int first = (int) from; first <= Math.ceil(from); first++) {
            for (int last = Math.max((int) to, first + 1); last <= Math.ceil(to); last++) {
                double nearness = (1 - Math.abs(first - from)) * (1 - Math.abs(last - to));
                double ratio = (period.to() - period.from()) / (times[last] - times[first]);
                shares.add(new Share((long) first * times.length + last, nearness * ratio * ratio));
                total += nearness;
            }
        }
        double whole = total;
        return shares.stream()
                .map(share -> new Share(share.span(), share.weight() / whole))
                .toList();
    }

    /** A time as an index into the times, with a fraction if it lies between two. */
    private double place(double time) {
        int found = Arrays.binarySearch(times, time - Schedule.SAME_TIME);
        int next = found >= 0 ? found : -found - 1;
        return times[next] <= time + Schedule.SAME_TIME
                ? next
                : next - (times[next] - time) / (times[next] - times[next - 1]);
    }
}
