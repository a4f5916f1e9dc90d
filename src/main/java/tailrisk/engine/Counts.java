package tailrisk.engine;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** Writes arrays of counts in as few bytes as the largest of each needs. */
final class Counts {
    private Counts() {}

    /** None may be negative. */
    static void write(long[] counts, DataOutput out) throws IOException {
        long all = 0;
        for (long count : counts) {
            all |= count;
        }
        int width = (Long.SIZE - Long.numberOfLeadingZeros(all) + Byte.SIZE - 1) / Byte.SIZE;
        out.writeInt(counts.length);
        out.writeByte(width);
        byte[] digits = new byte[width == 0 ? 0 : counts.length];
        for (int digit = 0; digit < width; digit++) {
            for (int at = 0; at < digits.length; at++) {
                digits[at] = (byte) (counts[at] >>> (Byte.SIZE * digit));
            }
            out.write(digits);
        }
    }

    static long[] read(DataInput in) throws IOException {
        long[] counts = new long[in.readInt()];
        int width = in.readByte();
        byte[] digits = new byte[width == 0 ? 0 : counts.length];
        for (int digit = 0; digit < width; digit++) {
            in.readFully(digits);
            for (int at = 0; at < digits.length; at++) {
                counts[at] |= (digits[at] & 0xFFL) << (Byte.SIZE * digit);
            }
        }
        return counts;
    }
}
