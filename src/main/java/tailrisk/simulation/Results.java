package tailrisk.simulation;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The tables of a finished run, from which an analysis builds its part of the summary. */
public interface Results {
    List<Metric> metrics();

    /** The groups with the largest ES contributions, largest first. */
    List<Contribution> largestContributions(Series series, double level, String groupBy, int most);

    Optional<Metric> find(Series series, String statistic, @Nullable Double level);

    default double value(Series series, String statistic, @Nullable Double level) {
        return find(series, statistic, level).orElseThrow().value();
    }
}
