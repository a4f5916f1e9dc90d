package tailrisk.analysis.revaluation;

import static tailrisk.analysis.credit.PortfolioColumns.ID;
import static tailrisk.analysis.credit.PortfolioColumns.RATING;
import static tailrisk.analysis.credit.PortfolioColumns.SECTOR;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import tailrisk.analysis.Analysis;
import tailrisk.analysis.Timeline;
import tailrisk.analysis.credit.Loadings;
import tailrisk.analysis.credit.Obligors;
import tailrisk.analysis.credit.PortfolioColumns;
import tailrisk.analysis.valuation.InstrumentReader;
import tailrisk.analysis.valuation.Rates;
import tailrisk.input.Problems;
import tailrisk.input.Spelling;
import tailrisk.input.job.Field;
import tailrisk.input.job.Section;
import tailrisk.input.table.Row;
import tailrisk.input.table.Table;

/** A book's value after rates, prices and ratings have moved together. */
public final class RevaluationAnalysis implements Analysis {
    private static final Set<String> RISK_FREE_RATINGS = Set.of("gov", "govt", "government", "riskfree");

    /** Each position is priced ahead in every rating, at every horizon, under every stress. */
    private static final long MOST_PRICINGS = 5_000_000;

    @Override
    public String name() {
        return "revaluation";
    }

    @Override
    public Optional<Plan> read(Section job, Timeline timeline) {
        Problems problems = job.inputs().problems();
        Loadings loadings = Loadings.read(job);
        Optional<Migration> migration = job.require("migration").flatMap(field -> Migration.read(field, timeline));
        Optional<Rates> rates = Rates.read(
                job, timeline, migration.filter(found -> !found.allIn()).isPresent());
        Field stressList = job.findOr("stresses", "{}");
        List<Field> groupBy = job.findOr("groupBy", "[]").asList();
        Optional<Field> portfolio = job.require("portfolio");
        Optional<Table> opened = portfolio
                .flatMap(Field::asTableOptions)
                .flatMap(options -> Table.open(options, PortfolioColumns.ofInstruments()));
        if (migration.isEmpty() || rates.isEmpty() || opened.isEmpty()) {
            return Optional.empty();
        }
        Map<String, Stress> stresses =
                Stress.readAll(stressList, migration.get().matrix().transitions());
        Table table = opened.get();
        Map<String, String> labels = new LinkedHashMap<>();
        table.columns().stream()
                .map(column -> column.name())
                .filter(List.of(RATING, SECTOR)::contains)
                .sorted()
                .forEach(name -> labels.put(name, name));
        PortfolioColumns.labelColumns(groupBy, table).forEach(labels::putIfAbsent);

        Obligors obligors = new Obligors(loadings, problems);
        RowReader reader = new RowReader(
                obligors,
                new InstrumentReader(timeline, rates.get()),
                migration.get(),
                List.copyOf(labels.keySet()),
                problems);
        List<Position> positions = new ArrayList<>();
        table.forEachRow(row -> reader.read(row).ifPresent(positions::add));
        obligors.finish(table);
        if ((long) positions.size()
                        * migration.get().matrix().ratings().size()
                        * timeline.horizons().size()
                        * (1 + stresses.size())
                > MOST_PRICINGS) {
            portfolio
                    .orElseThrow()
                    .error("positions x ratings x horizons x cases is above the limit of " + MOST_PRICINGS
                            + ". Split the horizons or stresses over several runs");
        }
        if (problems.hasErrors()) {
            return Optional.empty();
        }
        Book book = new Book(positions, List.copyOf(labels.values()), migration.get(), rates.get());
        return Optional.of(new RevaluationPlan(
                table.baseName(),
                book,
                new RevaluationSimulation.Shared(book, timeline.horizons()),
                timeline.horizons(),
                stresses,
                loadings.seed()));
    }

    private record RowReader(
            Obligors obligors,
            InstrumentReader instruments,
            Migration migration,
            List<String> labelColumns,
            Problems problems) {
        Optional<Position> read(Row row) {
            String name = obligors.name(row);
            Optional<String> type = InstrumentReader.type(row);
            Optional<BigDecimal> notional = obligors.notional(row);
            if (type.isEmpty()) {
                return Optional.empty();
            }
            boolean atRisk = !List.of("swap", "fund").contains(type.get())
                    && !RISK_FREE_RATINGS.contains(Spelling.normalise(row.text(RATING)));
            int rating = atRisk ? rating(row) : Position.RISK_FREE;
            double loading = atRisk ? obligors.loading(row).orElse(0.0) : 0;
            double recovery = atRisk && !type.get().equals("equity")
                    ? obligors.lossGivenDefault(row).map(Obligors::recoveryOf).orElse(0.0)
                    : 0;
            if (rating != Position.RISK_FREE) {
                obligors.checkAgreement(row, rating, RATING, loading);
            }
            return instruments
                    .read(row, type.get(), notional.orElse(BigDecimal.ZERO).doubleValue(), recovery)
                    .map(instrument -> new Position(
                            row.text(ID), name, rating, loading, instrument, obligors.labels(row, labelColumns)));
        }

        private int rating(Row row) {
            if (!row.has(RATING)) {
                row.error(RATING, "the position needs a rating, or GOV if it is free of credit risk");
                return Position.RISK_FREE;
            }
            return migration.matrix().ratingOf(row, problems).orElse(Position.RISK_FREE);
        }
    }
}
