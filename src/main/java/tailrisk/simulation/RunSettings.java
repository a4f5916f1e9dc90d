package tailrisk.simulation;

import java.util.List;
import java.util.Optional;

/**
 * What to estimate from a simulation.
 *
 * @param paths with a precision, the number to start from
 * @param levels the confidence levels, rising, each strictly between 0 and 1
 * @param includePerPath whether to write every path's values too
 * @param exceedances the losses whose probability of being exceeded is wanted, rising
 */
public record RunSettings(
        long paths,
        List<Double> levels,
        boolean includePerPath,
        List<Double> exceedances,
        Optional<Precision> precision) {
    /** With fewer paths in a tail, neither its estimates nor their intervals can be trusted. */
    public static final int LEAST_TAIL_PATHS = 100;

    public RunSettings {
        levels = List.copyOf(levels);
        exceedances = List.copyOf(exceedances);
    }

    public RunSettings(long paths, List<Double> levels, boolean includePerPath) {
        this(paths, levels, includePerPath, List.of(), Optional.empty());
    }
}
