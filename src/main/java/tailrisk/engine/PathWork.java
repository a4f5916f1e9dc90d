package tailrisk.engine;

import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;

/** What the passes of one run share. A number of partitions that the user has asked for changes no result. */
record PathWork(
        JavaSparkContext context,
        SharedSimulation simulation,
        BlockPlan plan,
        BlockLayout layout,
        int cores,
        OptionalInt requestedPartitions) {
    /** What later passes need of a path. */
    double bytesPerPath() {
        return Double.BYTES * ((double) plan.keptSeries() + (double) plan.moments() / layout.blockSize());
    }

    JavaRDD<Integer> partitionsOf(BlockLayout tasks) {
        return context.parallelize(
                IntStream.range(0, tasks.partitions()).boxed().toList(), tasks.partitions());
    }
}
