package tailrisk.market;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tailrisk.numerics.RandomStream;

/**
 * One group of {@link Factor#LANES} paths of a {@link Market}, advanced in step. Each factor has random streams of its
 * own, keyed by its name and the group. Not thread-safe.
 */
public final class MarketPaths {
    private final Market market;
    private final List<Factor.Paths> factors = new ArrayList<>();
    private final List<double[][]> shocksOfFactor = new ArrayList<>();
    private final List<RandomStream> ownStreams = new ArrayList<>();
    private final List<RandomStream> shockStreams = new ArrayList<>();
    private final double[][] normals;
    private final double[][] shocks;
    private int stepsDone;
    private @Nullable Bridge bridge;

    public MarketPaths(Market market, long seed) {
        this.market = market;
        int count = market.names().stream()
                .mapToInt(name -> market.factor(name).shocks().size())
                .sum();
        normals = new double[count][Factor.LANES];
        shocks = new double[count][Factor.LANES];
        for (String name : market.names()) {
            Factor factor = market.factor(name);
            int first = shockStreams.size();
            for (int shock = 0; shock < factor.shocks().size(); shock++) {
                shockStreams.add(RandomStream.of(seed, "market shock " + shock + " of " + name));
            }
            shocksOfFactor.add(Arrays.copyOfRange(shocks, first, shockStreams.size()));
            RandomStream own = RandomStream.of(seed, "market draws of " + name);
            ownStreams.add(own);
            factors.add(factor.newPaths(own, this::of));
        }
    }

    /** The paths of a factor. For a {@link RateFactor} they are {@link RateFactor.RatePaths}. */
    public Factor.Paths of(String name) {
        return factors.get(market.names().indexOf(name));
    }

    /** Goes to time 0 of a group. */
    public void start(long group) {
        shockStreams.forEach(stream -> stream.select(group));
        ownStreams.forEach(stream -> stream.select(group));
        factors.forEach(Factor.Paths::start);
        stepsDone = 0;
        bridge = null;
    }

    /**
     * Draws the paths from here on given that a {@link Brownian} factor reaches the standard normals times sqrt(time) at
     * that time. Call it straight after {@link #start}, and advance no further than that time.
     */
    public void pin(String name, double time, double[] standardNormals) {
        int shock = shocksOfFactor.subList(0, market.names().indexOf(name)).stream()
                .mapToInt(own -> own.length)
                .sum();
        bridge = new Bridge(shock, time, standardNormals);
    }

    /** Moves on to one of the grid's horizons, and returns its time. */
    public double advanceTo(int horizon) {
        TimeGrid grid = market.grid;
        for (; stepsDone < grid.stepsTo(horizon); stepsDone++) {
            for (int shock = 0; shock < normals.length; shock++) {
                shockStreams.get(shock).fillNormals(normals[shock]);
            }
            market.mixes[stepsDone].apply(normals, shocks);
            if (bridge != null) {
                bridge.condition(grid.time(stepsDone), grid.length(stepsDone), market.mixes[stepsDone], shocks);
            }
            for (int factor = 0; factor < factors.size(); factor++) {
                factors.get(factor).advance(grid.time(stepsDone), grid.length(stepsDone), shocksOfFactor.get(factor));
            }
        }
        return grid.time(stepsDone - 1);
    }
}
