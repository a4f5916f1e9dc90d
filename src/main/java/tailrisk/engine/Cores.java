package tailrisk.engine;

import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** Counts the cores that a run can expect, which Spark's default parallelism does only once executors have joined. */
final class Cores {
    private Cores() {}

    static int of(JavaSparkContext context) {
        if (context.isLocal()) {
            return context.defaultParallelism();
        }
        SparkConf conf = context.getConf();
        if (conf.contains("spark.default.parallelism")) {
            return context.defaultParallelism();
        }
        int executors = conf.getInt(
                conf.getBoolean("spark.dynamicAllocation.enabled", false)
                        ? "spark.dynamicAllocation.maxExecutors"
                        : "spark.executor.instances",
                0);
        // Dynamic allocation's ceiling is often left at the largest integer.
        long promised = Math.max(
                conf.getInt("spark.cores.max", 0),
                executors == Integer.MAX_VALUE ? 0 : (long) executors * conf.getInt("spark.executor.cores", 1));
        if (promised == 0) {
            // Waits for the first executor. A standalone master starts them all at once.
            context.parallelize(List.of(0), 1).foreach(nothing -> {});
        }
        return (int) Math.min(BlockLayout.MOST_PARTITIONS, Math.max(promised, context.defaultParallelism()));
    }
}
