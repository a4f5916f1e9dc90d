package tailrisk.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Optional;
import java.util.OptionalInt;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tailrisk.input.InputException;
import tailrisk.input.Inputs;
import tailrisk.input.Storage;
import tailrisk.runner.Job;
import tailrisk.runner.RunId;
import tailrisk.runner.RunOptions;
import tailrisk.runner.Runner;

@Command(name = "run", description = "Simulate a job, write its run folder and print the results.")
final class RunCommand extends Subcommand {
    private static final int MOST_PARTITIONS = 100_000;

    @Mixin
    JobArguments arguments = new JobArguments();

    @Option(names = "--out", paramLabel = "DIR", description = "The run folder. Default: a new one under runs/.")
    @Nullable
    String folder;

    @Option(names = "--overwrite", description = "Replace the run in DIR, once the new one is complete.")
    boolean overwrite;

    @Option(
            names = "--master",
            paramLabel = "URL",
            description = "The Spark master. Default: spark-submit's, or local[*].")
    @Nullable
    String master;

    @Option(names = "--partitions", paramLabel = "N", description = "The number of Spark tasks. It changes no result.")
    @Nullable
    Integer partitions;

    @Override
    void execute(PrintWriter out, PrintWriter err) throws IOException {
        if (partitions != null && (partitions < 1 || partitions > MOST_PARTITIONS)) {
            throw new InputException("--partitions must be from 1 to " + MOST_PARTITIONS + ", not " + partitions);
        }
        RunId id = RunId.next();
        Job job = arguments.read(new Inputs(), err);
        job.inputs().notes().forEach(note -> err.println("note: " + Text.printable(note)));
        String jobName = arguments.path().getName().replaceFirst("(?i)\\.json$", "");
        Path target = Storage.path(folder != null ? folder : "runs/" + jobName + "-" + id.text());
        RunOptions options = new RunOptions(
                target,
                overwrite,
                Optional.ofNullable(master),
                partitions == null ? OptionalInt.empty() : OptionalInt.of(partitions));
        int knownWarnings = job.inputs().problems().warnings().size();
        JsonNode summary;
        try (ProgressDisplay progress =
                new ProgressDisplay(err, Boolean.getBoolean("tailrisk.terminal"), System::nanoTime)) {
            summary = Runner.run(job, id, options, progress);
        }
        job.inputs().problems().warnings().stream()
                .skip(knownWarnings)
                .forEach(warning -> err.println("warning: " + Text.printable(warning)));
        SummaryView.print(summary, out);
        out.println();
        out.println("Run folder: " + Text.printable(Storage.display(target)));
    }
}
