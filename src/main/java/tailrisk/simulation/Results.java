package tailrisk.simulation;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The tables of a finished run, from which an analysis builds its part of the summary. */
public interface Results {
    List<Metric> metrics();

    /** The groups with the largest ES contributions, largest first. */
    List<Contribution> largestContributions(Series series, double level, String groupBy, int most);

    default Optional<Metric> find(Series series, String statistic, @Nullable Double level) {
        return metrics().stream()
                .filter(metric -> metric.measure().equals(series.measure())
                        && metric.tenor().equals(series.tenor())
                        && metric.statistic().equals(statistic)
                        && Objects.equals(metric.level(), level))
                .findFirst();
    }

    default double value(Series series, String statistic, @Nullable Double level) {
        return find(series, statistic, level).orElseThrow().value();
    }
}
