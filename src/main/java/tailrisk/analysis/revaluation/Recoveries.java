package tailrisk.analysis.revaluation;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import tailrisk.analysis.credit.RecoveryReader;
import tailrisk.credit.RandomRecovery;
import tailrisk.instrument.Holding;

/**
 * The law of random recoveries, if a job has one.
 *
 * @param rows by a position's mean recovery: its row in the law's table
 */
record Recoveries(Optional<RandomRecovery> law, DoubleUnaryOperator rows) {
    static Recoveries of(Book book, Stress stress, RecoveryReader reader) {
        Optional<RandomRecovery> law = reader.modelOf(
                book.positions().stream().filter(Recoveries::recovers).toList(),
                position -> meanOf(position, stress),
                position -> position.credit().dependence());
        return new Recoveries(law, reader.rows());
    }

    /** Shares recover nothing. */
    static boolean recovers(Position position) {
        return position.isAtRisk() && !(position.instrument() instanceof Holding);
    }

    static double meanOf(Position position, Stress stress) {
        return stress.recovery().orElse(position.credit().recovery());
    }
}
