package tailrisk.engine;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tailrisk.simulation.Series;
import tailrisk.simulation.Simulation;

/**
 * The first paths of one series, from which estimates are made. Sample s, for each series s, has all the paths. The
 * shorter ones that follow show convergence.
 *
 * @param weights the series that holds the paths' weights, or {@link #UNWEIGHTED}
 */
record Sample(int index, int series, int weights, long paths) implements Serializable {
    static final int UNWEIGHTED = -1;

    private static final int MOST_TRACKED_MEASURES = 8;
    private static final int MOST_HALVINGS = 7;

    /** The shorter samples are of the last horizon of the first measures that have a distribution. */
    static List<Sample> allOf(Simulation simulation, long paths) {
        List<Series> series = simulation.series();
        List<Sample> samples = new ArrayList<>();
        Map<String, Integer> lastOfMeasure = new LinkedHashMap<>();
        for (int s = 0; s < series.size(); s++) {
            samples.add(new Sample(s, s, simulation.weightOf(s).orElse(UNWEIGHTED), paths));
            if (series.get(s).hasDistribution()) {
                lastOfMeasure.put(series.get(s).measure(), s);
            }
        }
        for (int s :
                lastOfMeasure.values().stream().limit(MOST_TRACKED_MEASURES).toList()) {
            for (int halvings = MOST_HALVINGS; halvings > 0; halvings--) {
                long shorter = (paths >> halvings) / BlockLayout.LARGEST_BLOCK * BlockLayout.LARGEST_BLOCK;
                if (shorter > 0) {
                    samples.add(new Sample(samples.size(), s, samples.get(s).weights(), shorter));
                }
            }
        }
        return List.copyOf(samples);
    }

    boolean isWhole() {
        return index == series;
    }

    boolean isWeighted() {
        return weights != UNWEIGHTED;
    }

    /** A block lies in a sample whole or not at all. */
    boolean holds(Block block) {
        return block.firstPath < paths;
    }

    double[] valuesIn(Block block) {
        return block.values[series];
    }

    double[] weightsIn(Block block) {
        return isWeighted() ? block.values[weights] : Block.UNIT_WEIGHTS;
    }
}
