package tailrisk.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.util.Locale;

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
        if (summary.path("metrics").findValuesAsText("statistic").contains("var")) {
            LossView.print(summary, out);
        } else {
            FanView.print(summary, out);
        }
    }
}
