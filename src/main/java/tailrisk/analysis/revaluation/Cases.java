package tailrisk.analysis.revaluation;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import tailrisk.analysis.terms.Forms;
import tailrisk.analysis.terms.Terms;
import tailrisk.simulation.Difference;
import tailrisk.simulation.Series;
import tailrisk.simulation.SideBySide;

/**
 * The books of a job, priced at every horizon, and the series that they give. The base case's come first, measure by
 * measure and within each by horizon. Those of the variants follow, and any weight is last.
 *
 * @param causes by horizon, and in the order of their measures
 */
record Cases(
        List<String> tenors,
        Part base,
        List<Measure> measures,
        List<List<Total>> causes,
        List<Variant> variants,
        boolean isWeighted)
        implements Serializable {
    /** A book by horizon, and what it is worth today without any stress. */
    record Part(List<PricedBook> books, double valueToday) implements Serializable {}

    /** The value of the whole book with today's ratings, if only some of the market moves, as form number 0. */
    record Total(Terms terms, Forms form) implements Serializable {}

    /** The one part of a stress takes the place of the book. Those of a what-if hold what changes, and add to it. */
    record Variant(String name, boolean isStress, List<Part> parts) implements Serializable {}

    int horizons() {
        return tenors.size();
    }

    List<Series> series() {
        List<Series> series = new ArrayList<>();
        measures.forEach(measure -> tenors.forEach(tenor -> series.add(measure.at(tenor))));
        variants.forEach(variant ->
                tenors.forEach(tenor -> series.add(SideBySide.seriesOf(variant.name(), Measure.LOSS.at(tenor)))));
        if (isWeighted) {
            series.add(Series.weight(tenors.get(horizons() - 1)));
        }
        return series;
    }

    int seriesOf(Measure measure, int horizon) {
        return measures.indexOf(measure) * horizons() + horizon;
    }

    int lossOf(int variant, int horizon) {
        return (measures.size() + variant) * horizons() + horizon;
    }

    int weight() {
        return lossOf(variants.size(), 0);
    }

    /** A variant's series are losses. */
    Measure measureOf(int series) {
        return series < lossOf(0, 0) ? measures.get(series / horizons()) : Measure.LOSS;
    }

    Optional<Variant> variantOf(int series) {
        return series < lossOf(0, 0)
                ? Optional.empty()
                : Optional.of(variants.get(series / horizons() - measures.size()));
    }

    List<Difference> differences() {
        return IntStream.range(lossOf(0, 0), weight())
                .mapToObj(series -> new Difference(
                        variantOf(series).orElseThrow().name() + Measure.CHANGE,
                        seriesOf(Measure.LOSS, series % horizons()),
                        series))
                .toList();
    }

    /** For a pilot: the usual measures of the base case, and the weight. */
    Cases ofBookAlone() {
        return new Cases(tenors, base, Measure.USUAL, Collections.nCopies(horizons(), List.of()), List.of(), true);
    }
}
