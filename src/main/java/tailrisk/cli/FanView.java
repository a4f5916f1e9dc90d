package tailrisk.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.StreamSupport;

/** Prints the fans in a summary at a few horizons, and then its martingale check. */
final class FanView {
    private static final int MOST_HORIZONS = 4;
    private static final List<Double> LEVELS = List.of(0.01, 0.05, 0.5, 0.95, 0.99);

    private FanView() {}

    static void print(JsonNode summary, PrintWriter out) {
        List<String> tenors = summary.path("metrics").findValuesAsText("tenor").stream()
                .distinct()
                .toList();
        Set<String> shown = chosen(tenors);
        String last = tenors.get(tenors.size() - 1);
        // A CVA builds up, and only its total is of interest.
        printRows(
                summary,
                (measure, tenor) -> (measure.matches("(?s)cva(\\..*)?") && summary.has("counterparties"))
                        ? tenor.equals(last)
                        : shown.contains(tenor),
                out);
        if (shown.size() < tenors.size()) {
            out.println("These are " + shown.size() + " of " + tenors.size() + " horizons.");
        }
        printMartingale(summary.path("martingale"), last, out);
    }

    /** Prints the mean and some quantiles of the chosen measures and tenors. */
    static void printRows(JsonNode summary, BiPredicate<String, String> isShown, PrintWriter out) {
        Map<List<String>, List<Object>> rows = new LinkedHashMap<>();
        for (JsonNode metric : summary.path("metrics")) {
            List<String> key = List.of(
                    metric.path("measure").asText(), metric.path("tenor").asText());
            String statistic = metric.path("statistic").asText();
            if (isShown.test(key.get(0), key.get(1))) {
                List<Object> row = rows.computeIfAbsent(key, names -> new ArrayList<>(names));
                if (statistic.equals("mean")) {
                    row.addAll(Estimates.cells(metric.path("value"), metric.path("stdError")));
                } else if (statistic.equals("quantile")
                        && LEVELS.contains(metric.path("level").asDouble())) {
                    row.add(Estimates.figure(metric.path("value"), metric.path("stdError")));
                }
            }
        }
        List<String> header = new ArrayList<>(List.of("Measure", "Horizon", "Mean", ""));
        LEVELS.forEach(level -> header.add(Text.percent(level)));
        out.println();
        try (AlignedTable table = new AlignedTable(header, out)) {
            rows.values().forEach(table::write);
        }
    }

    /** All of a few; of many, those a thirtieth, a sixth and a third of the way, and the last. */
    static Set<String> chosen(List<String> tenors) {
        return tenors.size() <= 2 * MOST_HORIZONS
                ? Set.copyOf(tenors)
                : List.of(30, 6, 3, 1).stream()
                        .map(share -> tenors.get(Math.max(0, tenors.size() / share - 1)))
                        .collect(Collectors.toSet());
    }

    private static void printMartingale(JsonNode checks, String lastTenor, PrintWriter out) {
        if (checks.isEmpty()) {
            return;
        }
        Map<String, List<JsonNode>> byFactor = StreamSupport.stream(checks.spliterator(), false)
                .collect(Collectors.groupingBy(
                        check -> check.path("factor").asText(), LinkedHashMap::new, Collectors.toList()));
        out.println();
        out.println("Martingale check at " + lastTenor);
        try (AlignedTable table = new AlignedTable(
                List.of("Factor", "Mean discount", "", "Bond price", "Horizons within 4 errors"), out)) {
            byFactor.forEach((factor, ofFactor) -> {
                JsonNode last = ofFactor.get(ofFactor.size() - 1);
                List<Object> row = new ArrayList<>(List.of(factor));
                row.addAll(Estimates.cells(last.path("meanDiscount"), last.path("stdError")));
                row.add(Estimates.figure(last.path("bondPrice"), last.path("stdError")));
                row.add(ofFactor.stream()
                                .filter(check -> check.path("agrees").asBoolean())
                                .count() + " of " + ofFactor.size());
                table.write(row);
            });
        }
    }
}
