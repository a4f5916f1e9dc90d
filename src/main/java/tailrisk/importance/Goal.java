package tailrisk.importance;

/**
 * An estimate that importance sampling should make precise.
 *
 * @param column which of a trial's values it is about
 * @param level a confidence level or a loss, as the kind needs
 * @param isAsked false for one that comes with every run, and counts for little if others are asked for
 */
public record Goal(int column, Kind kind, double level, boolean isAsked) {
    /** What is estimated. */
    public enum Kind {
        /** VaR and ES at a confidence level. */
        TAIL,
        /** The chance of exceeding a loss. */
        EXCEEDANCE,
        MEAN
    }
}
