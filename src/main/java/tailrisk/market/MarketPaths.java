package tailrisk.market;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tailrisk.numerics.RandomStream;

/**
 * One group of {@link Factor#LANES} paths of a {@link Market}, advanced in step. Each factor has random streams of its
 * own, keyed by its name and the group. Not thread-safe.
 */
public final class MarketPaths {
    private final Market market;
    private final Map<String, Factor.Paths> byName = new HashMap<>();
    private final List<Factor.Paths> factors = new ArrayList<>();
    private final List<double[][]> shocksOfFactor = new ArrayList<>();
    private final List<RandomStream> ownStreams = new ArrayList<>();
    private final List<RandomStream> shockStreams = new ArrayList<>();
    private final double[][] normals;
    private final double[][] shocks;
    private final int[] usedShocks;
    private final int[] usedNormals;
    private int stepsDone;
    private @Nullable Bridge bridge;

    public MarketPaths(Market market, long seed) {
        this(market, seed, market.names());
    }

    /** Moves only some factors and their inputs. Their paths are the same as in the whole market. */
    public MarketPaths(Market market, long seed, Collection<String> wanted) {
        Set<String> needed = market.withInputs(wanted);
        IntStream.Builder used = IntStream.builder();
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
                shockStreams.add(market.newStream(seed, "market shock " + shock + " of " + name));
            }
            if (needed.contains(name)) {
                IntStream.range(first, shockStreams.size()).forEach(used);
                shocksOfFactor.add(Arrays.copyOfRange(shocks, first, shockStreams.size()));
                RandomStream own = market.newStream(seed, "market draws of " + name);
                ownStreams.add(own);
                Factor.Paths paths = factor.newPaths(own, this::of);
                factors.add(paths);
                byName.put(name, paths);
            }
        }
        usedShocks = used.build().toArray();
        usedNormals = Arrays.stream(usedShocks)
                .flatMap(shock -> market.mixes[0].sourcesOf(shock))
                .distinct()
                .toArray();
    }

    /** The paths of a factor. For a {@link RateFactor} they are {@link RateFactor.RatePaths}. */
    public Factor.Paths of(String name) {
        return Objects.requireNonNull(byName.get(name), name);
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
        int shock = market.names().subList(0, market.names().indexOf(name)).stream()
                .mapToInt(earlier -> market.factor(earlier).shocks().size())
                .sum();
        bridge = new Bridge(shock, time, standardNormals);
    }

    /** Moves on to one of the grid's horizons, and returns its time. */
    public double advanceTo(int horizon) {
        TimeGrid grid = market.grid;
        for (; stepsDone < grid.stepsTo(horizon); stepsDone++) {
            for (int normal : usedNormals) {
                shockStreams.get(normal).fillNormals(normals[normal]);
            }
            for (int shock : usedShocks) {
                market.mixes[stepsDone].apply(shock, normals, shocks[shock]);
            }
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
