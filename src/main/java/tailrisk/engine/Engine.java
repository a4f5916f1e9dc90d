package tailrisk.engine;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import tailrisk.simulation.Progress;
import tailrisk.simulation.RunSettings;
import tailrisk.simulation.Simulation;

/** Runs simulations on Spark and writes their tables. The one aggregation path, for every analysis. */
public final class Engine implements AutoCloseable {
    private final SparkSession spark;
    private final boolean ownsSession;

    private Engine(SparkSession spark, boolean ownsSession) {
        this.spark = spark;
        this.ownsSession = ownsSession;
    }

    /**
     * Joins the running Spark session, or starts one: on the given master, else spark-submit's, else locally.
     *
     * @throws UnknownMasterException if Spark does not understand the master
     */
    public static Engine start(Optional<String> master) {
        boolean running = SparkSession.getDefaultSession().isDefined();
        return new Engine(SparkSessions.open(master), !running);
    }

    public String sparkVersion() {
        return spark.version();
    }

    public String master() {
        return spark.sparkContext().master();
    }

    /** Writes the Parquet tables into a folder. Their content does not depend on the number of partitions. */
    public void run(
            Simulation simulation, RunSettings settings, OptionalInt partitions, Path folder, Progress progress) {
        JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
        Sql sql = new Sql(spark);
        try (Steps steps = new Steps(context, progress);
                PathBlocks blocks = new PathBlocks(context, simulation, settings, partitions)) {
            steps.begin("Simulating paths");
            Moments moments = blocks.simulate();

            steps.beginUnmeasured("Finding quantiles");
            Quantiles quantiles = Quantiles.find(blocks, moments, settings.levels(), sql);
            List<Tail> tails = quantiles.tails();
            TailSums tailSums = blocks.aggregate(TailSums.factory(simulation.series(), moments, tails));

            steps.beginUnmeasured("Writing metrics");
            Sql.write(MetricsTable.of(sql, simulation, moments, quantiles, tailSums), new Path(folder, "metrics"));
            Sql.write(
                    DistributionTable.of(sql, simulation.series(), settings.paths(), tailSums),
                    new Path(folder, "distribution"));
            if (simulation.attribution().isPresent()) {
                steps.begin("Replaying the tail");
                Sql.write(
                        ContributionsTable.of(sql, blocks, moments, tails, tailSums),
                        new Path(folder, "contributions"));
            }
            if (settings.includePerPath()) {
                steps.begin("Writing paths");
                Sql.write(PathsTable.of(sql, blocks), new Path(folder, "paths"));
            }
        }
    }

    /** Stops Spark, if this engine started it. */
    @Override
    public void close() {
        if (ownsSession) {
            spark.stop();
        }
    }
}
