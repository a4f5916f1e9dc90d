package tailrisk.numerics;

/**
 * The steps on whole columns that the JIT does not vectorise by itself. This class is the scalar form, and defines
 * the bits. Its twin on the Vector API is used where the JVM has that module. One per thread.
 */
public class ColumnMath {
    private static final String VECTOR_MODULE = "jdk.incubator.vector";

    ColumnMath() {}

    public static ColumnMath fastest() {
        if (ModuleLayer.boot().findModule(VECTOR_MODULE).isEmpty()) {
            return new ColumnMath();
        }
        try {
            // By name, as this class must load without the module.
            return (ColumnMath) Class.forName("tailrisk.numerics.VectorColumnMath")
                    .getDeclaredMethod("ifWideEnough")
                    .invoke(null);
        } catch (ReflectiveOperationException | LinkageError e) {
            // The module is still incubating, so a later JDK may change it.
            return new ColumnMath();
        }
    }

    /** {@link Exponential#exp} of each value, into another array. */
    public void exp(double[] in, double[] out) {
        for (int at = 0; at < out.length; at++) {
            out[at] = Exponential.exp(in[at]);
        }
    }

    /** {@link SmoothTable#at} of each value. */
    public void interpolate(SmoothTable table, double[] in, double[] out) {
        for (int at = 0; at < out.length; at++) {
            out[at] = table.at(in[at]);
        }
    }

    /** {@link RandomStream#mix} of each key plus an offset. */
    void mix(long[] keys, long offset, long[] out) {
        for (int at = 0; at < out.length; at++) {
            out[at] = RandomStream.mix(keys[at] + offset);
        }
    }
}
