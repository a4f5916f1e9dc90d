package tailrisk.simulation;

import java.util.List;

/**
 * What to estimate from a simulation.
 *
 * @param levels the confidence levels, rising, each strictly between 0 and 1
 * @param includePerPath whether to write every path's values too
 */
public record RunSettings(long paths, List<Double> levels, boolean includePerPath) {
    public RunSettings {
        levels = List.copyOf(levels);
    }
}
