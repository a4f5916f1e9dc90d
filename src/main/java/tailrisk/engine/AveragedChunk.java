package tailrisk.engine;

import java.io.Serializable;

/**
 * The sums of one {@link GroupChunk} with each name's own default averaged out, and a copy of the whole book's.
 *
 * <p>On a path, a group's <em>a</em> is the weighted mean of what it loses in outcomes that are in the tail, and its
 * <em>b</em> the same in the window around VaR. "All" is the whole book's a or b. The path's <em>u</em> is its own weight
 * in the tail, its <em>v</em> that in the window, and its <em>e</em> its weighted excess over VaR. A sum's name lists its
 * factors. A <em>size</em> sets the share that a group takes of the gap between the averages and the truth. A
 * <em>half</em> is like b, but of one half of VaR's own interval, and its <em>mass</em> is like v.
 */
record AveragedChunk(SumTable<OfGroup> groups, SumTable<OfBook> book) implements Serializable {
    enum OfGroup {
        A,
        AA,
        A_ALL,
        AU,
        AE,
        B,
        BB,
        B_ALL,
        BV,
        SIZE_A,
        SIZE_B,
        LOWER_HALF,
        UPPER_HALF
    }

    enum OfBook {
        ALL_A,
        ALL_AA,
        ALL_AU,
        ALL_AE,
        ALL_B,
        ALL_BB,
        ALL_BV,
        U,
        E,
        UU,
        UE,
        EE,
        V,
        VV,
        LOWER_MASS,
        UPPER_MASS,
        ALL_SIZE_A,
        ALL_SIZE_B,
        ALL_LOWER_HALF,
        ALL_UPPER_HALF
    }

    static AveragedChunk empty(int groups) {
        return new AveragedChunk(new SumTable<>(groups, OfGroup.UPPER_HALF), new SumTable<>(1, OfBook.ALL_UPPER_HALF));
    }

    double sum(OfBook sum) {
        return book.get(0, sum);
    }
}
