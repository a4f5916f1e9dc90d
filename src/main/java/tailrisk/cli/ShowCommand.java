package tailrisk.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tailrisk.input.InputException;
import tailrisk.input.Storage;
import tailrisk.result.Json;
import tailrisk.result.RunFolder;
import tailrisk.result.StoredTable;
import tailrisk.result.TableWriter;

@Command(name = "show", description = "Print the summary of a run, or one of its tables. Starts no Spark.")
final class ShowCommand extends Subcommand {
    /** Aligning columns takes every row in memory, and nobody reads more than this. */
    private static final long USUAL_ALIGNED_ROWS = 1000;

    @Parameters(index = "0", paramLabel = "RUN", description = "A run folder.")
    String folder = "";

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "TABLE",
            description = "metrics, contributions, distribution, convergence or paths.")
    @Nullable
    String tableName;

    @Option(names = "--format", paramLabel = "table|csv|json", description = "Default: table. Only that one rounds.")
    TableFormat format = TableFormat.TABLE;

    @Option(names = "--limit", paramLabel = "N", description = "The most rows. Default: 1000 as a table, else all.")
    @Nullable
    Long limit;

    @Override
    void execute(PrintWriter out, PrintWriter err) throws IOException {
        if (limit != null && limit < 1) {
            throw new InputException("--limit must be at least 1, not " + limit);
        }
        RunFolder run = RunFolder.open(Storage.path(folder));
        if (tableName != null || format == TableFormat.CSV) {
            print(run.table(tableName == null ? "metrics" : tableName), out, err);
        } else if (format == TableFormat.JSON) {
            out.print(Json.text(run.summary()));
        } else {
            JsonNode summary = run.summary();
            summary.path("warnings").forEach(warning -> err.println("warning: " + Text.printable(warning.asText())));
            SummaryView.print(summary, out);
        }
    }

    private void print(StoredTable table, PrintWriter out, PrintWriter err) throws IOException {
        long most = limit != null ? limit : format == TableFormat.TABLE ? USUAL_ALIGNED_ROWS : Long.MAX_VALUE;
        long[] printed = {0};
        try (TableWriter writer = format.open(table.columns(), out)) {
            table.read(row -> {
                writer.write(row);
                // A reader such as head may have closed the pipe. Asking flushes, so ask seldom.
                return ++printed[0] < most && (printed[0] % 4096 != 0 || !out.checkError());
            });
        }
        out.flush();
        if (table.rowCount() > most) {
            err.printf(Locale.ROOT, "The first %,d of %,d rows. See --limit.%n", most, table.rowCount());
        }
    }
}
