package tailrisk.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The vector twin against the scalar functions, bit for bit. */
class ColumnMathTest {
    private final ColumnMath columns = ColumnMath.fastest();

    @BeforeEach
    void needVectors() {
        assumeTrue(
                ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()
                        && System.getProperty("os.arch").equals("amd64"),
                "there are no wide vectors here");
        assertThat(columns.getClass().getSimpleName()).isEqualTo("VectorColumnMath");
    }

    /** Every other column has one value that is on a cell's edge, off the grid or not finite. */
    private static double[] column(Random random, int trial) {
        double[] values = random.doubles(trial % 7 == 0 ? 13 : 256, -8, 8).toArray();
        double[] odd = {
            0.0, -0.0, -8, 8, 0.5, Math.nextDown(8.0), 709, -800, Double.NaN, Double.NEGATIVE_INFINITY, 0.5 + 1.0 / 128
        };
        if (trial % 2 == 0) {
            values[random.nextInt(values.length)] = odd[random.nextInt(odd.length)];
        }
        return values;
    }

    @Test
    void everyStepHasTheScalarBits() {
        Random random = new Random(1);
        SmoothTable table = new SmoothTable(Math::sinh, -8, 8, 1024);
        // Enough for the optimising compiler to take over.
        for (int trial = 0; trial < 20_000; trial++) {
            double[] in = column(random, trial);
            double[] out = new double[in.length];
            columns.exp(in, out);
            assertThat(Arrays.mismatch(
                            out, Arrays.stream(in).map(Exponential::exp).toArray()))
                    .isEqualTo(-1);
            columns.interpolate(table, in, out);
            assertThat(Arrays.mismatch(out, Arrays.stream(in).map(table::at).toArray()))
                    .isEqualTo(-1);
            long[] keys = random.longs(in.length).toArray();
            long[] mixed = new long[keys.length];
            columns.mix(keys, 5, mixed);
            assertThat(Arrays.mismatch(
                            mixed,
                            Arrays.stream(keys)
                                    .map(key -> RandomStream.mix(key + 5))
                                    .toArray()))
                    .isEqualTo(-1);
        }
    }

    @Test
    void aFilledArrayHasTheStreamsOwnSequence() {
        RandomStream one = RandomStream.of(1, "test");
        RandomStream many = RandomStream.of(1, "test");
        double[] filled = new double[100_000];
        many.fillExponentials(filled, 0, filled.length);
        assertThat(filled)
                .isEqualTo(DoubleStream.generate(one::nextExponential)
                        .limit(filled.length)
                        .toArray());
        many.fillNormals(filled);
        assertThat(filled)
                .isEqualTo(DoubleStream.generate(() -> NormalZiggurat.sample(one))
                        .limit(filled.length)
                        .toArray());
    }
}
