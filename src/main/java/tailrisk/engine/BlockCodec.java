package tailrisk.engine;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.zip.CRC32C;

/** A block as bytes: its first path, its moments, the series that are kept, and a checksum. Not thread-safe. */
final class BlockCodec {
    private final BlockPlan plan;
    private final ByteBuffer bytes;

    BlockCodec(BlockPlan plan, int blockSize) {
        this.plan = plan;
        bytes = ByteBuffer.allocate(lengthOf(blockSize) + Long.BYTES).order(java.nio.ByteOrder.LITTLE_ENDIAN);
    }

    private int lengthOf(int paths) {
        return Math.toIntExact(Double.BYTES * (1 + plan.moments() + plan.keptSeries() * paths));
    }

    void write(Block block, OutputStream out) throws IOException {
        java.nio.DoubleBuffer numbers =
                bytes.asDoubleBuffer().put((double) block.firstPath).put(block.moments);
        for (double[] column : block.values) {
            numbers.put(column);
        }
        int length = lengthOf(block.paths);
        bytes.putLong(length, checksum(length));
        out.write(bytes.array(), 0, length + Long.BYTES);
    }

    Block read(java.io.DataInput in, long firstPath, int paths) throws IOException {
        int length = lengthOf(paths);
        in.readFully(bytes.array(), 0, length + Long.BYTES);
        java.nio.DoubleBuffer numbers = bytes.asDoubleBuffer();
        if (bytes.getLong(length) != checksum(length) || numbers.get() != (double) firstPath) {
            throw new IOException("the block at path " + firstPath + " is damaged");
        }
        double[] moments = new double[plan.moments()];
        numbers.get(moments);
        double[][] values = new double[plan.series()][];
        for (int s = 0; s < values.length; s++) {
            values[s] = new double[plan.isKept(s) ? paths : 0];
            numbers.get(values[s]);
        }
        return new Block(firstPath, paths, values, moments);
    }

    private long checksum(int length) {
        CRC32C checksum = new CRC32C();
        checksum.update(bytes.array(), 0, length);
        return checksum.getValue();
    }
}
