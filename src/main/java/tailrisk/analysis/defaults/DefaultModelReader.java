package tailrisk.analysis.defaults;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import tailrisk.analysis.Discounting;
import tailrisk.analysis.GroupBy;
import tailrisk.analysis.Timeline;
import tailrisk.analysis.credit.DefaultRiskReader;
import tailrisk.analysis.credit.FactorReader;
import tailrisk.analysis.credit.MatrixReader;
import tailrisk.analysis.credit.PortfolioColumns;
import tailrisk.analysis.credit.RatingMatrix;
import tailrisk.credit.RandomRecovery;
import tailrisk.input.Convention;
import tailrisk.input.Problems;
import tailrisk.input.job.Field;
import tailrisk.input.job.Section;
import tailrisk.input.table.Table;
import tailrisk.numerics.IntegratedRate;

/** Reads the keys of the analyses that simulate defaults: the portfolio, the factors and the recoveries. */
public final class DefaultModelReader {
    /** A position whose loss the book's scale rounds by more than this share of it gets a warning. */
    private static final double NOTABLE_ROUNDING = 1e-4;

    /** Each takes about 50 bytes on the driver and on every executor. */
    private static final long MOST_POSITION_HORIZONS = 200_000_000;

    private final Section job;
    private final Timeline timeline;
    private final Problems problems;
    private final FactorReader factors;
    private final RecoveryReader recoveries;
    private final Optional<IntegratedRate> discount;
    private final boolean isWeighted;
    private String portfolioId = "";
    private boolean hazardsDependOnLoadings;

    public DefaultModelReader(Section job, Timeline timeline) {
        this.job = job;
        this.timeline = timeline;
        problems = job.inputs().problems();
        isWeighted = job.find("importanceSampling").flatMap(Field::asBoolean).orElse(false);
        recoveries = new RecoveryReader(job);
        factors = new FactorReader(job);
        discount = Discounting.read(job, timeline);
    }

    /**
     * Reads the portfolio. Empty if the job has an error.
     *
     * @param ratingTimes the times at which PDs from ratings should be exact
     */
    public Optional<DefaultModel> read(List<Field> groupBy, Timeline ratingTimes) {
        Optional<RatingMatrix> matrix = MatrixReader.readOptional(job);
        boolean floor = job.findOr("floorNegativeHazard", "false").asBoolean().orElse(false);
        Optional<Table> opened = job.require("portfolio")
                .flatMap(Field::asTableOptions)
                .flatMap(options -> Table.open(options, PortfolioColumns.ofDefaults(factors.schema(), job.inputs())));
        if (opened.isEmpty()) {
            return Optional.empty();
        }
        Table table = opened.get();
        portfolioId = table.baseName();
        Map<String, String> labels = GroupBy.columns(groupBy, table, PortfolioColumns.ENTITY);
        DefaultRiskReader risks = new DefaultRiskReader(table, ratingTimes, discount, matrix, floor, problems);
        List<Position> positions = new PortfolioReader(
                        timeline, factors, recoveries, risks, List.copyOf(labels.keySet()), problems)
                .read(table);
        if (problems.hasErrors()) {
            return Optional.empty();
        }
        if ((long) positions.size() * timeline.horizons().size() > MOST_POSITION_HORIZONS) {
            problems.error(
                    table.location(),
                    String.format(
                            Locale.ROOT,
                            "%,d positions x %,d horizons are above the limit of %,d. Split the horizons over several jobs",
                            positions.size(),
                            timeline.horizons().size(),
                            MOST_POSITION_HORIZONS));
            return Optional.empty();
        }
        Optional<RandomRecovery> recovery = recoveries.modelOf(positions);
        List<Position> repriced = recovery.map(model -> repriceQuotes(positions, model, risks, table))
                .orElse(positions);
        if (problems.hasErrors()) {
            return Optional.empty();
        }
        CreditBook book =
                new CreditBook(repriced, List.copyOf(labels.values()), factors::loadingsOf, recoveries::rowOf);
        if (recovery.isEmpty()) {
            warnOfRounding(positions, book);
        }
        return Optional.of(
                new DefaultModel(book, book.loadings(), factors.factors(), factors.family(), recovery.orElse(null)));
    }

    private List<Position> repriceQuotes(
            List<Position> positions, RandomRecovery recovery, DefaultRiskReader risks, Table table) {
        QuoteRepricing repricing = new QuoteRepricing(recoveries, recovery, factors.family(), risks);
        if (positions.stream().noneMatch(repricing::affects)) {
            return positions;
        }
        if (!job.inputs().follows(Convention.QUOTES_REPRICED)) {
            job.inputs()
                    .warnWithout(
                            Convention.QUOTES_REPRICED,
                            "Hazards are bootstrapped at each row's fixed recovery, and stochasticRecovery pays another on average in default. So names do not reprice their own CDS quotes");
            return positions;
        }
        hazardsDependOnLoadings = recoveries.isCorrelated();
        List<Position> repriced = repricing.applyTo(positions, cause -> problems.error(table.location(), cause));
        risks.finish();
        return repriced;
    }

    /** Whether hazards were fitted to CDS quotes under recoveries that move with the factors. Ask after reading. */
    public boolean hazardsDependOnLoadings() {
        return hazardsDependOnLoadings;
    }

    public String portfolioId() {
        return portfolioId;
    }

    public Optional<IntegratedRate> discount() {
        return discount;
    }

    public FactorReader factors() {
        return factors;
    }

    /** Whether the job asks for importance sampling. */
    public boolean isWeighted() {
        return isWeighted;
    }

    /** Whether {@code stochasticRecovery} is on, even with the distribution FIXED. */
    public boolean studiesRecovery() {
        return recoveries.isEnabled();
    }

    private void warnOfRounding(List<Position> positions, CreditBook book) {
        List<String> rounded = positions.stream()
                .filter(position -> isNotablyRounded(position.loss(), book))
                .map(position -> position.entity().name())
                .distinct()
                .toList();
        if (!rounded.isEmpty()) {
            problems.warn("Beside the size of this book, losses are counted in units of " + book.scale.toAmount(1)
                    + ". That rounds positions on " + Problems.examples(rounded));
        }
    }

    private static boolean isNotablyRounded(BigDecimal loss, CreditBook book) {
        double exact = loss.doubleValue();
        return Math.abs(book.scale.toAmount(book.scale.toUnits(loss)) - exact) > NOTABLE_ROUNDING * Math.abs(exact);
    }
}
