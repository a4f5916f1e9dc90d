package tailrisk.analysis.revaluation;

import static tailrisk.analysis.credit.PortfolioColumns.ID;
import static tailrisk.analysis.credit.PortfolioColumns.RATING;
import static tailrisk.analysis.credit.PortfolioColumns.TYPE;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import tailrisk.analysis.credit.Obligors;
import tailrisk.analysis.valuation.InstrumentReader;
import tailrisk.input.Problems;
import tailrisk.input.Spelling;
import tailrisk.input.table.Row;

/** Turns the rows of a portfolio into positions. A bad cell is reported and given a stand-in, so that checking goes on. */
final class PositionReader {
    private static final Set<String> RISK_FREE_RATINGS = Set.of("gov", "govt", "government", "riskfree");

    private final Obligors obligors;
    private final InstrumentReader instruments;
    private final Migration migration;
    private final List<String> labelColumns;
    private final Problems problems;
    private final Map<String, Boolean> isGovernment = new HashMap<>();

    PositionReader(
            Obligors obligors,
            InstrumentReader instruments,
            Migration migration,
            List<String> labelColumns,
            Problems problems) {
        this.obligors = obligors;
        this.instruments = instruments;
        this.migration = migration;
        this.labelColumns = labelColumns;
        this.problems = problems;
    }

    Optional<Position> read(Row row) {
        String name = obligors.name(row);
        Optional<String> type = InstrumentReader.type(row);
        double notional = obligors.notional(row).orElse(BigDecimal.ZERO).doubleValue();
        if (type.isEmpty()) {
            return Optional.empty();
        }
        boolean atRisk = isAtRisk(row, name, type.get());
        int rating = atRisk ? rating(row) : Position.RISK_FREE;
        double loading = atRisk ? obligors.loading(row).orElse(0.0) : 0;
        double recovery = atRisk && !type.get().equals("equity")
                ? obligors.lossGivenDefault(row).map(Obligors::recoveryOf).orElse(0.0)
                : 0;
        List<String> labels = new ArrayList<>(obligors.labels(row, labelColumns));
        if (rating != Position.RISK_FREE) {
            obligors.checkAgreement(row, rating, RATING, loading);
            // BBB and Baa2 are one group.
            labels.set(
                    labelColumns.indexOf(RATING), migration.matrix().ratings().get(rating));
        }
        boolean rateCancels = (atRisk && List.of("zero", "bond", "loan").contains(type.get()))
                || List.of("equity", "fund").contains(type.get());
        if (migration.allIn() && !instruments.rates().isGiven() && !rateCancels) {
            row.error(
                    TYPE,
                    "all-in curves cannot price this alone. The job needs a discountRate, a discountCurve or a rate factor");
        }
        return instruments
                .read(row, type.get(), notional, recovery)
                .map(instrument -> new Position(row.text(ID), name, type.get(), rating, loading, instrument, labels));
    }

    private boolean isAtRisk(Row row, String name, String type) {
        if (type.equals("swap") || type.equals("fund")) {
            return false;
        }
        boolean government = RISK_FREE_RATINGS.contains(Spelling.normalise(row.text(RATING)));
        if (government && type.equals("cds")) {
            row.error(RATING, "GOV cannot default, so protection on it would be worthless. Give the name a rating");
        } else if (isGovernment.computeIfAbsent(name, first -> government) != government) {
            row.error(RATING, Problems.quote(name) + " is GOV on one row and rated on another");
        }
        return !government;
    }

    private int rating(Row row) {
        if (!row.has(RATING)) {
            row.error(RATING, "the position needs a rating, or GOV if it is free of credit risk");
            return Position.RISK_FREE;
        }
        return migration.matrix().ratingOf(row, problems).orElse(Position.RISK_FREE);
    }
}
