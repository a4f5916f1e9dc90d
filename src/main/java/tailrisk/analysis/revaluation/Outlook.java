package tailrisk.analysis.revaluation;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import tailrisk.credit.TransitionMatrix;
import tailrisk.numerics.IntegratedRate;

/**
 * An entity's chances up to a horizon.
 *
 * @param defaultBy by time: the chance that it has defaulted
 * @param ofRatings by rating, best first: the chance that it has that rating at the horizon
 */
record Outlook(DoubleUnaryOperator defaultBy, List<Double> ofRatings) {
    /** From its row of the matrix for the horizon. */
    static Outlook ofMatrix(TransitionMatrix transitions, int rating, double[] row) {
        return new Outlook(
                time -> transitions.defaultProbability(rating, time),
                Arrays.stream(row, 0, transitions.ratings()).boxed().toList());
    }

    /** With a hazard of its own. If it survives, its ratings are as likely against each other as before. */
    Outlook withHazard(IntegratedRate hazard, double horizon) {
        double survival = ofRatings.stream().reduce(0.0, Double::sum);
        return new Outlook(
                hazard::complement,
                ofRatings.stream()
                        .map(chance -> chance / survival * hazard.decay(horizon))
                        .toList());
    }
}
