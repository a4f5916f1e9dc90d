package tailrisk.analysis.terms;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import tailrisk.market.Factor;
import tailrisk.numerics.ColumnMath;

/** The terms that some forms are written in, each in a numbered place. */
public final class Terms implements Serializable {
    /** Forms hold their weights in chunks of this many neighbouring places. With its two values, a form's first makes a row. */
    static final int CHUNK = ColumnMath.ROW - 2;

    private static final long serialVersionUID = 1L;

    private final ArrayList<Placed> placed = new ArrayList<>();
    private int places;

    /** The next free place in a chunk of lone terms. */
    private int nextLone;

    /** A term that is multiplied by the growth of an exchange rate, unless that factor's name is empty. */
    private record Placed(Term term, String fxFactor, int place) implements Serializable {}

    /** Returns its place. */
    int addLone(Term term, String fxFactor) {
        if (nextLone % CHUNK == 0) {
            nextLone = places;
            places += CHUNK;
        }
        placed.add(new Placed(term, fxFactor, nextLone));
        return nextLone++;
    }

    /** Returns the place of the first. The others follow it, in chunks of their own. */
    int addFamily(List<? extends Term> family, String fxFactor) {
        int first = places;
        for (int at = 0; at < family.size(); at++) {
            placed.add(new Placed(family.get(at), fxFactor, first + at));
        }
        places += (family.size() + CHUNK - 1) / CHUNK * CHUNK;
        return first;
    }

    /** The values of some terms on one group of paths, path after path. Not thread-safe. */
    public static final class Values {
        double[] rows = {};
        int width;

        private final Term.Scratch scratch = new Term.Scratch();
        private final double[] column = new double[Factor.LANES];

        /** A place that has no term may keep an earlier value, since every weight on it is 0. */
        public void evaluate(Terms terms, MarketState market) {
            width = Math.max(CHUNK, terms.places);
            rows = rows.length < width * Factor.LANES ? new double[width * Factor.LANES] : rows;
            for (Placed one : terms.placed) {
                one.term().fill(market, scratch, column);
                if (!one.fxFactor().isEmpty()) {
                    convert(market.factor(one.fxFactor()).values(), 1 / market.startOf(one.fxFactor()));
                }
                store(one.place());
            }
        }

        private void convert(double[] prices, double perStart) {
            for (int lane = 0; lane < column.length; lane++) {
                column[lane] *= prices[lane] * perStart;
            }
        }

        private void store(int place) {
            for (int lane = 0; lane < column.length; lane++) {
                rows[lane * width + place] = column[lane];
            }
        }
    }
}
