package tailrisk.engine;

import java.io.Serializable;

/**
 * How the paths of a sample are ranked. A path takes up as many ranks as its <em>mass</em>: 1, or its weight in whole
 * units. Whole numbers add up alike in any order, and a unit is about 1e-18 of all the weight.
 *
 * @param massPerWeight a power of two
 */
record Ranking(Sample sample, double massPerWeight) implements Serializable {
    static Ranking of(Sample sample, Moments moments) {
        double weight = Math.max(moments.sum(sample.index(), Moments.Sum.W), (double) sample.paths());
        return new Ranking(sample, sample.isWeighted() ? Math.scalb(1.0, 60 - Math.getExponent(weight)) : 1);
    }

    long massOf(double weight) {
        return Math.max(1, (long) (weight * massPerWeight));
    }
}
