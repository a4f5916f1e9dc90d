package tailrisk.engine;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/** Every value of a span that is known to hold few paths, of equal weight. */
final class ValueList implements SpanContents {

    private static final double[] NONE = {};

    private double[] values = NONE;
    private int size;

    @Override
    public void addAll(SpanSorter.Batch batch, int from, int to) {
        if (size + to - from > values.length) {
            values = Arrays.copyOf(values, size + size / 2 + to - from);
        }
        System.arraycopy(batch.values, from, values, size, to - from);
        size += to - from;
    }

    @Override
    public void merge(SpanContents other) {
        ValueList more = (ValueList) other;
        values = Arrays.copyOf(values, size + more.size);
        System.arraycopy(more.values, 0, values, size, more.size);
        size += more.size;
    }

    @Override
    public long mass() {
        return size;
    }

    @Override
    public List<Bracket> narrow(Bracket bracket) {
        Arrays.sort(values, 0, size);
        Narrowing walk = new Narrowing(bracket);
        for (int from = 0, to = 0; from < size; from = to) {
            while (to < size && values[to] == values[from]) {
                to++;
            }
            if (!walk.passes(to - from)) {
                walk.take(values[from], values[from], to - from, to - from);
            }
        }
        return walk.finish();
    }

    @Override
    public void write(DataOutput out) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * size);
        bytes.asDoubleBuffer().put(values, 0, size);
        out.writeInt(size);
        out.write(bytes.array());
    }

    static ValueList read(DataInput in) throws IOException {
        ValueList list = new ValueList();
        list.size = in.readInt();
        list.values = new double[list.size];
        byte[] bytes = new byte[Double.BYTES * list.size];
        in.readFully(bytes);
        ByteBuffer.wrap(bytes).asDoubleBuffer().get(list.values);
        return list;
    }
}
