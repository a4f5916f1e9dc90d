package tailrisk.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tailrisk.input.InputException;
import tailrisk.input.Problems;
import tailrisk.input.Storage;
import tailrisk.result.Json;
import tailrisk.result.RunComparison;
import tailrisk.result.RunFolder;
import tailrisk.result.TableWriter;
import tailrisk.runner.PairedRuns;

@Command(
        name = "compare",
        description =
                "Show what moved between two runs, which names drove it, and whether it exceeds sampling noise. Starts Spark only with --paired.")
final class CompareCommand extends Subcommand {
    private static final int MOST_METRICS = 60;
    private static final List<String> CSV_COLUMNS =
            List.of("measure", "tenor", "statistic", "level", "a", "b", "change", "stdError", "exceedsNoise");

    @Parameters(index = "0", paramLabel = "RUN_A", description = "The earlier run.")
    String first = "";

    @Parameters(index = "1", paramLabel = "RUN_B", description = "The later run.")
    String second = "";

    @Option(
            names = "--format",
            paramLabel = "table|csv|json",
            description = "Default: table. CSV has the metrics only.")
    TableFormat format = TableFormat.TABLE;

    @Option(names = "--measure", paramLabel = "M", description = "Whose ES to split by name. Default: the first.")
    @Nullable
    String measure;

    @Option(names = "--tenor", paramLabel = "T", description = "Default: the last that both runs have.")
    @Nullable
    String tenor;

    @Option(names = "--level", paramLabel = "Q", description = "Default: 0.975.")
    @Nullable
    Double level;

    @Option(names = "--group-by", paramLabel = "COLUMN", description = "Default: by name.")
    @Nullable
    String groupBy;

    @Option(names = "--limit", paramLabel = "N", description = "The most names. Default: 10.")
    int limit = 10;

    @Option(
            names = "--paired",
            description =
                    "Draw both runs' paths again, for the smaller error that shared paths leave. Needs equal seeds and paths.")
    boolean paired;

    @Option(
            names = "--master",
            paramLabel = "URL",
            description = "Where --paired runs. Default: spark-submit's, else local.")
    @Nullable
    String master;

    @Override
    void execute(PrintWriter out, PrintWriter err) throws IOException {
        if (limit < 1) {
            throw new InputException("--limit must be at least 1, not " + limit);
        }
        RunFolder before = RunFolder.open(Storage.path(first));
        RunFolder after = RunFolder.open(Storage.path(second));
        JsonNode comparison = RunComparison.of(
                before,
                after,
                new RunComparison.Focus(
                        Optional.ofNullable(measure),
                        Optional.ofNullable(tenor),
                        Optional.ofNullable(level),
                        Optional.ofNullable(groupBy),
                        limit),
                paired
                        ? PairedRuns.changes(
                                before,
                                after,
                                Optional.ofNullable(master),
                                new ProgressDisplay(err, false, System::nanoTime))
                        : List.of());
        if (format == TableFormat.JSON) {
            out.print(Json.text(comparison));
        } else if (format == TableFormat.CSV) {
            try (TableWriter table = format.open(CSV_COLUMNS, out)) {
                comparison
                        .path("metrics")
                        .forEach(row -> table.write(CSV_COLUMNS.stream()
                                .map(column -> cell(row.path(column)))
                                .toList()));
            }
        } else {
            printInputs(comparison, out);
            printMetrics(comparison, out);
            if (comparison.has("drivers")) {
                printDrivers(comparison.get("drivers"), out);
            }
        }
    }

    private static @Nullable Object cell(JsonNode value) {
        return value.isNull() ? null : value.isNumber() ? (Object) value.asDouble() : value.asText();
    }

    private static void printInputs(JsonNode comparison, PrintWriter out) {
        if (comparison.path("inputChanges").isEmpty()) {
            out.println("The jobs and their inputs are the same.");
            return;
        }
        try (AlignedTable table = new AlignedTable(List.of("Changed input", "A", "B"), out)) {
            comparison
                    .path("inputChanges")
                    .forEach(change -> table.write(Stream.of("key", "a", "b")
                            .map(change::path)
                            .map(value -> value.isNull()
                                    ? ""
                                    : Problems.shorten(value.isValueNode() ? value.asText() : value.toString()))
                            .toList()));
        }
    }

    private static void printMetrics(JsonNode comparison, PrintWriter out) {
        List<JsonNode> rows = new ArrayList<>();
        comparison.path("metrics").forEach(rows::add);
        int all = rows.size();
        long moved = rows.stream()
                .filter(row -> row.path("exceedsNoise").asBoolean())
                .count();
        if (all > MOST_METRICS) {
            rows.sort(Comparator.comparing(row -> !row.path("exceedsNoise").asBoolean()));
        }
        out.println();
        try (AlignedTable table =
                new AlignedTable(List.of("Figure", "Horizon", "A", "B", "Change", "", "Verdict"), out)) {
            rows.stream()
                    .limit(MOST_METRICS)
                    .forEach(row -> table.write(cells(
                            Text.figureName(row) + (row.path("method").asText().equals("exact") ? ", exact" : ""),
                            row.path("tenor").asText(),
                            row)));
        }
        out.println(
                moved + " of " + all + " figures moved by more than 1.96 errors. By chance alone, one in twenty does.");
        if (all > MOST_METRICS) {
            out.println("Those come first. --format csv lists all.");
        }
        if (comparison.path("paired").asBoolean()) {
            out.println(
                    "The errors of a loss's VaR, ES and economic capital are paired. Others treat the runs as independent.");
        } else if (comparison.path("sameSeed").asBoolean()) {
            out.println(
                    "The runs share a seed. Where they share paths too, the noise is less than shown: see --paired.");
        }
        if (comparison.path("onlyInA").asInt() + comparison.path("onlyInB").asInt() > 0) {
            out.println(comparison.path("onlyInA") + " figures are only in A, and " + comparison.path("onlyInB")
                    + " only in B.");
        }
    }

    private static void printDrivers(JsonNode drivers, PrintWriter out) {
        out.println();
        out.println(Text.printable(
                "Largest moves in contributions to " + drivers.path("measure").asText() + " ES "
                        + Text.percent(drivers.path("level").asDouble()) + " at "
                        + drivers.path("tenor").asText()));
        try (AlignedTable table = new AlignedTable(
                List.of(drivers.path("groupBy").asText(), "Status", "A", "B", "Change", "", "Verdict"), out)) {
            drivers.path("names")
                    .forEach(row -> table.write(
                            cells(row.path("name").asText(), row.path("status").asText(), row)));
        }
        if (drivers.path("others").asInt() > 0) {
            out.println("The other " + drivers.path("others") + " together: "
                    + Text.rounded(drivers.path("changeOfOthers").asDouble(), 3));
        }
    }

    private static List<Object> cells(String name, String detail, JsonNode row) {
        JsonNode error = row.path("stdError");
        List<Object> cells = new ArrayList<>(
                List.of(name, detail, Estimates.figure(row.path("a"), error), Estimates.figure(row.path("b"), error)));
        cells.addAll(Estimates.cells(row.path("change"), error));
        cells.add(
                row.path("exceedsNoise").asBoolean()
                        ? "moved"
                        : row.path("change").asDouble() == 0 ? "same" : "noise");
        return cells;
    }
}
