package tailrisk.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import tailrisk.cli.AlignedTable.Figure;

/** Prints the losses in a summary: a column per horizon, and then the largest contributors. */
final class LossView {
    private static final int HORIZONS_ACROSS = 3;
    private static final int CONTRIBUTORS = 10;

    /** By measure and statistic, in the order shown. Other rows are left to {@code show RUN metrics}. */
    private static final List<Line> LINES = List.of(
            new Line("loss", "mean", "Expected loss"),
            new Line("loss", "stdev", "Standard deviation"),
            new Line("loss", "var", "VaR"),
            new Line("loss", "es", "ES"),
            new Line("loss", "economicCapital", "Economic capital"),
            new Line("loss", "benefitPct", "ES benefit in % at"),
            new Line("anyDefault", "mean", "P(any default)"),
            new Line("defaults", "mean", "Expected defaults"));

    private record Line(String measure, String statistic, String label) {
        boolean shows(JsonNode metric) {
            return metric.path("measure").asText().equals(measure)
                    && metric.path("statistic").asText().equals(statistic)
                    && (!statistic.equals("benefitPct") || metric.path("level").asDouble() == 0.975);
        }
    }

    private LossView() {}

    static void print(JsonNode summary, PrintWriter out) {
        List<String> tenors = summary.path("metrics").findValuesAsText("tenor").stream()
                .distinct()
                .toList();
        Map<String, Map<String, JsonNode>> metrics = byLabelAndTenor(summary.path("metrics"));
        for (int first = 0; first < tenors.size(); first += HORIZONS_ACROSS) {
            out.println();
            printMetrics(metrics, tenors.subList(first, Math.min(tenors.size(), first + HORIZONS_ACROSS)), out);
        }
        if (summary.has("contributors")) {
            printContributors(summary, out);
        }
    }

    private static Map<String, Map<String, JsonNode>> byLabelAndTenor(JsonNode metrics) {
        Map<String, Map<String, JsonNode>> rows = new LinkedHashMap<>();
        for (Line line : LINES) {
            for (JsonNode metric : metrics) {
                if (line.shows(metric)) {
                    String level = metric.hasNonNull("level")
                            ? " " + Text.percent(metric.path("level").asDouble())
                            : "";
                    rows.computeIfAbsent(line.label() + level, label -> new LinkedHashMap<>())
                            .put(metric.path("tenor").asText(), metric);
                }
            }
        }
        return rows;
    }

    private static void printMetrics(Map<String, Map<String, JsonNode>> metrics, List<String> tenors, PrintWriter out) {
        List<String> header = new ArrayList<>(List.of(""));
        tenors.forEach(tenor -> header.addAll(List.of(tenor, "")));
        try (AlignedTable table = new AlignedTable(header, out)) {
            metrics.forEach((label, byTenor) -> {
                List<Object> row = new ArrayList<>(List.of(label));
                for (String tenor : tenors) {
                    JsonNode metric = byTenor.get(tenor);
                    row.addAll(
                            metric == null
                                    ? List.of("", "")
                                    : Estimates.cells(metric.path("value"), metric.path("stdError")));
                }
                table.write(row);
            });
        }
    }

    private static void printContributors(JsonNode summary, PrintWriter out) {
        JsonNode last = summary.path("horizons").path(summary.path("horizons").size() - 1);
        double shortfall = last.path("loss").path("es97_5").asDouble();
        out.println();
        out.println("Largest contributors to ES 97.5% at " + last.path("tenor").asText());
        try (AlignedTable table =
                new AlignedTable(List.of("Entity", "Beta", "Expected loss", "ES contribution", "", "Share"), out)) {
            for (int rank = 0;
                    rank < Math.min(CONTRIBUTORS, summary.path("contributors").size());
                    rank++) {
                JsonNode name = summary.path("contributors").get(rank);
                double share = 100 * name.path("esContribution").asDouble() / shortfall;
                List<Object> row = new ArrayList<>(List.of(
                        name.path("entity").asText(),
                        new Figure(String.format(
                                Locale.ROOT, "%.2f", name.path("beta").asDouble())),
                        new Figure(Text.rounded(name.path("standaloneEL").asDouble(), 4))));
                row.addAll(Estimates.cells(name.path("esContribution"), name.path("esStdError")));
                row.add(new Figure(shortfall == 0 ? "" : String.format(Locale.ROOT, "%.1f%%", share)));
                table.write(row);
            }
        }
    }
}
