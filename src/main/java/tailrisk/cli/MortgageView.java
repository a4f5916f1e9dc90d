package tailrisk.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Prints the summaries of the two mortgage analyses. */
final class MortgageView {
    private static final int CONTRIBUTORS = 10;

    private MortgageView() {}

    static void printStrategies(JsonNode summary, PrintWriter out) {
        out.println();
        out.println("Mode " + summary.at("/cashFlow/mode").asText() + ". "
                + summary.at("/cashFlow/question").asText());
        out.println();
        // A stored run's own summary may lead with the plain advantage, so the measure is chosen here.
        boolean countsUnpaid = summary.at("/cashFlow/mode").asText().equals("FROM_PORTFOLIO");
        String advantage = countsUnpaid ? ".advantageLessUnpaid" : ".advantage";
        out.println("Advantage over repaying today" + (countsUnpaid ? ", less unpaid instalments" : ""));
        Map<List<String>, JsonNode> metrics = new HashMap<>();
        summary.path("metrics")
                .forEach(metric -> metrics.put(
                        Stream.of("measure", "tenor", "statistic", "level")
                                .map(key -> metric.path(key).asText())
                                .toList(),
                        metric));
        String last = "";
        try (AlignedTable table = new AlignedTable(
                List.of("Strategy", "Horizon", "P(worse)", "", "Mean", "", "ES 5%", "5%", "50%", "95%"), out)) {
            for (JsonNode strategy : summary.path("strategies")) {
                String name = strategy.path("name").asText();
                List<String> tenors = strategy.findValuesAsText("tenor");
                last = tenors.get(tenors.size() - 1);
                for (String tenor :
                        tenors.stream().filter(FanView.chosen(tenors)::contains).toList()) {
                    List<Object> row = new ArrayList<>(List.of(name, tenor));
                    Stream.of(".worseThanRepaying", advantage)
                            .map(measure ->
                                    Objects.requireNonNull(metrics.get(List.of(name + measure, tenor, "mean", "null"))))
                            .forEach(mean -> row.addAll(Estimates.cells(mean.path("value"), mean.path("stdError"))));
                    Stream.of(
                                    List.of("es", "0.05"),
                                    List.of("quantile", "0.05"),
                                    List.of("quantile", "0.5"),
                                    List.of("quantile", "0.95"))
                            .map(key -> Objects.requireNonNull(
                                    metrics.get(List.of(name + advantage, tenor, key.get(0), key.get(1)))))
                            .forEach(
                                    metric -> row.add(Estimates.figure(metric.path("value"), metric.path("stdError"))));
                    table.write(row);
                }
            }
        }
        String end = last;
        FanView.printRows(
                summary,
                (measure, tenor) -> tenor.equals(end)
                        && !measure.matches("(?s).*\\.(advantage|advantageLessUnpaid|worseThanRepaying)"),
                out);
    }

    static void printCover(JsonNode summary, PrintWriter out) {
        FanView.printRows(
                summary,
                (measure, tenor) -> !measure.matches(
                        "(?s)(.*\\.)?(mortgageRate|balance|coverLessBalance)|.*\\.(bestEstimateLiability|mortalityScr)"),
                out);
        if (summary.at("/cover/policies").asInt() > 1) {
            out.println();
            out.println("Largest contributors to ES 97.5% of "
                    + summary.at("/cover/contributorsTo").asText());
            try (AlignedTable table = new AlignedTable(List.of("Policy", "ES contribution", ""), out)) {
                for (int rank = 0;
                        rank
                                < Math.min(
                                        CONTRIBUTORS,
                                        summary.path("contributors").size());
                        rank++) {
                    JsonNode policy = summary.path("contributors").get(rank);
                    List<Object> row =
                            new ArrayList<>(List.of(policy.path("policy").asText()));
                    row.addAll(Estimates.cells(policy.path("esContribution"), policy.path("esStdError")));
                    table.write(row);
                }
            }
        }
    }
}
