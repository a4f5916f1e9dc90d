package tailrisk.engine;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tailrisk.numerics.ReproducibleSums;
import tailrisk.simulation.Averager;
import tailrisk.simulation.Grouping;

/**
 * The sums of one tail over some paths, with each name's own default averaged out. On a path, a group's <em>a</em> is
 * the weighted mean of what it loses in outcomes that are in the tail, and its <em>b</em> the same in the window around
 * VaR. The path's <em>u</em> is its own weight in the tail, its <em>v</em> that in the window, and its <em>e</em> its
 * weighted excess over VaR.
 */
final class AveragedSums {
    /** "all" is the whole book's a or b. A size sets the share that a group takes of the gap between those and the truth.
     * A half is like b, but of one half of VaR's own interval, and its mass is like v. */
    private static final List<String> OF_GROUP = List.of(
            "a", "aa", "a_all", "au", "ae", "b", "bb", "b_all", "bv", "size_a", "size_b", "lower_half", "upper_half");

    private static final List<String> OF_BOOK = List.of(
            "all_a",
            "all_aa",
            "all_au",
            "all_ae",
            "all_b",
            "all_bb",
            "all_bv",
            "u",
            "e",
            "uu",
            "ue",
            "ee",
            "v",
            "vv",
            "lower_mass",
            "upper_mass",
            "all_size_a",
            "all_size_b",
            "all_lower_half",
            "all_upper_half");

    /** As the query knows them. */
    static final List<String> SUMS =
            Stream.concat(OF_GROUP.stream(), OF_BOOK.stream()).toList();

    private static final int SIZE_A = OF_GROUP.indexOf("size_a");

    /** A gap of more errors than this is no chance. */
    private static final double MOST_ERRORS = 4;

    /** Nor is a smaller share of ES worth a word. */
    private static final double LEAST_GAP = 1e-3;

    /** An outcome's loss is a sum of rounded amounts, so it ties with a path's loss only to a few of their last bits. */
    private static final double ROUNDING = 1e-15;

    private final Averager.Outcomes outcomes;
    private final Cut cut;
    private final double tieShare;
    private final List<Groups> groupings;

    /** By entry: its a and b on the path in hand, and their sums, each times the chance that the part is not hit. */
    private final double[] inTail;

    private final double[] inWindow;
    private final double[] sizeInTail;
    private final double[] sizeInWindow;
    private final double[] inLowerHalf;
    private final double[] inUpperHalf;
    private final double[] ofBook = new double[OF_BOOK.size()];

    AveragedSums(Averager.Outcomes outcomes, List<Grouping> groupings, Cut cut, double tieShare) {
        this.outcomes = outcomes;
        this.cut = cut;
        this.tieShare = tieShare;
        this.groupings = groupings.stream()
                .map(grouping -> new Groups(grouping, outcomes.part))
                .toList();
        inTail = new double[outcomes.part.length];
        inWindow = new double[inTail.length];
        sizeInTail = new double[inTail.length];
        sizeInWindow = new double[inTail.length];
        inLowerHalf = new double[inTail.length];
        inUpperHalf = new double[inTail.length];
    }

    /** By how much a name must raise this loss to bring it into the window. */
    static double shortfall(Cut cut, double loss) {
        return cut.window().low()
                - loss
                - 4 * ROUNDING * (Math.abs(loss) + Math.abs(cut.window().low()));
    }

    /** Adds the path whose outcomes are filled in. */
    void add(double loss, double weight) {
        int entries = outcomes.countReaching(shortfall(cut, loss));
        weigh(entries, loss, weight);
        double a = 0;
        double b = 0;
        boolean touchesWindow = false;
        for (int entry = 0; entry < entries; entry++) {
            a += inTail[entry];
            b += inWindow[entry];
            touchesWindow |= inWindow[entry] != 0;
        }
        double u = weight * tailShare(loss, 0);
        double e = weight * Math.max(0, loss - cut.threshold());
        double v = weight * cut.window().share(loss);
        double[] terms = {
            a,
            a * a,
            a * u,
            a * e,
            b,
            b * b,
            b * v,
            u,
            e,
            u * u,
            u * e,
            e * e,
            v,
            v * v,
            v > 0 && cut.isInLowerHalf(loss) ? weight : 0,
            v > 0 && cut.isInUpperHalf(loss) ? weight : 0
        };
        for (int sum = 0; sum < terms.length; sum++) {
            ofBook[sum] += terms[sum];
        }
        for (Groups groups : groupings) {
            groups.addTail(inTail, entries, a, u, e);
            if (touchesWindow) {
                groups.addWindow(inWindow, entries, b, v);
            }
        }
    }

    private void weigh(int entries, double loss, double weight) {
        double size = Math.abs(loss) + Math.abs(cut.threshold());
        double high = cut.window().high();
        double tailChance = 0;
        double windowChance = 0;
        double lowerChance = 0;
        double upperChance = 0;
        double spared = 1;
        for (int entry = 0; entry < entries; entry++) {
            if (outcomes.startsName[entry]) {
                tailChance = 0;
                windowChance = 0;
                lowerChance = 0;
                upperChance = 0;
                spared = 1;
            }
            spared -= outcomes.chance[entry];
            double outcome = loss + outcomes.change[entry];
            double slack = ROUNDING * (size + outcomes.reach[entry]);
            if (outcome > high + slack) {
                tailChance += outcomes.chance[entry];
            } else {
                tailChance += outcomes.chance[entry] * tailShare(outcome, slack);
                double inside = cut.window().share(outcome, slack);
                windowChance += outcomes.chance[entry] * inside;
                if (inside > 0) {
                    lowerChance += outcome >= cut.lower() - slack && outcome <= cut.threshold() + slack
                            ? outcomes.chance[entry]
                            : 0;
                    upperChance += outcome >= cut.threshold() - slack && outcome <= cut.upper() + slack
                            ? outcomes.chance[entry]
                            : 0;
                }
            }
            inTail[entry] = weight * outcomes.loss[entry] * tailChance;
            inWindow[entry] = weight * outcomes.loss[entry] * windowChance;
            if (windowChance != 0) {
                inLowerHalf[entry] += weight * outcomes.loss[entry] * lowerChance;
                inUpperHalf[entry] += weight * outcomes.loss[entry] * upperChance;
            }
            if (spared > 0) {
                sizeInTail[entry] += inTail[entry] * spared;
                sizeInWindow[entry] += inWindow[entry] * spared;
            }
        }
    }

    private double tailShare(double loss, double slack) {
        return loss > cut.threshold() + slack ? 1 : loss >= cut.threshold() - slack ? tieShare : 0;
    }

    /** How many numbers a chunk's sums take. Each chunk has a copy of the book's. */
    static int sizeOf(GroupChunk chunk) {
        return chunk.groups() * OF_GROUP.size() + OF_BOOK.size();
    }

    /** The {@link #SUMS} of one of the groups of a chunk. */
    static List<Double> sumsOf(ReproducibleSums chunk, int group, int groups) {
        return IntStream.concat(
                        IntStream.range(group * OF_GROUP.size(), (group + 1) * OF_GROUP.size()),
                        IntStream.range(groups * OF_GROUP.size(), chunk.size()))
                .mapToObj(chunk::get)
                .toList();
    }

    /** Moves the sums so far into those of this tail's chunks. */
    void flush(Map<GroupChunk, ReproducibleSums> totals) {
        netWithinNames(sizeInTail);
        netWithinNames(sizeInWindow);
        List<double[]> byEntry = List.of(sizeInTail, sizeInWindow, inLowerHalf, inUpperHalf);
        for (int at = 0; at < byEntry.size(); at++) {
            for (Groups groups : groupings) {
                groups.addEntries(SIZE_A + at, byEntry.get(at));
            }
            ofBook[ofBook.length - byEntry.size() + at] =
                    Arrays.stream(byEntry.get(at)).reduce(0, Double::sum);
        }
        totals.forEach((chunk, total) -> {
            groupings.get(chunk.grouping()).flush(chunk, total);
            for (int sum = 0; sum < ofBook.length; sum++) {
                total.add(chunk.groups() * OF_GROUP.size() + sum, ofBook[sum]);
            }
        });
        Arrays.fill(ofBook, 0);
        byEntry.forEach(sums -> Arrays.fill(sums, 0));
    }

    /** Turns signed sums into sizes that add up to the size of each name's net sum, so a matched name has none. */
    private void netWithinNames(double[] sums) {
        for (int first = 0, end = 0; first < sums.length; first = end) {
            double net = 0;
            double gross = 0;
            do {
                net += sums[end];
                gross += Math.abs(sums[end++]);
            } while (end < sums.length && !outcomes.startsName[end]);
            for (int entry = first; gross > 0 && entry < end; entry++) {
                sums[entry] = Math.abs(sums[entry]) * (Math.abs(net) / gross);
            }
        }
    }

    /**
     * The ES that a tail's averages add up to, if that is further from the paths' own than noise explains. Some name then
     * matters that has defaulted on too few paths, or on none.
     */
    static OptionalDouble otherShortfall(ReproducibleSums chunk, AveragedReplay.Target target) {
        ToDoubleFunction<String> sum = name -> chunk.get(chunk.size() - OF_BOOK.size() + OF_BOOK.indexOf(name));
        double var = target.cut().threshold();
        double mass = sum.applyAsDouble("u");
        // Of each path's a less its own weighted loss in the tail, which is var x u + e.
        double gap = sum.applyAsDouble("all_a") - var * mass - sum.applyAsDouble("e");
        double squares = sum.applyAsDouble("all_aa")
                + sum.applyAsDouble("ee")
                - 2 * sum.applyAsDouble("all_ae")
                + var * (var * sum.applyAsDouble("uu") + 2 * (sum.applyAsDouble("ue") - sum.applyAsDouble("all_au")));
        double error = Math.sqrt(Math.max(0, squares - gap * gap / target.pathsUsed()));
        return Math.abs(gap) > Math.max(MOST_ERRORS * error, LEAST_GAP * sum.applyAsDouble("all_size_a"))
                        && sum.applyAsDouble("all_size_a") > 0
                ? OptionalDouble.of(sum.applyAsDouble("all_a") / mass)
                : OptionalDouble.empty();
    }

    /** One grouping. Groups are ranked by their first entry, so the first entries touch only the first groups. */
    private static final class Groups {
        /** Negative for a group that cannot lose. */
        private final int[] rankOfGroup;

        private final int[] rankOfEntry;

        /** By a number of entries: the ranks that they touch. */
        private final int[] ranksOfFirst;

        /** By sum and rank. */
        private final double[][] sums;

        private final double[] onPath;

        Groups(Grouping grouping, int[] partOfEntry) {
            rankOfGroup = new int[grouping.size()];
            Arrays.fill(rankOfGroup, -1);
            rankOfEntry = new int[partOfEntry.length];
            ranksOfFirst = new int[partOfEntry.length + 1];
            int ranks = 0;
            for (int entry = 0; entry < partOfEntry.length; entry++) {
                int group = grouping.groupOf(partOfEntry[entry]);
                if (rankOfGroup[group] < 0) {
                    rankOfGroup[group] = ranks++;
                }
                rankOfEntry[entry] = rankOfGroup[group];
                ranksOfFirst[entry + 1] = ranks;
            }
            sums = new double[OF_GROUP.size()][ranks];
            onPath = new double[ranks];
        }

        void addTail(double[] byEntry, int entries, double ofBook, double u, double e) {
            double[] own = byRank(byEntry, entries);
            int ranks = ranksOfFirst[entries];
            addPowers(0, own, ranks, ofBook);
            addMultiple(sums[3], own, ranks, u);
            addMultiple(sums[4], own, ranks, e);
        }

        void addWindow(double[] byEntry, int entries, double ofBook, double v) {
            double[] own = byRank(byEntry, entries);
            addPowers(5, own, ranksOfFirst[entries], ofBook);
            addMultiple(sums[8], own, ranksOfFirst[entries], v);
        }

        private double[] byRank(double[] byEntry, int entries) {
            if (ranksOfFirst[entries] == entries) {
                return byEntry;
            }
            Arrays.fill(onPath, 0, ranksOfFirst[entries], 0);
            for (int entry = 0; entry < entries; entry++) {
                onPath[rankOfEntry[entry]] += byEntry[entry];
            }
            return onPath;
        }

        /** To three sums in a row: the values, their squares, and their products with the book's. */
        private void addPowers(int first, double[] own, int ranks, double ofBook) {
            addMultiple(sums[first], own, ranks, 1);
            double[] squares = sums[first + 1];
            for (int rank = 0; rank < ranks; rank++) {
                squares[rank] += own[rank] * own[rank];
            }
            addMultiple(sums[first + 2], own, ranks, ofBook);
        }

        private static void addMultiple(double[] sum, double[] own, int ranks, double factor) {
            for (int rank = 0; rank < ranks; rank++) {
                sum[rank] += factor * own[rank];
            }
        }

        void addEntries(int sum, double[] byEntry) {
            for (int entry = 0; entry < rankOfEntry.length; entry++) {
                sums[sum][rankOfEntry[entry]] += byEntry[entry];
            }
        }

        void flush(GroupChunk chunk, ReproducibleSums total) {
            for (int offset = 0; offset < chunk.groups(); offset++) {
                int rank = rankOfGroup[chunk.firstGroup() + offset];
                for (int sum = 0; rank >= 0 && sum < sums.length; sum++) {
                    total.add(offset * sums.length + sum, sums[sum][rank]);
                    sums[sum][rank] = 0;
                }
            }
        }
    }
}
