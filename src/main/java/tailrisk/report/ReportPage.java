package tailrisk.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.text.StringEscapeUtils;
import tailrisk.result.Json;

/** One HTML file that holds its data, scripts and styles, and may load nothing else. */
public final class ReportPage {
    /** Tells our reports from other files. */
    public static final String MARK = "<meta name=\"generator\" content=\"Tailrisk\">";

    private static final int MOST_PLAIN_ROWS = 60;

    private ReportPage() {}

    /** Takes a {@link RunView}. */
    public static String ofRun(JsonNode view) {
        List<String> scripts = new ArrayList<>(Assets.RUN_SCRIPTS);
        scripts.add("run-report.js");
        JsonNode summary = view.path("summary");
        return page(
                summary.path("portfolioId").asText() + ": "
                        + summary.path("analysis").asText(),
                view,
                scripts,
                plainTable(view));
    }

    /** Takes a fit with its series and residuals. */
    public static String ofFit(JsonNode view) {
        return page(
                view.at("/factor/model").asText() + " fitted to "
                        + view.at("/factor/fit/source/file").asText(),
                view,
                List.of("fit-report.js"),
                "<pre>" + StringEscapeUtils.escapeHtml4(Json.text(view.path("factor"))) + "</pre>");
    }

    private static String page(String title, JsonNode view, List<String> scripts, String withoutScripts) {
        String heading = StringEscapeUtils.escapeHtml4(title);
        // With no < in it, nothing in the data can end its element.
        String data = view.toString().replace("<", "\\u003c");
        String code = Stream.concat(Assets.COMMON_SCRIPTS.stream(), scripts.stream())
                .map(name -> "<script>" + Assets.find(name).orElseThrow() + "</script>")
                .collect(Collectors.joining("\n"));
        return """
                <!doctype html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                %s
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <link rel="icon" href="data:,">
                <title>%s</title>
                <style>%s</style>
                </head>
                <body>
                <main id="report"><noscript><h1>%s</h1><p>Open this file in a browser for the charts and all figures.</p>%s</noscript></main>
                <script type="application/json" id="data">%s</script>
                %s
                </body>
                </html>
                """.formatted(
                        MARK, heading, Assets.find("report.css").orElseThrow(), heading, withoutScripts, data, code);
    }

    /** For mail previews, which run no scripts. */
    private static String plainTable(JsonNode view) {
        StringBuilder table =
                new StringBuilder("<table><tr><th>Measure<th>Horizon<th>Statistic<th>Level<th>Value<th>Standard error");
        for (int row = 0; row < Math.min(MOST_PLAIN_ROWS, view.path("metrics").size()); row++) {
            table.append("<tr>");
            for (int column = 0; column < 6; column++) {
                JsonNode cell = view.path("metrics").get(row).get(column);
                table.append("<td>")
                        .append(
                                cell.isNull()
                                        ? ""
                                        : cell.isNumber()
                                                ? Json.number(cell.asDouble())
                                                : StringEscapeUtils.escapeHtml4(cell.asText()));
            }
        }
        return table + "</table>";
    }
}
