package tailrisk.engine;

import java.util.Arrays;
import tailrisk.engine.AveragedChunk.OfGroup;
import tailrisk.simulation.Grouping;

/**
 * Adds the entries of {@link AveragedSums} up by the groups of one grouping. Groups are ranked by their first entry, so
 * the first entries touch only the first groups.
 */
final class AveragedGroups {
    /** Negative for a group that cannot lose. */
    private final int[] rankOfGroup;

    private final int[] rankOfEntry;

    /** By a number of entries: the ranks that they touch. */
    private final int[] ranksOfFirst;

    /** By sum and rank, a form in which the JIT turns the loops into vector code. */
    private final double[][] sums;

    private final double[] onPath;

    AveragedGroups(Grouping grouping, int[] partOfEntry) {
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
        sums = new double[OfGroup.values().length][ranks];
        onPath = new double[ranks];
    }

    void addTail(double[] byEntry, int entries, double ofBook, double u, double e) {
        double[] own = byRank(byEntry, entries);
        int ranks = ranksOfFirst[entries];
        addMultiple(OfGroup.A, own, ranks, 1);
        addSquares(OfGroup.AA, own, ranks);
        addMultiple(OfGroup.A_ALL, own, ranks, ofBook);
        addMultiple(OfGroup.AU, own, ranks, u);
        addMultiple(OfGroup.AE, own, ranks, e);
    }

    void addWindow(double[] byEntry, int entries, double ofBook, double v) {
        double[] own = byRank(byEntry, entries);
        int ranks = ranksOfFirst[entries];
        addMultiple(OfGroup.B, own, ranks, 1);
        addSquares(OfGroup.BB, own, ranks);
        addMultiple(OfGroup.B_ALL, own, ranks, ofBook);
        addMultiple(OfGroup.BV, own, ranks, v);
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

    @SuppressWarnings("EnumOrdinal") // A map would be too slow for sums over paths.
    private double[] column(OfGroup sum) {
        return sums[sum.ordinal()];
    }

    private void addMultiple(OfGroup sum, double[] own, int ranks, double factor) {
        double[] totals = column(sum);
        for (int rank = 0; rank < ranks; rank++) {
            totals[rank] += factor * own[rank];
        }
    }

    private void addSquares(OfGroup sum, double[] own, int ranks) {
        double[] totals = column(sum);
        for (int rank = 0; rank < ranks; rank++) {
            totals[rank] += own[rank] * own[rank];
        }
    }

    void addEntries(OfGroup sum, double[] byEntry) {
        double[] totals = column(sum);
        for (int entry = 0; entry < rankOfEntry.length; entry++) {
            totals[rankOfEntry[entry]] += byEntry[entry];
        }
    }

    /** Moves the sums of a chunk's groups into its table. */
    void flush(GroupChunk chunk, SumTable<OfGroup> table) {
        for (OfGroup sum : OfGroup.values()) {
            double[] totals = column(sum);
            for (int offset = 0; offset < chunk.groups(); offset++) {
                int rank = rankOfGroup[chunk.firstGroup() + offset];
                if (rank >= 0) {
                    table.add(offset, sum, totals[rank]);
                    totals[rank] = 0;
                }
            }
        }
    }
}
