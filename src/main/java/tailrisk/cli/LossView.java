package tailrisk.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import tailrisk.cli.AlignedTable.Figure;
import tailrisk.result.Json;

/** Prints the losses in a summary: a column per horizon, and then the largest contributors. */
final class LossView {
    private static final int HORIZONS_ACROSS = 3;
    private static final int CONTRIBUTORS = 10;
    private static final String EXACT_MEAN = "exactMean";

    /** By measure and statistic, in the order shown. Other rows are left to {@code show RUN metrics}. */
    private static final List<Line> LINES = List.of(
            new Line("loss", "mean", "Expected loss"),
            new Line("loss", "stdev", "Standard deviation"),
            new Line("loss", "var", "VaR"),
            new Line("loss", "es", "ES"),
            new Line("loss", "economicCapital", "Economic capital"),
            new Line("loss", "benefitPct", "ES benefit in % at", 0.975),
            new Line("loss", "exceedance", "P of a loss above"),
            new Line("recoverySensitivity", "mean", "Recovery +1 point: expected loss"),
            new Line("recoverySensitivity", "es", "Recovery +1 point: ES"),
            new Line("anyDefault", "mean", "P(any default)"),
            new Line("defaults", "mean", "Expected defaults"));

    /** A level of 0 stands for all. */
    private record Line(String measure, String statistic, String label, double level) {
        Line(String measure, String statistic, String label) {
            this(measure, statistic, label, 0);
        }

        boolean shows(JsonNode metric) {
            return metric.path("measure").asText().equals(measure)
                    && metric.path("statistic").asText().equals(statistic)
                    && (level == 0 || metric.path("level").asDouble() == level);
        }
    }

    private LossView() {}

    static void print(JsonNode summary, PrintWriter out) {
        List<String> tenors = summary.path("metrics").findValuesAsText("tenor").stream()
                .distinct()
                .toList();
        Map<String, Map<String, JsonNode>> metrics = byLabelAndTenor(summary);
        for (int first = 0; first < tenors.size(); first += HORIZONS_ACROSS) {
            out.println();
            printMetrics(metrics, tenors.subList(first, Math.min(tenors.size(), first + HORIZONS_ACROSS)), out);
        }
        if (summary.has("valueToday")) {
            out.println();
            out.println(
                    "Value today: " + Text.rounded(summary.path("valueToday").asDouble(), 6));
            summary.path("horizons")
                    .forEach(card -> out.println("Loss at " + card.path("tenor").asText()
                            + " if nothing changes, which is the carry in every loss: "
                            + Text.rounded(card.path("unchangedLoss").asDouble(), 6)));
            summary.path("horizons")
                    .forEach(card -> card.path("benefit").forEach(benefit -> {
                        if (benefit.path("statistic").asText().equals("es")
                                && benefit.path("level").asDouble() == 0.975) {
                            out.println("Benefit between market and credit in ES 97.5% at "
                                    + card.path("tenor").asText() + ": "
                                    + Estimates.figure(benefit.path("value"), benefit.path("stdErrorBound"))
                                            .text());
                        }
                    }));
        }
        if (summary.has("contributors")) {
            printContributors(summary, out);
        }
    }

    /** The usual lines, the headlines of each other loss, such as a part or a stress, and what each variant changes. */
    private static List<Line> lines(JsonNode summary) {
        Set<String> others = new LinkedHashSet<>();
        summary.path("metrics").forEach(metric -> {
            if (metric.path("statistic").asText().equals("var")
                    && !metric.path("measure").asText().equals("loss")) {
                others.add(metric.path("measure").asText());
            }
        });
        List<Line> lines = new ArrayList<>(LINES);
        Set<String> changes = new LinkedHashSet<>();
        summary.path("variants").forEach(variant -> {
            others.remove(variant.path("name").asText() + ".loss");
            changes.add(variant.path("name").asText() + ".change");
        });
        others.removeAll(changes);
        others.forEach(measure -> lines.addAll(List.of(
                new Line(measure, "var", measure + " VaR", 0.99), new Line(measure, "es", measure + " ES", 0.975))));
        changes.forEach(measure -> lines.addAll(List.of(
                new Line(measure, EXACT_MEAN, measure + " in expected loss, exact"),
                new Line(measure, "var", measure + " in VaR"),
                new Line(measure, "es", measure + " in ES"))));
        return lines;
    }

    private static Map<String, Map<String, JsonNode>> byLabelAndTenor(JsonNode summary) {
        Map<String, Map<String, JsonNode>> rows = new LinkedHashMap<>();
        List<JsonNode> metrics = new ArrayList<>();
        summary.path("metrics").forEach(metrics::add);
        summary.path("variants")
                .forEach(variant -> variant.path("horizons")
                        .forEach(card -> metrics.add(Json.object()
                                .put("measure", variant.path("name").asText() + ".change")
                                .put("tenor", card.path("tenor").asText())
                                .put("statistic", EXACT_MEAN)
                                .put("value", card.path("expectedLossChange").asDouble())
                                .put("stdError", 0))));
        for (Line line : lines(summary)) {
            for (JsonNode metric : metrics) {
                if (line.shows(metric)) {
                    String level = metric.hasNonNull("level")
                            ? " "
                                    + (line.statistic().equals("exceedance")
                                            ? Text.rounded(metric.path("level").asDouble(), 15)
                                            : Text.percent(metric.path("level").asDouble()))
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
        boolean hasStandalone = summary.path("contributors").path(0).has("standaloneEL");
        List<String> header = new ArrayList<>(List.of("Entity", "ES contribution", "", "Share"));
        header.addAll(1, hasStandalone ? List.of("Beta", "Expected loss") : List.of());
        try (AlignedTable table = new AlignedTable(header, out)) {
            for (int rank = 0;
                    rank < Math.min(CONTRIBUTORS, summary.path("contributors").size());
                    rank++) {
                JsonNode name = summary.path("contributors").get(rank);
                double share = 100 * name.path("esContribution").asDouble() / shortfall;
                List<Object> row = new ArrayList<>(List.of(name.path("entity").asText()));
                if (hasStandalone) {
                    row.add(new Figure(
                            String.format(Locale.ROOT, "%.2f", name.path("beta").asDouble())));
                    row.add(new Figure(Text.rounded(name.path("standaloneEL").asDouble(), 4)));
                }
                row.addAll(Estimates.cells(name.path("esContribution"), name.path("esStdError")));
                row.add(new Figure(shortfall == 0 ? "" : String.format(Locale.ROOT, "%.1f%%", share)));
                table.write(row);
            }
        }
    }
}
