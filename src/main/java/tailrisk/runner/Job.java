package tailrisk.runner;

import com.fasterxml.jackson.databind.JsonNode;
import tailrisk.analysis.Analysis;
import tailrisk.analysis.Timeline;
import tailrisk.input.Inputs;
import tailrisk.simulation.RunSettings;

/**
 * A job that has passed every check.
 *
 * @param resolved with sections inlined, defaults and seed filled in, and tables named as the run's copies
 */
public record Job(
        String analysis,
        String portfolioId,
        Timeline timeline,
        RunSettings settings,
        long seed,
        Analysis.Plan plan,
        JsonNode resolved,
        Inputs inputs) {}
