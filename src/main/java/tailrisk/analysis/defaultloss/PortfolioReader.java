package tailrisk.analysis.defaultloss;

import static tailrisk.analysis.defaultloss.PortfolioColumns.BETA;
import static tailrisk.analysis.defaultloss.PortfolioColumns.ENTITY;
import static tailrisk.analysis.defaultloss.PortfolioColumns.ID;
import static tailrisk.analysis.defaultloss.PortfolioColumns.LGD;
import static tailrisk.analysis.defaultloss.PortfolioColumns.MATURITY;
import static tailrisk.analysis.defaultloss.PortfolioColumns.NOTIONAL;
import static tailrisk.analysis.defaultloss.PortfolioColumns.RECOVERY;
import static tailrisk.analysis.defaultloss.PortfolioColumns.SECTOR;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import tailrisk.analysis.Timeline;
import tailrisk.analysis.defaultloss.DefaultRiskReader.DefaultRisk;
import tailrisk.analysis.defaultloss.Position.Entity;
import tailrisk.input.Problems;
import tailrisk.input.Range;
import tailrisk.input.Tenor;
import tailrisk.input.table.Row;
import tailrisk.input.table.Table;

/** Checks the rows of a portfolio, each alone and against the others. */
final class PortfolioReader {
    private static final Range NOTIONALS = Range.of(-1_000_000_000_000_000_000L, 1_000_000_000_000_000_000L);
    private static final BigDecimal ROUNDING = new BigDecimal("1e-9");
    private static final Pattern TOTAL = Pattern.compile("(?i)\\b((sub)?totals?|sum)\\b");
    private static final String NO_LABEL = "(blank)";

    private final Timeline timeline;
    private final Loadings loadings;
    private final DefaultRiskReader defaultRisks;
    private final List<String> labelColumns;
    private final Problems problems;
    private final List<Position> positions = new ArrayList<>();
    private final Map<String, FirstRow> entities = new HashMap<>();
    private final Map<String, Integer> lineOfId = new HashMap<>();
    private final Map<String, Map<String, String>> labelsSeen = new TreeMap<>();
    private final Map<String, Double> largestWithUnit = new TreeMap<>();
    private final Set<String> matured = new HashSet<>();
    private BigDecimal notionalSoFar = BigDecimal.ZERO;

    private record FirstRow(Entity entity, int line) {}

    PortfolioReader(
            Timeline timeline,
            Loadings loadings,
            DefaultRiskReader defaultRisks,
            List<String> labelColumns,
            Problems problems) {
        this.timeline = timeline;
        this.loadings = loadings;
        this.defaultRisks = defaultRisks;
        this.labelColumns = labelColumns;
        this.problems = problems;
    }

    /** The sound rows. The others have been reported. */
    List<Position> read(Table table) {
        table.forEachRow(this::read);
        if (!problems.hasErrors()) {
            loadings.warnOfUnmatched(entities.keySet());
        }
        defaultRisks.warnOfFloors();
        PortfolioDoubts.checkLookalikes(entities.keySet(), "default separately", problems);
        labelsSeen.forEach(
                (column, labels) -> PortfolioDoubts.checkLookalikes(labels.keySet(), "are separate groups", problems));
        largestWithUnit.forEach((column, largest) -> PortfolioDoubts.checkShares(column, largest, problems));
        PortfolioDoubts.checkUnusedHeaders(table.unusedHeaders(), problems);
        if (!matured.isEmpty()) {
            problems.warn("Positions that matured on or before the valuation date cannot lose. They are on "
                    + Problems.examples(matured));
        }
        return positions;
    }

    private void read(Row row) {
        String name = row.text(ENTITY);
        if (name.isEmpty()) {
            row.error(ENTITY, "the cell is empty");
        }
        checkId(row);
        Optional<BigDecimal> notional = notional(row, name);
        Optional<BigDecimal> lgd = lossGivenDefault(row);
        Optional<Double> maturity = maturity(row, name);
        Optional<Double> beta =
                row.has(BETA) ? row.number(BETA, Range.SIGNED_UNIT).map(BigDecimal::doubleValue) : Optional.empty();
        Optional<DefaultRisk> risk = defaultRisks.read(
                row, name, lgd.map(share -> BigDecimal.ONE.subtract(share).doubleValue()));
        if (name.isEmpty() || risk.isEmpty() || (row.has(BETA) && beta.isEmpty())) {
            return;
        }
        Entity entity = entity(row, name, loadings.of(name, beta, label(row, SECTOR)), risk.get());
        if (notional.isPresent() && lgd.isPresent() && maturity.isPresent()) {
            positions.add(new Position(entity, notional.get().multiply(lgd.get()), maturity.get(), labels(row)));
        }
    }

    private void checkId(Row row) {
        Integer earlier = row.has(ID) ? lineOfId.putIfAbsent(row.text(ID), row.line()) : null;
        if (earlier != null) {
            row.error(ID, "the id " + Problems.quote(row.text(ID)) + " is also on line " + earlier);
        }
    }

    private Optional<BigDecimal> notional(Row row, String name) {
        Optional<BigDecimal> notional = row.number(NOTIONAL, NOTIONALS);
        if (notional.isPresent()) {
            // A company can be called Total, so the name alone is not enough.
            BigDecimal gap = notional.get().subtract(notionalSoFar).abs();
            if (TOTAL.matcher(name).find() && !positions.isEmpty() && gap.compareTo(BigDecimal.ONE) < 0) {
                row.error(ENTITY, "this is a totals row: its notional is the sum of those above. Remove it");
            }
            notionalSoFar = notionalSoFar.add(notional.get());
        }
        return notional.flatMap(amount -> Sides.signed(amount, row, problems));
    }

    private Optional<BigDecimal> lossGivenDefault(Row row) {
        List<String> given = PortfolioColumns.given(row, List.of(RECOVERY, LGD));
        if (given.isEmpty()) {
            row.error(row.isBound(RECOVERY) ? RECOVERY : LGD, "the cell is empty");
        }
        Optional<BigDecimal> fromRecovery =
                given.contains(RECOVERY) ? share(row, RECOVERY).map(BigDecimal.ONE::subtract) : Optional.empty();
        Optional<BigDecimal> lgd = given.contains(LGD) ? share(row, LGD) : Optional.empty();
        if (fromRecovery.isPresent()
                && lgd.isPresent()
                && fromRecovery.get().subtract(lgd.get()).abs().compareTo(ROUNDING) > 0) {
            row.error(LGD, "lgd " + row.text(LGD) + " and recovery " + row.text(RECOVERY) + " do not add up to 1");
        }
        return lgd.or(() -> fromRecovery);
    }

    private Optional<Double> maturity(Row row, String name) {
        if (!row.has(MATURITY)) {
            return Optional.of(Double.POSITIVE_INFINITY);
        }
        Optional<Double> years = Tenor.parse(
                        row.text(MATURITY), timeline.valuationDate(), cause -> row.error(MATURITY, cause))
                .map(tenor -> Math.max(0, tenor.years()));
        if (years.isPresent() && years.get() == 0) {
            matured.add(name);
        }
        return years;
    }

    private Entity entity(Row row, String name, double loading, DefaultRisk risk) {
        FirstRow first = entities.computeIfAbsent(
                name, key -> new FirstRow(new Entity(key, loading, risk.hazard()), row.line()));
        if (!first.entity().hazard().equals(risk.hazard())) {
            row.error(
                    risk.column(),
                    Problems.quote(name) + " has another default risk on line " + first.line()
                            + ". Rows of one entity default together, so they need the same"
                            + (risk.column().startsWith(PortfolioColumns.SPREAD) ? " quotes and recovery" : " PD"));
        }
        if (first.entity().loading() != loading) {
            row.error(
                    row.isBound(BETA) ? BETA : SECTOR,
                    Problems.quote(name) + " gets the loading " + loading + " here, but "
                            + first.entity().loading() + " on line " + first.line());
        }
        return first.entity();
    }

    private List<String> labels(Row row) {
        return List.copyOf(labelColumns.stream()
                .map(column -> row.has(column) ? label(row, column) : NO_LABEL)
                .toList());
    }

    /** One string for each distinct label, as a large book repeats a few of them. */
    private String label(Row row, String column) {
        return labelsSeen
                .computeIfAbsent(column, first -> new HashMap<>())
                .computeIfAbsent(row.text(column), text -> text);
    }

    private Optional<BigDecimal> share(Row row, String column) {
        Optional<BigDecimal> share = row.number(column, Range.UNIT);
        if (share.isPresent() && row.hasUnit(column)) {
            largestWithUnit.merge(column, share.get().doubleValue(), Math::max);
        }
        return share;
    }
}
