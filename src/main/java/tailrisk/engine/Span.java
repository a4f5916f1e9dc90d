package tailrisk.engine;

/**
 * A closed range of one sample, whose values a pass gathers.
 *
 * @param paths how many paths are in it, or a guess at that
 * @param ranks how many order statistics are sought in it
 * @param isCrowded as in a {@link Bracket}
 */
record Span(Ranking ranking, double low, double high, long paths, int ranks, boolean isCrowded) {
    static Span of(Bracket bracket) {
        return new Span(
                bracket.ranking(),
                bracket.low(),
                bracket.high(),
                bracket.paths(),
                bracket.ranks().size(),
                bracket.isCrowded());
    }

    Sample sample() {
        return ranking.sample();
    }
}
