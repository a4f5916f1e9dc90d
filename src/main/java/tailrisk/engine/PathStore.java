package tailrisk.engine;

import org.apache.spark.api.java.JavaRDD;

/** Where the passes of a run get its blocks from. A lost partition is simulated again, to the same bits. */
interface PathStore extends Passes, AutoCloseable {
    /** A pass has at least this many tasks, if there are the cores. */
    int LEAST_TASKS = 8;

    /** Sending and merging a byte of an aggregate costs several times as much as passing over one of the paths. */
    int BYTES_READ_PER_BYTE_SENT = 8;

    /** A pass over so many of the first paths, whose blocks have their moments. */
    <A extends BlockAggregate<A>> A simulate(long paths, BlockAggregate.Factory<A> factory);

    /** The blocks in path order, in at most so many tasks. */
    JavaRDD<Block> inTasks(int tasks);

    @Override
    void close();
}
