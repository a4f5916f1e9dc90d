package tailrisk.market;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Named factors that move together on one time grid. */
public final class Market implements Serializable {
    private static final long serialVersionUID = 1L;

    final TimeGrid grid;

    /** By step. Steps of one length share theirs. */
    final ShockMix[] mixes;

    private final String[] names;
    private final Factor[] factors;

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
}
