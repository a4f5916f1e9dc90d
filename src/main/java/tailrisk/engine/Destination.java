package tailrisk.engine;

import java.util.Optional;
import java.util.OptionalInt;
import org.apache.hadoop.fs.Path;

/**
 * Where a run's work goes. None of it changes a figure.
 *
 * @param name by which the run can be cancelled
 * @param tables the folder for the Parquet tables
 * @param checkpoints a folder for this simulation's paths alone, from which a later run can go on
 */
public record Destination(String name, Path tables, Optional<Path> checkpoints, OptionalInt partitions) {}
