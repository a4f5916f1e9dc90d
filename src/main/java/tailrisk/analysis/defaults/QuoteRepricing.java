package tailrisk.analysis.defaults;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import tailrisk.analysis.credit.CdsQuotes;
import tailrisk.analysis.credit.DefaultRiskReader;
import tailrisk.credit.CopulaFamily;
import tailrisk.credit.RandomRecovery;

/**
 * Bootstraps CDS quotes again once the law of recoveries is known. Defaults come mostly in bad states. If recoveries are
 * low there too, a default costs more than the quoted recovery says, so the hazard that reprices a quote is lower.
 */
final class QuoteRepricing {
    private final RecoveryReader recoveries;
    private final DoubleUnaryOperator rows;
    private final RandomRecovery recovery;
    private final CopulaFamily family;
    private final DefaultRiskReader risks;
    private final Map<Link, DoubleUnaryOperator> meanRecoveries = new HashMap<>();

    /** All that a name's mean recovery in default depends on, beside its hazard. */
    private record Link(double beta, double row) {}

    QuoteRepricing(RecoveryReader recoveries, RandomRecovery recovery, CopulaFamily family, DefaultRiskReader risks) {
        this.recoveries = recoveries;
        rows = recoveries.rows();
        this.recovery = recovery;
        this.family = family;
        this.risks = risks;
    }

    /** Whether a position's name would miss its quotes. */
    boolean affects(Position position) {
        return position.entity()
                .quotes()
                .filter(quotes -> recoveries.departsFrom(quotes.recovery()))
                .isPresent();
    }

    /** The same positions with the new hazards. A quote that none can match is reported. */
    List<Position> applyTo(List<Position> positions, Consumer<String> problem) {
        Map<String, Position.Entity> refitted = new HashMap<>();
        return positions.stream()
                .map(position -> affects(position)
                        ? position.on(refitted.computeIfAbsent(
                                position.entity().name(), name -> refit(position.entity(), problem)))
                        : position)
                .toList();
    }

    private Position.Entity refit(Position.Entity entity, Consumer<String> problem) {
        CdsQuotes quotes = entity.quotes().orElseThrow();
        DoubleUnaryOperator meanRecovery = meanRecoveries.computeIfAbsent(
                new Link(entity.dependence().signedBeta(), rows.applyAsDouble(quotes.recovery())),
                link -> recovery.meanGivenDefault(family, link.beta(), link.row()));
        return risks.refit(entity.name(), quotes, meanRecovery, problem)
                .map(entity::withHazard)
                .orElse(entity);
    }
}
