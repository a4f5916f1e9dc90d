package tailrisk.analysis.valuation;

import java.io.Serializable;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a position is worth at one date in each of its states: a constant plus weights on a path's {@link Basis}. One state
 * is the usual one. The others are kept as changes from it, which is all that a path's migrations need.
 */
public final class LinearValue implements Serializable {
    /** Terms are taken this many at a time, so a basis must have room for up to one fewer beyond its end. */
    static final int STRIDE = 4;

    private static final long serialVersionUID = 1L;

    private final int firstTerm;
    private final int terms;
    private final int usual;
    private final double[] unchanged;

    /** By state. The usual state's are its value, and the others' their change. */
    private final double[] constants;

    private final double[] weights;

    /** Of something with one state. */
    public LinearValue(Pricer.Priced only) {
        this(List.of(only), 0);
    }

    /** Only the run of terms that some state uses is kept. */
    public LinearValue(List<Pricer.Priced> states, int usual) {
        this.usual = usual;
        Pricer.Priced base = states.get(usual);
        IntSummaryStatistics used = IntStream.range(0, base.weights.length)
                .filter(term -> states.stream().anyMatch(state -> state.weights[term] != 0))
                .summaryStatistics();
        firstTerm = used.getCount() == 0 ? 0 : used.getMin();
        terms = used.getCount() == 0 ? 0 : (used.getMax() - firstTerm + STRIDE) / STRIDE * STRIDE;
        unchanged = states.stream().mapToDouble(state -> state.unchanged).toArray();
        constants = new double[states.size()];
        weights = new double[states.size() * terms];
        for (int state = 0; state < constants.length; state++) {
            double less = state == usual ? 0 : 1;
            constants[state] = states.get(state).constant - less * base.constant;
            for (int term = firstTerm; term <= used.getMax(); term++) {
                weights[state * terms + term - firstTerm] = states.get(state).weights[term] - less * base.weights[term];
            }
        }
    }

    /** On a path, in the usual state. */
    public double on(double[] basis) {
        return sum(basis, usual);
    }

    /** On a path. */
    public double on(double[] basis, int state) {
        return state == usual ? on(basis) : on(basis) + change(basis, state);
    }

    /** What a move from the usual state to another adds, on a path. */
    public double change(double[] basis, int state) {
        return sum(basis, state);
    }

    private double sum(double[] basis, int state) {
        double even = constants[state];
        double odd = 0;
        int weight = state * terms;
        for (int term = firstTerm; term != firstTerm + terms; term += STRIDE, weight += STRIDE) {
            even += weights[weight] * basis[term] + weights[weight + 2] * basis[term + 2];
            odd += weights[weight + 1] * basis[term + 1] + weights[weight + 3] * basis[term + 3];
        }
        return even + odd;
    }

    /** If the market stays as it is today. */
    public double unchanged(int state) {
        return unchanged[state];
    }
}
