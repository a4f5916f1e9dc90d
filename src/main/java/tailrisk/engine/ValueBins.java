package tailrisk.engine;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A histogram of a span. Until it has seen more than so many distinct values it tallies them exactly, so ties and lumpy
 * losses are resolved at once. Which of the two it ends as does not depend on the order of the values.
 */
final class ValueBins implements SpanContents {

    private static final long[] NONE = {};

    private final BinGrid grid;
    private final int mostDistinct;
    private final boolean isWeighted;
    private @Nullable ValueTally tally = new ValueTally();
    private long[] masses = NONE;

    /** Kept only for weighted paths. Otherwise they equal the masses. */
    private long[] paths = NONE;

    ValueBins(BinGrid grid, int mostDistinct, boolean isWeighted) {
        this.grid = grid;
        this.mostDistinct = mostDistinct;
        this.isWeighted = isWeighted;
    }

    @Override
    public void addAll(SpanSorter.Batch batch, int from, int to) {
        double[] values = batch.values;
        int at = from;
        for (; at < to && (tally != null || isWeighted); at++) {
            add(values[at], isWeighted ? batch.masses[at] : 1, 1);
        }
        int[] bins = batch.bins;
        for (int next = at; next < to; next++) {
            bins[next - at] = grid.binOf(values[next]);
        }
        Counts.addOnes(masses, 0, bins, to - at);
    }

    private void add(double value, long mass, long count) {
        if (tally != null) {
            tally.add(value, mass, count);
            if (tally.size() > mostDistinct) {
                turnToBins();
            }
            return;
        }
        int bin = grid.binOf(value);
        masses[bin] += mass;
        if (isWeighted) {
            paths[bin] += count;
        }
    }

    private void turnToBins() {
        ValueTally seen = tally;
        if (seen != null) {
            tally = null;
            masses = new long[grid.bins()];
            paths = isWeighted ? new long[grid.bins()] : NONE;
            seen.forEach(this::add);
        }
    }

    @Override
    public void merge(SpanContents other) {
        ValueBins more = (ValueBins) other;
        if (more.tally != null) {
            more.tally.forEach(this::add);
            return;
        }
        turnToBins();
        for (int bin = 0; bin < masses.length; bin++) {
            masses[bin] += more.masses[bin];
        }
        for (int bin = 0; bin < paths.length; bin++) {
            paths[bin] += more.paths[bin];
        }
    }

    @Override
    public long mass() {
        long[] total = {0};
        if (tally != null) {
            tally.forEach((value, mass, count) -> total[0] += mass);
        }
        for (long mass : masses) {
            total[0] += mass;
        }
        return total[0];
    }

    @Override
    public List<Bracket> narrow(Bracket bracket) {
        Narrowing walk = new Narrowing(bracket);
        if (tally != null) {
            tally.forEachRising((value, mass, count) -> {
                if (!walk.passes(mass)) {
                    walk.take(value, value, mass, count);
                }
            });
        }
        for (int bin = 0; bin < masses.length; bin++) {
            if (!walk.passes(masses[bin])) {
                walk.take(grid.leastOf(bin), grid.greatestOf(bin), masses[bin], isWeighted ? paths[bin] : masses[bin]);
            }
        }
        return walk.finish();
    }

    @Override
    public void write(DataOutput out) throws IOException {
        out.writeDouble(grid.low());
        out.writeDouble(grid.high());
        out.writeInt(grid.bins());
        out.writeBoolean(grid.isByMagnitude());
        out.writeInt(mostDistinct);
        out.writeBoolean(isWeighted);
        out.writeBoolean(tally != null);
        if (tally != null) {
            tally.write(out);
        }
        Counts.write(masses, out);
        Counts.write(paths, out);
    }

    static ValueBins read(DataInput in) throws IOException {
        BinGrid grid = new BinGrid(in.readDouble(), in.readDouble(), in.readInt(), in.readBoolean());
        ValueBins bins = new ValueBins(grid, in.readInt(), in.readBoolean());
        bins.tally = in.readBoolean() ? ValueTally.read(in) : null;
        bins.masses = Counts.read(in);
        bins.paths = Counts.read(in);
        return bins;
    }
}
