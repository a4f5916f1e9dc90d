package tailrisk.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tailrisk.input.Storage;
import tailrisk.result.Json;
import tailrisk.result.JsonTable;
import tailrisk.result.RunFolder;
import tailrisk.result.TableWriter;
import tailrisk.runner.PathReplay;
import tailrisk.simulation.Listing;

@Command(
        name = "explain",
        description = "Replay one path of a run: its factors, who defaulted and when. Starts no Spark.")
final class ExplainCommand extends Subcommand {
    enum Format {
        TABLE,
        JSON
    }

    @Parameters(paramLabel = "RUN", description = "A run folder.")
    String folder = "";

    @Option(names = "--path", required = true, paramLabel = "N", description = "The path, counted from 0.")
    long path;

    @Option(names = "--format", paramLabel = "table|json", description = "Default: table.")
    Format format = Format.TABLE;

    @Override
    void execute(PrintWriter out, PrintWriter err) throws IOException {
        List<Listing> listings = PathReplay.explain(RunFolder.open(Storage.path(folder)), path);
        if (format == Format.JSON) {
            printJson(listings, out);
            return;
        }
        out.println("Path " + path);
        for (Listing listing : listings) {
            out.println();
            out.println(listing.title() + (listing.rows().isEmpty() ? ": none" : ":"));
            if (!listing.rows().isEmpty()) {
                try (TableWriter writer = new AlignedTable(listing.columns(), out)) {
                    listing.rows().forEach(writer::write);
                }
            }
        }
    }

    private void printJson(List<Listing> listings, PrintWriter out) throws IOException {
        try (JsonGenerator json = Json.generator(out)) {
            json.writeStartObject();
            json.writeNumberField("path", path);
            for (Listing listing : listings) {
                json.writeArrayFieldStart(listing.title());
                listing.rows().forEach(row -> JsonTable.writeRow(json, listing.columns(), row));
                json.writeEndArray();
            }
            json.writeEndObject();
        }
        out.println();
    }
}
