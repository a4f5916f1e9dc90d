package tailrisk.engine;

import tailrisk.simulation.Grouping;

/** The loss of each group on one path, with a list of the groups that have one, so that clearing is cheap. */
final class GroupLosses {
    private final Grouping grouping;
    private final double[] losses;
    private final boolean[] isHit;
    private final int[] hitGroups;
    private int hits;

    GroupLosses(Grouping grouping) {
        this.grouping = grouping;
        losses = new double[grouping.size()];
        isHit = new boolean[grouping.size()];
        hitGroups = new int[grouping.size()];
    }

    void add(int part, double loss) {
        int group = grouping.groupOf(part);
        if (!isHit[group]) {
            isHit[group] = true;
            hitGroups[hits++] = group;
        }
        losses[group] += loss;
    }

    /** Adds a multiple of each group's loss to a sum in its row of a table. */
    void addTo(double[] table, int rowWidth, int column, double ofLoss) {
        for (int hit = 0; hit < hits; hit++) {
            table[hitGroups[hit] * rowWidth + column] += ofLoss * losses[hitGroups[hit]];
        }
    }

    /** The same, and a multiple of its square to the next sum. */
    void addTo(double[] table, int rowWidth, int column, double ofLoss, double ofSquare) {
        for (int hit = 0; hit < hits; hit++) {
            int group = hitGroups[hit];
            double loss = losses[group];
            table[group * rowWidth + column] += ofLoss * loss;
            table[group * rowWidth + column + 1] += ofSquare * loss * loss;
        }
    }

    void clear() {
        for (int hit = 0; hit < hits; hit++) {
            losses[hitGroups[hit]] = 0;
            isHit[hitGroups[hit]] = false;
        }
        hits = 0;
    }
}
