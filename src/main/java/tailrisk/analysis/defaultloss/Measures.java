package tailrisk.analysis.defaultloss;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import tailrisk.input.Tenor;
import tailrisk.simulation.Series;

/**
 * The series of a default-loss job, measure by measure and within each by horizon. The losses come first, so a loss
 * series has the index of its horizon.
 */
final class Measures implements Serializable {
    private static final long serialVersionUID = 1L;

    final double[] years;
    final boolean hasSensitivity;
    final boolean hasWeight;
    private final Series[] series;

    Measures(List<Tenor> horizons, boolean hasSensitivity, boolean hasWeight) {
        this.hasSensitivity = hasSensitivity;
        this.hasWeight = hasWeight;
        years = horizons.stream().mapToDouble(Tenor::years).toArray();
        List<Series> all = new ArrayList<>();
        BiConsumer<String, Series.Kind> add =
                (measure, kind) -> horizons.forEach(horizon -> all.add(new Series(measure, horizon.label(), kind)));
        add.accept("loss", Series.Kind.LOSS);
        add.accept("defaults", Series.Kind.AMOUNT);
        add.accept("anyDefault", Series.Kind.EVENT);
        if (hasSensitivity) {
            add.accept("recoverySensitivity", Series.Kind.SENSITIVITY);
        }
        if (hasWeight) {
            all.add(Series.weight(horizons.get(years.length - 1).label()));
        }
        series = all.toArray(Series[]::new);
    }

    List<Series> series() {
        return List.of(series);
    }

    Series get(int index) {
        return series[index];
    }

    int horizons() {
        return years.length;
    }

    int defaults(int horizon) {
        return years.length + horizon;
    }

    int anyDefault(int horizon) {
        return 2 * years.length + horizon;
    }

    int sensitivity(int horizon) {
        return 3 * years.length + horizon;
    }

    int weight() {
        return series.length - 1;
    }
}
