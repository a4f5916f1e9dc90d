package tailrisk.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Prints the products in a summary, and any base correlations. */
final class PricingView {
    private static final List<String> FIGURES =
            List.of("fairSpreadBp", "upfront", "protectionLeg", "premiumLeg", "expectedLoss");

    private PricingView() {}

    static void print(JsonNode summary, PrintWriter out) {
        out.println();
        try (AlignedTable table = new AlignedTable(
                List.of(
                        "Product",
                        "Maturity",
                        "Spread, bp",
                        "",
                        "Upfront",
                        "",
                        "Protection",
                        "",
                        "Premium of 1",
                        "",
                        "Expected loss",
                        ""),
                out)) {
            for (JsonNode product : summary.path("products")) {
                List<Object> row = new ArrayList<>(List.of(
                        product.path("name").asText(), product.path("maturity").asText()));
                FIGURES.stream()
                        .map(product::path)
                        .forEach(figure -> row.addAll(
                                figure.isMissingNode()
                                        ? List.of("", "")
                                        : Estimates.cells(figure.path("value"), figure.path("stdError"))));
                table.write(row);
            }
        }
        out.println("All but the spread are per unit of the product's notional.");
        if (summary.has("baseCorrelation")) {
            out.println();
            try (AlignedTable table = new AlignedTable(List.of("Detachment", "Base correlation"), out)) {
                summary.path("baseCorrelation")
                        .forEach(point -> table.write(List.of(
                                new AlignedTable.Figure(
                                        Text.percent(point.path("detach").asDouble())),
                                new AlignedTable.Figure(String.format(
                                        Locale.ROOT,
                                        "%.4f",
                                        point.path("correlation").asDouble())))));
            }
        }
    }
}
