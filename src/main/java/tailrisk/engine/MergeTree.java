package tailrisk.engine;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.api.java.function.PairFlatMapFunction;
import org.apache.spark.api.java.function.PairFunction;
import scala.Tuple2;

/**
 * Merges what the tasks of a pass have summed, so that neither the driver nor any one task receives more than about
 * {@link #MOST_BYTES}, however many tasks there are.
 *
 * <p>Each task gives one <em>copy</em> of the result, in one or more numbered pieces. A round of shuffling merges the
 * copies in small groups, and divides the pieces of a large copy among several tasks, its <em>lanes</em>. Rounds follow
 * until the rest fits in one place.
 *
 * @param pieces the number of pieces in a copy
 * @param bytes about the size of a copy
 */
record MergeTree<V extends Serializable>(int pieces, long bytes, Merger<V> merger) implements Serializable {
    /** An eighth of Spark's default for the driver's heap, and of its limit on results. */
    static final long MOST_BYTES = 128L << 20;

    /** By default Kryo cannot return over 64 MB from one task. A larger copy comes to the driver in slices. */
    private static final long MOST_BYTES_PER_RESULT = 48L << 20;

    private static final long BYTES_PER_LANE = 8L << 20;

    /** A task's result has an overhead of its own, however small its copy. */
    private static final int MOST_COPIES = 256;

    /** Keeps the rounds few where a single piece is large. */
    private static final int LEAST_COPIES_PER_GROUP = 4;

    /** Adds the second value to the first, and returns that. The order of merging must not change the result. */
    interface Merger<V> extends Serializable {
        V merge(V first, V second);
    }

    record Piece<V extends Serializable>(int number, V value) implements Serializable {}

    /** Of aggregates of about this size, one in each partition. */
    static <A extends BlockAggregate<A>> A total(JavaRDD<A> aggregates, long bytes) {
        return new MergeTree<A>(1, bytes, (first, second) -> first.merge(second))
                .onDriver(aggregates.map(aggregate -> new Piece<>(0, aggregate)))
                .get(0)
                .value();
    }

    /** The merged pieces, in order, on the driver. Each partition of the argument holds one copy. */
    List<Piece<V>> onDriver(JavaRDD<Piece<V>> copies) {
        if (bytes <= MOST_BYTES_PER_RESULT) {
            return merged(narrowed(copies).map(JavaBytes::of).collect().iterator());
        }
        int slices = Math.toIntExact(2 * bytes / MOST_BYTES_PER_RESULT);
        List<byte[]> received = inOneTask(copies)
                .mapPartitionsToPair(new Slicing<>(slices))
                .partitionBy(new HashPartitioner(slices))
                .values()
                .collect();
        ByteBuffer whole = ByteBuffer.allocate(
                received.stream().mapToInt(slice -> slice.length).sum());
        received.forEach(whole::put);
        @SuppressWarnings("unchecked")
        List<Piece<V>> merged = (List<Piece<V>>) JavaBytes.read(whole.array());
        return merged;
    }

    /** The same, in a single partition. */
    JavaRDD<Piece<V>> inOneTask(JavaRDD<Piece<V>> copies) {
        return round(narrowed(copies), new Route<>(Integer.MAX_VALUE, 1), 1);
    }

    private JavaRDD<Piece<V>> narrowed(JavaRDD<Piece<V>> given) {
        int lanes = (int) Math.max(1, Math.min(pieces, bytes / BYTES_PER_LANE));
        int perGroup = Math.max(LEAST_COPIES_PER_GROUP, copiesThatFit(bytes / lanes));
        JavaRDD<Piece<V>> rest = given;
        int copies = given.getNumPartitions();
        int partitionsPerCopy = 1;
        while (copies > copiesThatFit(bytes)) {
            copies = (copies + perGroup - 1) / perGroup;
            rest = round(rest, new Route<>(perGroup * partitionsPerCopy, lanes), copies * lanes);
            partitionsPerCopy = lanes;
        }
        return rest;
    }

    private static int copiesThatFit(long bytesPerCopy) {
        return (int) Math.max(1, Math.min(MOST_COPIES, MOST_BYTES / Math.max(1, bytesPerCopy)));
    }

    private JavaRDD<Piece<V>> round(JavaRDD<Piece<V>> given, Route<V> route, int partitions) {
        FlatMapFunction<Iterator<byte[]>, Piece<V>> merging =
                received -> merged(received).iterator();
        return given.mapToPair(route)
                .partitionBy(new HashPartitioner(partitions))
                .values()
                .mapPartitions(merging);
    }

    private List<Piece<V>> merged(Iterator<byte[]> received) {
        Map<Integer, V> byNumber = new TreeMap<>();
        while (received.hasNext()) {
            @SuppressWarnings("unchecked")
            Piece<V> piece = (Piece<V>) JavaBytes.read(received.next());
            byNumber.merge(piece.number(), piece.value(), merger::merge);
        }
        return byNumber.entrySet().stream()
                .map(entry -> new Piece<>(entry.getKey(), entry.getValue()))
                .toList();
    }

    /** Cuts the bytes of all pieces into equal slices, keyed by their place. */
    private record Slicing<V extends Serializable>(int slices)
            implements PairFlatMapFunction<Iterator<Piece<V>>, Integer, byte[]> {
        @Override
        public Iterator<Tuple2<Integer, byte[]>> call(Iterator<Piece<V>> pieces) {
            ArrayList<Piece<V>> all = new ArrayList<>();
            pieces.forEachRemaining(all::add);
            byte[] whole = JavaBytes.of(all);
            IntUnaryOperator start = slice -> (int) ((long) whole.length * slice / slices);
            return IntStream.range(0, slices)
                    .mapToObj(slice -> new Tuple2<>(
                            slice, Arrays.copyOfRange(whole, start.applyAsInt(slice), start.applyAsInt(slice + 1))))
                    .iterator();
        }
    }

    /** Keys a piece by the partition that merges it: that of its lane, in its copy's group. */
    private record Route<V extends Serializable>(int partitionsPerGroup, int lanes)
            implements PairFunction<Piece<V>, Integer, byte[]> {
        @Override
        public Tuple2<Integer, byte[]> call(Piece<V> piece) {
            int group = TaskContext.getPartitionId() / partitionsPerGroup;
            return new Tuple2<>(group * lanes + piece.number() % lanes, JavaBytes.of(piece));
        }
    }
}
