package tailrisk.benchmark;

import org.apache.spark.sql.SparkSession;

/** The least that a Spark job can take: it starts, writes one small Parquet file, and stops. */
public final class BareSparkJob {
    private BareSparkJob() {}

    public static void main(String[] args) {
        SparkSession spark = SparkSession.builder()
                .master("local[*]")
                .config("spark.ui.enabled", "false")
                .getOrCreate();
        spark.range(0, 10, 1, 1).write().mode("overwrite").parquet(args[0]);
        spark.stop();
    }
}
