package tailrisk.analysis.revaluation;

import java.util.List;
import tailrisk.instrument.Instrument;

/**
 * A checked row of the portfolio.
 *
 * @param id empty if the row has none
 * @param rating an index into the matrix, or {@link #RISK_FREE}
 * @param labels the row's value in each column to group by
 */
record Position(String id, String entity, int rating, double loading, Instrument instrument, List<String> labels) {
    static final int RISK_FREE = -1;

    boolean isAtRisk() {
        return rating != RISK_FREE;
    }
}
