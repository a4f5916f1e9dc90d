package tailrisk.analysis.defaultloss;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import tailrisk.analysis.Analysis;
import tailrisk.analysis.Discounting;
import tailrisk.analysis.Timeline;
import tailrisk.analysis.credit.DefaultRiskReader;
import tailrisk.analysis.credit.Loadings;
import tailrisk.analysis.credit.MatrixReader;
import tailrisk.analysis.credit.Obligors;
import tailrisk.analysis.credit.PortfolioColumns;
import tailrisk.analysis.credit.RatingMatrix;
import tailrisk.input.Problems;
import tailrisk.input.job.Field;
import tailrisk.input.job.Section;
import tailrisk.input.table.Table;
import tailrisk.numerics.IntegratedRate;

/** Portfolio loss from correlated defaults. */
public final class DefaultLossAnalysis implements Analysis {
    /** A position whose loss the book's scale rounds by more than this share of it gets a warning. */
    private static final double NOTABLE_ROUNDING = 1e-4;

    @Override
    public String name() {
        return "default-loss";
    }

    @Override
    public boolean hasLosses() {
        return true;
    }

    @Override
    public Optional<Plan> read(Section job, Timeline timeline) {
        Problems problems = job.inputs().problems();
        refuseUnsupportedOptions(job);
        Loadings loadings = Loadings.read(job);
        Optional<IntegratedRate> discount = Discounting.read(job, timeline);
        Optional<RatingMatrix> matrix = MatrixReader.readOptional(job);
        boolean floor = job.findOr("floorNegativeHazard", "false").asBoolean().orElse(false);
        List<Field> groupBy = job.findOr("groupBy", "[]").asList();
        Optional<Table> opened = job.require("portfolio")
                .flatMap(Field::asTableOptions)
                .flatMap(options -> Table.open(options, PortfolioColumns.OF_DEFAULTS));
        if (opened.isEmpty()) {
            return Optional.empty();
        }
        Table table = opened.get();
        Map<String, String> labels = PortfolioColumns.labelColumns(groupBy, table);
        DefaultRiskReader risks = new DefaultRiskReader(table, timeline, discount, matrix, floor, problems);
        List<Position> positions = new PortfolioReader(
                        timeline, new Obligors(loadings, problems), risks, List.copyOf(labels.keySet()))
                .read(table, problems);
        if (problems.hasErrors()) {
            return Optional.empty();
        }
        CreditBook book = new CreditBook(positions, List.copyOf(labels.values()));
        warnOfRounding(positions, book, problems);
        return Optional.of(new DefaultLossPlan(table.baseName(), book, timeline.horizons(), loadings.seed()));
    }

    /** Jobs from other systems spell out that these are off, which is fine. */
    private static void refuseUnsupportedOptions(Section job) {
        job.find("importanceSampling").ifPresent(DefaultLossAnalysis::requireOff);
        job.find("stochasticRecovery").flatMap(Field::asSection).ifPresent(recovery -> {
            recovery.require("enabled").ifPresent(DefaultLossAnalysis::requireOff);
            List.of("distribution", "corrWithFactor").forEach(recovery::find);
            recovery.finish();
        });
    }

    private static void requireOff(Field option) {
        if (option.asBoolean().orElse(false)) {
            option.error("this version does not support it. Set it to false");
        }
    }

    private static void warnOfRounding(List<Position> positions, CreditBook book, Problems problems) {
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
