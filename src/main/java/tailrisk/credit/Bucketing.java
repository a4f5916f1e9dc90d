package tailrisk.credit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import tailrisk.numerics.Normal;

/**
 * Sorts names into buckets of similar conditional default probability. More buckets waste fewer draws on survivors, but
 * each costs time on every path. The choice affects speed and which random numbers a name gets, never a distribution,
 * and it depends on the book alone.
 */
final class Bucketing {
    /** The time to visit a bucket, in units of the time to test one name. */
    private static final double BUCKET_COST = 1.5;

    private static final int SLICES = 16;
    private static final int MAX_DEPTH = 32;
    private static final double NODE_SPACING = 0.25;
    private static final int NODES_EACH_SIDE = 16;
    private static final double[] NODE_WEIGHTS = IntStream.rangeClosed(0, 2 * NODES_EACH_SIDE)
            .mapToDouble(node -> Normal.density(factorAt(node)) * NODE_SPACING)
            .toArray();

    private static final List<ToDoubleFunction<Envelope>> AXES =
            List.of(name -> squash(name.level()), name -> squash(name.highestSlope()));

    private final Envelope[] names;
    private final double[] nameCost;

    /** The indices of a bucket's names, in rising order, and their envelope. */
    static final class Bucket {
        final int[] members;
        final Envelope envelope;

        private Bucket(int[] members, Envelope envelope) {
            this.members = members;
            this.envelope = envelope;
        }
    }

    private record Cut(ToDoubleFunction<Envelope> axis, double lowest, double width, int slice, double cost) {
        int sliceOf(Envelope name) {
            return Math.min(SLICES - 1, (int) ((axis.applyAsDouble(name) - lowest) / width * SLICES));
        }
    }

    private Bucketing(Envelope[] names) {
        this.names = names;
        this.nameCost =
                Arrays.stream(names).mapToDouble(Bucketing::expectedCandidates).toArray();
    }

    /** Buckets the given members of {@code names}. */
    static List<Bucket> of(Envelope[] names, int[] members) {
        return members.length == 0 ? List.of() : new Bucketing(names).divide(members, 0);
    }

    /** Splits deeply and then keeps a split only if it pays, because one cut alone often gains nothing. */
    private List<Bucket> divide(int[] members, int depth) {
        Envelope whole = Envelope.EMPTY;
        for (int member : members) {
            whole = whole.union(names[member]);
        }
        List<Bucket> undivided = List.of(new Bucket(members, whole));
        double wholeCost = cost(whole);
        if (depth == MAX_DEPTH || wholeCost - leastCost(members) < BUCKET_COST) {
            return undivided;
        }
        Cut cut = cheaper(bestCut(members, AXES.get(0)), bestCut(members, AXES.get(1)));
        if (cut.cost() == Double.POSITIVE_INFINITY) {
            return undivided;
        }
        List<Bucket> divided = new ArrayList<>(divide(side(members, cut, true), depth + 1));
        divided.addAll(divide(side(members, cut, false), depth + 1));
        double dividedCost = 0;
        for (Bucket bucket : divided) {
            dividedCost += cost(bucket.envelope);
        }
        return dividedCost < wholeCost ? divided : undivided;
    }

    private int[] side(int[] members, Cut cut, boolean lower) {
        return Arrays.stream(members)
                .filter(member -> (cut.sliceOf(names[member]) < cut.slice()) == lower)
                .toArray();
    }

    private Cut bestCut(int[] members, ToDoubleFunction<Envelope> axis) {
        double lowest = Double.POSITIVE_INFINITY;
        double highest = Double.NEGATIVE_INFINITY;
        for (int member : members) {
            lowest = Math.min(lowest, axis.applyAsDouble(names[member]));
            highest = Math.max(highest, axis.applyAsDouble(names[member]));
        }
        Cut best = new Cut(axis, lowest, highest - lowest, 0, Double.POSITIVE_INFINITY);
        if (highest == lowest) {
            return best;
        }
        Envelope[] slices = new Envelope[SLICES];
        Arrays.fill(slices, Envelope.EMPTY);
        for (int member : members) {
            int slice = best.sliceOf(names[member]);
            slices[slice] = slices[slice].union(names[member]);
        }
        for (int slice = 1; slice < SLICES; slice++) {
            double cost = cost(union(slices, 0, slice)) + cost(union(slices, slice, SLICES));
            best = cheaper(best, new Cut(axis, lowest, highest - lowest, slice, cost));
        }
        return best;
    }

    private static Envelope union(Envelope[] slices, int from, int to) {
        return Arrays.stream(slices, from, to).reduce(Envelope.EMPTY, Envelope::union);
    }

    private static Cut cheaper(Cut first, Cut second) {
        return second.cost() < first.cost() ? second : first;
    }

    /** The cost of one bucket that fitted every member perfectly. */
    private double leastCost(int[] members) {
        double cost = BUCKET_COST;
        for (int member : members) {
            cost += nameCost[member];
        }
        return cost;
    }

    private static double cost(Envelope bucket) {
        return BUCKET_COST + expectedCandidates(bucket);
    }

    private static double expectedCandidates(Envelope bucket) {
        double chance = 0;
        for (int node = 0; node < NODE_WEIGHTS.length; node++) {
            chance += NODE_WEIGHTS[node] * HazardBound.chance(bucket.cell(factorAt(node)));
        }
        return bucket.names() * chance;
    }

    private static double factorAt(int node) {
        return (node - NODES_EACH_SIDE) * NODE_SPACING;
    }

    /** Keeps order and maps into [-1, 1], so that a name with PD 1 or loading 1 leaves room to cut the others. */
    private static double squash(double x) {
        return Double.isInfinite(x) ? Math.signum(x) : x / (4 + Math.abs(x));
    }
}
