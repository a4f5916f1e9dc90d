package tailrisk.credit.migration;

/**
 * A name's states, worst first: default in each of some periods, and then each rating. It is in the first state whose
 * threshold its score is below. Scores are those of {@link tailrisk.credit.sweep.ThresholdBook}.
 */
public final class Ladder {
    final double[] thresholds;
    final int defaultStates;
    final int startState;

    /** The thresholds rise, and the last is infinite. The start is a rating. */
    public Ladder(double[] thresholds, int defaultStates, int startState) {
        this.thresholds = thresholds;
        this.defaultStates = defaultStates;
        this.startState = startState;
    }

    /** A score from here up to {@link #highest} leaves the rating as it is. */
    double lowest() {
        return thresholds[startState - 1];
    }

    double highest() {
        return thresholds[startState];
    }
}
