package tailrisk.web;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Function;
import tailrisk.input.InputException;
import tailrisk.input.Problems;
import tailrisk.report.ReportPage;
import tailrisk.report.RunView;
import tailrisk.result.CsvTable;
import tailrisk.result.JsonTable;
import tailrisk.result.RunFolder;
import tailrisk.result.StoredTable;
import tailrisk.result.TableWriter;

/** The files and tables of a complete run. */
record Downloads(RunRoutes runs) {
    private static final String RUN = "/api/runs/{runId}";
    private static final int ROWS_BETWEEN_CHECKS = 4096;

    List<Route> routes() {
        return List.of(
                new Route("GET", RUN + "/summary.json", exchange -> sendJson(exchange, "summary", RunFolder::summary)),
                new Route(
                        "GET", RUN + "/manifest.json", exchange -> sendJson(exchange, "manifest", RunFolder::manifest)),
                new Route(
                        "GET",
                        RUN + "/view",
                        exchange -> exchange.send(
                                200,
                                Exchange.JSON,
                                viewOf(runs.complete(exchange)).toString().getBytes(StandardCharsets.UTF_8))),
                new Route("GET", RUN + "/report.html", this::sendReport),
                new Route("GET", RUN + "/tables/{table}", this::sendTable));
    }

    private static JsonNode viewOf(RunFolder run) {
        return RunView.of(run, run.summary(), run.manifest());
    }

    private void sendJson(Exchange exchange, String name, Function<RunFolder, JsonNode> content) throws IOException {
        JsonNode json = content.apply(runs.complete(exchange));
        exchange.asAttachment(exchange.name("runId") + "-" + name + ".json");
        exchange.send(200, json);
    }

    /** Drawn anew, so that runs from before there were reports have one, and no stored HTML is ever served. */
    private void sendReport(Exchange exchange) throws IOException {
        String page = ReportPage.ofRun(viewOf(runs.complete(exchange)));
        exchange.header("Content-Security-Policy", "sandbox allow-scripts allow-modals");
        exchange.send(200, "text/html; charset=utf-8", page.getBytes(StandardCharsets.UTF_8));
    }

    private void sendTable(Exchange exchange) throws IOException {
        RunFolder run = runs.complete(exchange);
        String name = exchange.name("table");
        String format = exchange.choice("format", "csv", "json");
        StoredTable table;
        try {
            table = run.table(name);
        } catch (InputException e) {
            throw ApiProblem.about(404, "table", "this run has no table " + Problems.quote(name));
        }
        exchange.asAttachment(exchange.name("runId") + "-" + name + "." + format);
        boolean isCsv = format.equals("csv");
        long[] rows = {0};
        // Closed only on success: a download that fails must break off, and not end as if it were whole.
        PrintWriter out = new PrintWriter(
                exchange.open(200, isCsv ? "text/csv; charset=utf-8" : Exchange.JSON), false, StandardCharsets.UTF_8);
        TableWriter writer = isCsv ? new CsvTable(table.columns(), out) : new JsonTable(table.columns(), out);
        table.read(row -> {
            writer.write(row);
            return ++rows[0] % ROWS_BETWEEN_CHECKS != 0 || !out.checkError();
        });
        writer.close();
        out.close();
    }
}
