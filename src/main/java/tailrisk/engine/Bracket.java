package tailrisk.engine;

import java.util.List;

/**
 * A closed range of one sample that is known to hold some wanted order statistics.
 *
 * @param below the mass of the paths below the range
 * @param mass the mass of those in it
 * @param paths their number
 * @param ranks the wanted ranks, rising
 * @param isCrowded whether it holds most of the paths of the bracket that it was cut from, as when values differ by many
 *     powers of ten
 */
record Bracket(
        Ranking ranking,
        double low,
        double high,
        long below,
        long mass,
        long paths,
        List<Long> ranks,
        boolean isCrowded) {
    /** All of a sample, whose whole mass may be given as 0 while it is not known. */
    static Bracket whole(Ranking ranking, Moments moments, long mass, List<Long> ranks) {
        Sample sample = ranking.sample();
        return new Bracket(
                ranking,
                moments.minimum(sample.index()) + 0.0,
                moments.maximum(sample.index()) + 0.0,
                0,
                mass,
                sample.paths(),
                ranks,
                false);
    }

    int sample() {
        return ranking.sample().index();
    }

    /** Whether the range still holds more than one value. */
    boolean isOpen() {
        return low < high;
    }
}
