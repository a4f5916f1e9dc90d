package tailrisk.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Prints {@code summary.json} for a person. */
final class SummaryView {
    private SummaryView() {}

    static void print(JsonNode summary, PrintWriter out) {
        out.printf(
                Locale.ROOT,
                "%s: %s%s, %,d paths, seed %d%n",
                Text.printable(summary.path("portfolioId").asText()),
                summary.path("analysis").asText(),
                summary.hasNonNull("valuationDate")
                        ? " on " + summary.path("valuationDate").asText()
                        : "",
                summary.path("paths").asLong(),
                summary.path("seed").asLong());
        out.println("± is one standard error. The metrics table has the 95% intervals.");
        if (summary.has("products")) {
            PricingView.print(summary, out);
        } else if (summary.has("strategies")) {
            MortgageView.printStrategies(summary, out);
        } else if (summary.has("cover")) {
            MortgageView.printCover(summary, out);
        } else if (summary.path("metrics").findValuesAsText("statistic").contains("var")) {
            LossView.print(summary, out);
        } else {
            FanView.print(summary, out);
        }
        if (summary.has("importanceSampling")) {
            printSampling(summary, out);
        }
        if (summary.has("limits")) {
            printLimits(summary.get("limits"), out);
        }
    }

    private static void printSampling(JsonNode summary, PrintWriter out) {
        out.println();
        out.println("Importance sampling: the effective sample size is "
                + Text.rounded(
                        summary.path("importanceSampling")
                                .path("effectiveSampleSize")
                                .asDouble(),
                        1) + " paths overall.");
        Map<String, JsonNode> atLastHorizon = new LinkedHashMap<>();
        for (JsonNode metric : summary.path("metrics")) {
            String statistic = metric.path("statistic").asText();
            double level = metric.path("level").asDouble();
            if (metric.has("varianceReduction") && (statistic.equals("es") || statistic.equals("exceedance"))) {
                atLastHorizon.put(
                        statistic.equals("es")
                                ? "ES " + Text.percent(level)
                                : "P(loss > " + Text.rounded(level, 15) + ")",
                        metric);
            }
        }
        if (!atLastHorizon.isEmpty()) {
            try (AlignedTable table = new AlignedTable(List.of("Estimate", "Horizon", "Variance reduction"), out)) {
                atLastHorizon.forEach((label, metric) -> table.write(List.of(
                        label,
                        metric.path("tenor").asText(),
                        new AlignedTable.Figure(
                                Text.rounded(metric.path("varianceReduction").asDouble(), 2)))));
            }
        }
    }

    private static void printLimits(JsonNode limits, PrintWriter out) {
        out.println();
        try (AlignedTable table =
                new AlignedTable(List.of("Limit", "Horizon", "Value", "", "Least", "Most", "Verdict"), out)) {
            for (JsonNode limit : limits) {
                List<Object> row = new ArrayList<>(
                        List.of(limit.path("name").asText(), limit.path("tenor").asText()));
                row.addAll(Estimates.cells(limit.path("value"), limit.path("stdError")));
                Stream.of("min", "max")
                        .forEach(bound -> row.add(new AlignedTable.Figure(
                                limit.hasNonNull(bound)
                                        ? Text.rounded(limit.get(bound).asDouble(), 15)
                                        : "")));
                row.add((limit.path("breached").asBoolean() ? "BREACHED" : "kept")
                        + (limit.path("withinNoise").asBoolean() ? ", within noise" : ""));
                table.write(row);
            }
        }
    }
}
