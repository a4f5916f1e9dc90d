package tailrisk.numerics;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The same operations in the same order as {@link ColumnMath}, and so the same bits. It uses no fused multiply-add, and
 * no conversion between lane types, which JDK 17 compiles well only for AVX-512.
 */
final class VectorColumnMath extends ColumnMath {
    private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Long> LONGS = LongVector.SPECIES_PREFERRED;
    private static final int LANES = DOUBLES.length();
    private static final int LEAST_LANES = 4;

    private long[] bits = {};

    private double[] fractions = {};

    static ColumnMath ifWideEnough() {
        return LANES >= LEAST_LANES && LONGS.length() == LANES ? new VectorColumnMath() : new ColumnMath();
    }

    private boolean fits(int length) {
        if (bits.length != length) {
            bits = new long[length];

            fractions = new double[length];
        }
        return length % LANES == 0;
    }

    @Override
    public void exp(double[] in, double[] out) {
        if (!fits(out.length) || !reduce(in, out)) {
            super.exp(in, out);
            return;
        }
        long[] powers = bits;
        for (int at = 0; at < powers.length; at++) {
            powers[at] = Exponential.powerOfTwo((int) powers[at]);
        }
        for (int at = 0; at < out.length; at += LANES) {
            DoubleVector power = LongVector.fromArray(LONGS, powers, at).reinterpretAsDoubles();
            power.add(power.mul(DoubleVector.fromArray(DOUBLES, out, at))).intoArray(out, at);
        }
    }

    /** Leaves the steps in {@link #bits}, and exp - 1 of the rest. False if a value is out of the quick range. */
    private boolean reduce(double[] in, double[] out) {
        boolean isInRange = true;
        for (int at = 0; at < out.length; at += LANES) {
            DoubleVector x = DoubleVector.fromArray(DOUBLES, in, at);
            isInRange &= x.abs().lt(Exponential.REACH).allTrue();
            DoubleVector shifted = x.mul(Exponential.STEPS_PER_UNIT).add(Exponential.ROUNDER);
            shifted.reinterpretAsLongs().intoArray(bits, at);
            DoubleVector whole = shifted.sub(Exponential.ROUNDER);
            DoubleVector r = x.sub(whole.mul(Exponential.STEP_HIGH)).sub(whole.mul(Exponential.STEP_LOW));
            DoubleVector series =
                    r.mul(1.0 / 120).add(1.0 / 24).mul(r).add(1.0 / 6).mul(r).add(1.0 / 2);
            r.add(r.mul(r).mul(series)).intoArray(out, at);
        }
        return isInRange;
    }

    @Override
    public void interpolate(SmoothTable table, double[] in, double[] out) {
        if (!fits(out.length) || !locate(table, in)) {
            super.interpolate(table, in, out);
            return;
        }
        double[] c = table.coefficients;
        for (int at = 0; at < out.length; at++) {
            int cell = 4 * (int) bits[at];
            double t = fractions[at];
            out[at] = c[cell] + t * (c[cell + 1] + t * (c[cell + 2] + t * c[cell + 3]));
        }
    }

    /** Leaves each cell in the low half of {@link #bits}, and the place within it. False if a value is off the grid. */
    private boolean locate(SmoothTable table, double[] in) {
        boolean isInRange = true;
        for (int at = 0; at < fractions.length; at += LANES) {
            DoubleVector position =
                    DoubleVector.fromArray(DOUBLES, in, at).sub(table.from).mul(table.cellsPerUnit);
            isInRange &= position.compare(VectorOperators.GE, 0).allTrue()
                    && position.lt(table.cells).allTrue();
            DoubleVector nearest = position.add(Exponential.ROUNDER);
            DoubleVector floor = nearest.blend(nearest.sub(1), position.lt(nearest.sub(Exponential.ROUNDER)));
            floor.reinterpretAsLongs().intoArray(bits, at);
            position.sub(floor.sub(Exponential.ROUNDER)).intoArray(fractions, at);
        }
        return isInRange;
    }

    @Override
    void mix(long[] keys, long offset, long[] out) {
        if (out.length % LANES != 0) {
            super.mix(keys, offset, out);
            return;
        }
        for (int at = 0; at < out.length; at += LANES) {
            LongVector z = LongVector.fromArray(LONGS, keys, at).add(offset);
            z = folded(z, 30).mul(RandomStream.FIRST_MIXER);
            z = folded(z, 27).mul(RandomStream.SECOND_MIXER);
            folded(z, 31).intoArray(out, at);
        }
    }

    private static LongVector folded(LongVector z, int shift) {
        return z.lanewise(VectorOperators.XOR, z.lanewise(VectorOperators.LSHR, shift));
    }
}
