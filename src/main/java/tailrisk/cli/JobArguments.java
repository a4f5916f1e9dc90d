package tailrisk.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tailrisk.input.InputException;
import tailrisk.input.Inputs;
import tailrisk.input.Problems;
import tailrisk.input.Storage;
import tailrisk.input.job.JobFile;
import tailrisk.runner.Job;
import tailrisk.runner.JobReader;

/** The job file and the flags that change it, which {@code run} and {@code validate} share. */
final class JobArguments {
    @Parameters(paramLabel = "JOB.json", description = "The job file: a local path or a URL such as hdfs://.")
    String file = "";

    @Option(names = "--paths", paramLabel = "N", description = "The number of paths, as in 1e8 or 100_000.")
    @Nullable
    String paths;

    @Option(names = "--seed", paramLabel = "S", description = "The seed, a whole number.")
    @Nullable
    String seed;

    @Option(
            names = "--set",
            paramLabel = "a.b=VALUE",
            description = "Sets a job key to JSON or plain text. Paths start from the job file.")
    List<String> settings = new ArrayList<>();

    Path path() {
        return Storage.path(file);
    }

    /** Reads the job, and prints its warnings even if it has errors. */
    Job read(Inputs inputs, Consumer<String> warn) {
        try {
            return JobReader.read(path(), changes(), inputs);
        } finally {
            inputs.problems().warnings().forEach(warn);
        }
    }

    private List<JobFile.Change> changes() {
        List<JobFile.Change> changes = new ArrayList<>();
        for (String setting : settings) {
            String[] keyAndValue = setting.split("=", 2);
            if (keyAndValue.length < 2 || keyAndValue[0].isEmpty()) {
                throw new InputException("--set needs KEY=VALUE, not " + Problems.quote(setting));
            }
            changes.add(new JobFile.Change("--set " + keyAndValue[0], keyAndValue[0], keyAndValue[1]));
        }
        if (paths != null) {
            changes.add(new JobFile.Change("--paths", "paths", paths));
        }
        if (seed != null) {
            changes.add(new JobFile.Change("--seed", "seed", seed));
        }
        return changes;
    }
}
