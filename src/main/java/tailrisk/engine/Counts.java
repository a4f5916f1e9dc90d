package tailrisk.engine;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** Arrays of counts. */
final class Counts {
    private Counts() {}

    /**
     * Adds 1 at an offset plus each of the first places. Places are read four at a time, since some processors let no read
     * pass a write whose place is not yet known.
     */
    static void addOnes(long[] counts, int offset, int[] places, int count) {
        int at = 0;
        for (; at < count - 3; at += 4) {
            int first = offset + places[at];
            int second = offset + places[at + 1];
            int third = offset + places[at + 2];
            int fourth = offset + places[at + 3];
            counts[first]++;
            counts[second]++;
            counts[third]++;
            counts[fourth]++;
        }
        for (; at < count; at++) {
            counts[offset + places[at]]++;
        }
    }

    /** In as few bytes as the largest needs. None may be negative. */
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
