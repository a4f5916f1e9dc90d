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

    /** Adds a multiple of each group's loss to one of the sums in its row. */
    <S extends Enum<S>> void addTo(PlainSums<S> sums, S sum, double multiple) {
        for (int hit = 0; hit < hits; hit++) {
            sums.add(hitGroups[hit], sum, multiple * losses[hitGroups[hit]]);
        }
    }

    /** The same for the square of its loss. */
    <S extends Enum<S>> void addSquaresTo(PlainSums<S> sums, S sum, double multiple) {
        for (int hit = 0; hit < hits; hit++) {
            double loss = losses[hitGroups[hit]];
            sums.add(hitGroups[hit], sum, multiple * loss * loss);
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
