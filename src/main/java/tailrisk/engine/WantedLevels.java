package tailrisk.engine;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import tailrisk.simulation.Series;

/** The levels at which each sample has quantiles. */
final class WantedLevels {
    private final List<Series> series;
    private final List<Double> confidence;

    /** A fan has each confidence level and its mirror image, and the quartiles. */
    private final List<Double> ofFan;

    WantedLevels(List<Series> series, List<Double> confidence) {
        this.series = series;
        this.confidence = confidence;
        ofFan = Stream.concat(Stream.of(0.5, 0.75), confidence.stream())
                .flatMap(level -> Stream.of(level, mirror(level)))
                .distinct()
                .sorted()
                .toList();
    }

    static double mirror(double level) {
        return BigDecimal.ONE.subtract(BigDecimal.valueOf(level)).doubleValue();
    }

    List<Double> of(Sample sample) {
        Series own = series.get(sample.series());
        return !own.hasDistribution() ? List.of() : own.isLoss() ? confidence : ofFan;
    }

    boolean isConfidence(double level) {
        return confidence.contains(level);
    }
}
