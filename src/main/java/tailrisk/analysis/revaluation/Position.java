package tailrisk.analysis.revaluation;

import java.util.List;
import java.util.Optional;
import tailrisk.instrument.Holding;
import tailrisk.instrument.Instrument;
import tailrisk.market.Factor;
import tailrisk.market.Fund;
import tailrisk.market.Market;

/**
 * A checked row of the portfolio.
 *
 * @param id empty if the row has none
 * @param rating an index into the matrix, or {@link #RISK_FREE}
 * @param labels the row's value in each column to group by
 */
record Position(
        String id, String entity, String type, int rating, double loading, Instrument instrument, List<String> labels) {
    static final int RISK_FREE = -1;

    boolean isAtRisk() {
        return rating != RISK_FREE;
    }

    Position with(Instrument other) {
        return new Position(id, entity, type, rating, loading, other, labels);
    }

    /** The bond fund that it is a holding in, if it is one. */
    Optional<Fund> fundIn(Market market) {
        return factorIn(market).filter(Fund.class::isInstance).map(Fund.class::cast);
    }

    /** Whether it is shares, or a fund of them. */
    boolean followsEquity(Market market) {
        return factorIn(market).map(factor -> !(factor instanceof Fund)).orElse(type.equals("equity"));
    }

    /** The price factor of a holding, unless its price is held fixed. */
    Optional<Factor> factorIn(Market market) {
        return instrument instanceof Holding holding && !holding.factor().isEmpty()
                ? Optional.of(market.factor(holding.factor()))
                : Optional.empty();
    }
}
