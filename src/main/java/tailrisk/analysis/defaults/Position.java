package tailrisk.analysis.defaults;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import tailrisk.analysis.credit.CdsQuotes;
import tailrisk.analysis.credit.FactorReader;
import tailrisk.numerics.IntegratedRate;

/**
 * A checked row of the portfolio.
 *
 * @param loss on default, exact; negative for bought protection
 * @param maturity in years, or infinite
 * @param labels the row's value in each {@code groupBy} column
 */
record Position(
        Entity entity, BigDecimal loss, double notional, double recovery, double maturity, List<String> labels) {
    /** Orders by everything that can affect a result, so that the order of rows cannot. */
    static final Comparator<Position> CANONICAL_ORDER = Comparator.<Position, String>comparing(
                    position -> position.entity().name())
            .thenComparingDouble(Position::maturity)
            .thenComparing(Position::loss)
            .thenComparing(position -> position.labels().toArray(String[]::new), Arrays::compare)
            .thenComparingDouble(Position::notional)
            .thenComparingDouble(Position::recovery);

    /** What the rows of one entity share. It has quotes if its hazard comes from them. */
    record Entity(String name, FactorReader.Dependence dependence, IntegratedRate hazard, Optional<CdsQuotes> quotes) {
        Entity withHazard(IntegratedRate other) {
            return new Entity(name, dependence, other, quotes);
        }
    }

    Position on(Entity other) {
        return new Position(other, loss, notional, recovery, maturity, labels);
    }
}
