package tailrisk.analysis.exposure;

import static tailrisk.analysis.credit.PortfolioColumns.LGD;
import static tailrisk.analysis.credit.PortfolioColumns.NETTING_SET;
import static tailrisk.analysis.credit.PortfolioColumns.RECOVERY;
import static tailrisk.analysis.credit.PortfolioColumns.TYPE;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import tailrisk.analysis.Analysis;
import tailrisk.analysis.Timeline;
import tailrisk.analysis.credit.DefaultRiskReader;
import tailrisk.analysis.credit.Loadings;
import tailrisk.analysis.credit.MatrixReader;
import tailrisk.analysis.credit.Obligors;
import tailrisk.analysis.credit.PortfolioColumns;
import tailrisk.analysis.credit.RatingMatrix;
import tailrisk.analysis.valuation.InstrumentReader;
import tailrisk.analysis.valuation.Rates;
import tailrisk.input.Problems;
import tailrisk.input.job.Field;
import tailrisk.input.job.Section;
import tailrisk.input.table.Row;
import tailrisk.input.table.Table;
import tailrisk.instrument.Swap;

/** What counterparties may come to owe on swaps, and the price of their default. */
public final class ExposureAnalysis implements Analysis {
    private static final int LEAST_PROFILE_POINTS = 3;
    private static final int MOST_PROFILE_POINTS = 20_000;

    @Override
    public String name() {
        return "exposure";
    }

    @Override
    public Optional<Plan> read(Section job, Timeline timeline) {
        Problems problems = job.inputs().problems();
        Loadings loadings = Loadings.read(job);
        Optional<Field> market = job.require("market");
        Optional<Rates> rates = Rates.read(job, timeline, false);
        Optional<RatingMatrix> matrix = MatrixReader.readOptional(job);
        boolean floor = job.findOr("floorNegativeHazard", "false").asBoolean().orElse(false);
        Optional<Field> portfolio = job.require("portfolio");
        Optional<Table> opened = portfolio
                .flatMap(Field::asTableOptions)
                .flatMap(options -> Table.open(options, PortfolioColumns.ofSwaps()));
        if (market.isEmpty() || rates.isEmpty() || opened.isEmpty()) {
            return Optional.empty();
        }
        if (rates.get().model().isEmpty()) {
            market.get().error("swaps need a rate that moves: a vasicek, g2pp, cir or ou-curve factor");
            return Optional.empty();
        }
        Table table = opened.get();
        DefaultRiskReader risks =
                new DefaultRiskReader(table, timeline, Optional.of(rates.get().todaysCurve()), matrix, floor, problems);
        SetReader reader =
                new SetReader(new Obligors(loadings, problems), new InstrumentReader(timeline, rates.get()), risks);
        table.forEachRow(reader::read);
        reader.obligors.finish(table);
        risks.warnOfFloors();
        List<NettingSet> sets = List.copyOf(reader.sets.values());
        if ((long) sets.size() * timeline.horizons().size() > MOST_PROFILE_POINTS) {
            portfolio.orElseThrow().error("netting sets x horizons is above the limit of " + MOST_PROFILE_POINTS);
        }
        if (problems.hasErrors()) {
            return Optional.empty();
        }
        sets.forEach(set -> set.swaps()
                .sort(Comparator.comparingDouble((Swap swap) -> swap.schedule().maturity())
                        .thenComparingInt(swap -> swap.schedule().frequency())
                        .thenComparingDouble(Swap::fixedRate)
                        .thenComparingDouble(Swap::notional)));
        double lastHorizon = timeline.years()[timeline.horizons().size() - 1];
        if (sets.stream()
                .flatMap(set -> set.swaps().stream())
                .anyMatch(swap -> swap.schedule().maturity() > lastHorizon + 1e-9)) {
            problems.warn("Some swaps run past the last horizon, and the CVA counts no default after it");
        }
        List<String> sparse = sets.stream()
                .filter(set -> Arrays.stream(timeline.years())
                                .filter(time -> set.swaps().stream()
                                        .anyMatch(swap -> swap.schedule().maturity() > time))
                                .count()
                        < LEAST_PROFILE_POINTS)
                .map(NettingSet::name)
                .toList();
        if (!sparse.isEmpty()) {
            problems.warn("Too few horizons lie within the life of these netting sets to show their peak exposure: "
                    + Problems.examples(sparse));
        }
        return Optional.of(new ExposurePlan(table.baseName(), sets, rates.get(), timeline.horizons(), loadings.seed()));
    }

    private static final class SetReader {
        private final Obligors obligors;
        private final InstrumentReader instruments;
        private final DefaultRiskReader risks;
        private final Map<String, NettingSet> sets = new TreeMap<>();
        private final Map<String, Double> lossOfEntity = new HashMap<>();

        SetReader(Obligors obligors, InstrumentReader instruments, DefaultRiskReader risks) {
            this.obligors = obligors;
            this.instruments = instruments;
            this.risks = risks;
        }

        void read(Row row) {
            String name = obligors.name(row);
            if (row.has(TYPE) && !row.text(TYPE).equalsIgnoreCase("swap")) {
                row.error(TYPE, "exposure takes only swaps");
            }
            Optional<Swap> swap = instruments.swap(
                    row,
                    obligors.notional(row, "swap").map(BigDecimal::doubleValue).orElse(0.0));
            Optional<BigDecimal> lgd = obligors.lossGivenDefault(row);
            Optional<Double> loading = obligors.loading(row);
            Optional<DefaultRiskReader.DefaultRisk> risk = risks.read(row, name, lgd.map(Obligors::recoveryOf));
            if (swap.isEmpty() || lgd.isEmpty() || loading.isEmpty() || risk.isEmpty()) {
                return;
            }
            obligors.checkAgreement(row, risk.get().hazard(), risk.get().column(), loading.get());
            double loss = lgd.get().doubleValue();
            if (lossOfEntity.computeIfAbsent(name, first -> loss) != loss) {
                row.error(
                        row.has(RECOVERY) ? RECOVERY : LGD,
                        Problems.quote(name) + " has another recovery on an earlier row");
            }
            Counterparty counterparty = new Counterparty(name, risk.get().hazard(), loading.get(), loss);
            NettingSet set = sets.computeIfAbsent(
                    row.has(NETTING_SET) ? row.text(NETTING_SET) : name,
                    label -> new NettingSet(label, counterparty, new ArrayList<>()));
            if (!set.counterparty().name().equals(name)) {
                row.error(
                        NETTING_SET,
                        Problems.quote(set.name()) + " is a netting set of "
                                + Problems.quote(set.counterparty().name()) + " too");
            }
            set.swaps().add(swap.get());
        }
    }
}
