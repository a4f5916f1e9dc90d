package tailrisk.analysis.cover;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import tailrisk.simulation.Series;

/** What is reported of a book of cover. */
enum CoverMeasure {
    MEAN_OVER_INSURANCE("meanOverInsurance", Series.Kind.COST),
    PEAK_OVER_INSURANCE("peakOverInsurance", Series.Kind.COST),
    PEAK_MONTH("peakMonth", Series.Kind.FAN),
    MEAN_SHORTFALL("meanShortfall", Series.Kind.COST),
    PEAK_SHORTFALL("shortfall", Series.Kind.COST),
    EXCESS_PREMIUM("excessPremium", Series.Kind.COST),
    EXCESS_SCR("excessScr", Series.Kind.COST),
    LIABILITY("bestEstimateLiability", Series.Kind.COST),
    SCR("mortalityScr", Series.Kind.COST),
    RATE("mortgageRate", Series.Kind.FAN),
    BALANCE("balance", Series.Kind.FAN),
    GAP("coverLessBalance", Series.Kind.FAN);

    private static final Set<CoverMeasure> OF_MORTALITY = EnumSet.range(EXCESS_PREMIUM, SCR);

    /** Those of one month. The others are of the whole term. */
    static final List<CoverMeasure> AT_HORIZONS = List.of(RATE, BALANCE, GAP);

    private final String label;
    private final Series.Kind kind;

    CoverMeasure(String label, Series.Kind kind) {
        this.label = label;
        this.kind = kind;
    }

    static List<CoverMeasure> ofWholeTerm(CoverBook book) {
        return Stream.of(values())
                .filter(measure ->
                        !AT_HORIZONS.contains(measure) && (book.hasMortality || !OF_MORTALITY.contains(measure)))
                .toList();
    }

    Series at(String tenor) {
        return new Series(label, tenor, kind);
    }
}
