package tailrisk.market;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Named factors that move together on one time grid. */
public final class Market implements Serializable {
    private static final long serialVersionUID = 1L;

    final TimeGrid grid;

    /** By step. Steps of one length share theirs. */
    final ShockMix[] mixes;

    private final String[] names;
    private final Factor[] factors;
    private final double[][] driverCorrelation;

    /**
     * A market.
     *
     * @param factors in an order in which each follows its inputs
     * @param driverCorrelation of all their drivers in that order; valid, though it may be singular
     */
    public Market(Map<String, Factor> factors, double[][] driverCorrelation, TimeGrid grid) {
        this.names = factors.keySet().toArray(String[]::new);
        this.factors = factors.values().toArray(Factor[]::new);
        this.grid = grid;
        this.driverCorrelation = driverCorrelation;
        List<Shock> shocks = new ArrayList<>();
        int firstDriver = 0;
        for (Factor factor : this.factors) {
            for (Shock shock : factor.shocks()) {
                shocks.add(new Shock(firstDriver + shock.driver(), shock.decay(), shock.integrated()));
            }
            firstDriver += factor.drivers().size();
        }
        Map<Double, ShockMix> byLength = new HashMap<>();
        mixes = new ShockMix[grid.steps()];
        Arrays.setAll(
                mixes,
                step -> byLength.computeIfAbsent(
                        grid.length(step), length -> new ShockMix(shocks, driverCorrelation, length)));
    }

    public List<String> names() {
        return List.of(names);
    }

    public Factor factor(String name) {
        return factors[names().indexOf(name)];
    }

    /** Whether a driver of this factor is correlated with one of another. */
    public boolean isCorrelated(String name) {
        int first = Arrays.stream(factors, 0, names().indexOf(name))
                .mapToInt(factor -> factor.drivers().size())
                .sum();
        int end = first + factor(name).drivers().size();
        return IntStream.range(first, end)
                .anyMatch(own -> IntStream.range(0, driverCorrelation.length)
                        .anyMatch(other -> (other < first || other >= end) && driverCorrelation[own][other] != 0));
    }

    /** The same market up to the last of some rising dates. Its horizons are those dates and all the steps between. */
    public Market stoppingAtEveryStep(double[] dates) {
        Map<String, Factor> same = new LinkedHashMap<>();
        names().forEach(name -> same.put(name, factor(name)));
        return new Market(same, driverCorrelation, grid.stoppingAtEveryStep(dates));
    }

    /** The {@link Factor#work} of all its factors. */
    public double stepsPerPath() {
        return Arrays.stream(factors)
                .mapToDouble(factor -> factor.work(grid.steps(), grid.time(grid.steps() - 1)))
                .sum();
    }

    /** When each step ends. */
    public double[] times() {
        return IntStream.range(0, grid.steps()).mapToDouble(grid::time).toArray();
    }
}
