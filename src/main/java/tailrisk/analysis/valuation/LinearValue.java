package tailrisk.analysis.valuation;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** What a position is worth at one date in each of its states: a constant plus weights on a path's {@link Basis}. */
public final class LinearValue implements Serializable {
    private static final long serialVersionUID = 1L;

    private final int[] terms;
    private final double[] constants;
    private final double[] unchanged;

    /** By state and term. */
    private final double[] weights;

    /** From the claims of each state. Only the terms that some state uses are kept. */
    public LinearValue(List<Pricer.Priced> states) {
        terms = IntStream.range(0, states.get(0).weights.length)
                .filter(term -> states.stream().anyMatch(state -> state.weights[term] != 0))
                .toArray();
        constants = states.stream().mapToDouble(state -> state.constant).toArray();
        unchanged = states.stream().mapToDouble(state -> state.unchanged).toArray();
        weights = states.stream()
                .flatMapToDouble(state -> Arrays.stream(terms).mapToDouble(term -> state.weights[term]))
                .toArray();
    }

    /** On a path. */
    public double on(double[] basis, int state) {
        int at = state * terms.length;
        double value = constants[state];
        for (int term = 0; term < terms.length; term++) {
            value += weights[at + term] * basis[terms[term]];
        }
        return value;
    }

    /** What a move from one state to another adds, on a path. */
    public double change(double[] basis, int from, int to) {
        int before = from * terms.length;
        int after = to * terms.length;
        double change = constants[to] - constants[from];
        for (int term = 0; term < terms.length; term++) {
            change += (weights[after + term] - weights[before + term]) * basis[terms[term]];
        }
        return change;
    }

    /** If the market stays as it is today. */
    public double unchanged(int state) {
        return unchanged[state];
    }
}
