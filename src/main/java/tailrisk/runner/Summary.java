package tailrisk.runner;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.LocalDate;
import tailrisk.result.Json;
import tailrisk.result.Version;
import tailrisk.simulation.Metric;
import tailrisk.simulation.Results;

/** Builds {@code summary.json}. Nothing in it but the run's id may differ between equal runs. */
final class Summary {
    private Summary() {}

    static ObjectNode of(String runId, Job job, Results results) {
        ObjectNode summary = Json.object()
                .put("formatVersion", Version.FORMAT)
                .put("runId", runId)
                .put("analysis", job.analysis())
                .put("portfolioId", job.portfolioId())
                .put(
                        "valuationDate",
                        job.timeline().valuationDate().map(LocalDate::toString).orElse(null))
                .put("paths", job.settings().paths())
                .put("seed", job.seed());
        ArrayNode metrics = summary.putArray("metrics");
        for (Metric metric : results.metrics()) {
            metrics.addObject()
                    .put("measure", metric.measure())
                    .put("tenor", metric.tenor())
                    .put("statistic", metric.statistic())
                    .put("level", metric.level())
                    .put("value", metric.value())
                    .put("stdError", metric.stdError())
                    .put("lower", metric.lower())
                    .put("upper", metric.upper());
        }
        job.inputs().problems().warnings().stream().sorted().forEach(summary.putArray("warnings")::add);
        job.plan().summarise(results, summary);
        return summary;
    }
}
