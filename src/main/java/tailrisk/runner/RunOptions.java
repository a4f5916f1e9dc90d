package tailrisk.runner;

import java.util.Optional;
import java.util.OptionalInt;
import org.apache.hadoop.fs.Path;

/** Where and how a job runs. None of it changes a figure. */
public record RunOptions(Path out, boolean overwrite, Optional<String> master, OptionalInt partitions) {}
