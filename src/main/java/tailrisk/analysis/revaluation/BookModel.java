package tailrisk.analysis.revaluation;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Set;
import tailrisk.analysis.valuation.Cause;
import tailrisk.simulation.Simulation;

/** How an edition simulates a checked book. */
interface BookModel {
    Simulation simulation(long seed);

    /** What the book is worth at a horizon if no rate, price or rating changes. */
    double unchangedValue(int horizon);

    /** Whether it draws paths by importance. */
    default boolean isWeighted() {
        return false;
    }

    /** The kinds of market move that have a measure of their own. */
    default Set<Cause> causes() {
        return Set.of();
    }

    /** Adds what only this edition has to the summary. */
    default void describe(ObjectNode summary) {}
}
