package tailrisk.numerics;

import org.jspecify.annotations.Nullable;

/**
 * Java's Vector API, which is still an incubating module. Its code is very slow until it is compiled, which costs about
 * a second. So it is taken up only once a JVM has done enough work on columns. The system property {@code
 * tailrisk.vectors} can be {@code true} for at once, or {@code false} for never.
 */
final class VectorModule {
    private static final String NAME = "jdk.incubator.vector";
    private static final String SETTING = System.getProperty("tailrisk.vectors", "");

    /** Threads may miss each other's counts, which only delays the change a little. */
    private static int plainStepsLeft = SETTING.equals("true") ? 0 : 1 << 17;

    private VectorModule() {}

    /** For one step on a column of this length. Null if it is to be plain code. */
    static @Nullable VectorSteps stepsFor(int length) {
        if (plainStepsLeft > 0) {
            plainStepsLeft--;
            return null;
        }
        return length % VectorSteps.COLUMN_UNIT == 0 ? Loaded.STEPS : null;
    }

    /** Loads the module when it is first touched. */
    static final class Loaded {
        /** Null if this JVM cannot run them quickly. */
        static final @Nullable VectorSteps STEPS = open();

        private Loaded() {}
    }

    private static @Nullable VectorSteps open() {
        if (SETTING.equals("false") || !hasOptimisingCompiler()) {
            return null;
        }
        try {
            if (ModuleLayer.boot().findModule(NAME).isEmpty()) {
                load();
            }
            // By name, as this class must load without the module.
            return (VectorSteps) Class.forName("tailrisk.numerics.VectorColumns")
                    .getDeclaredMethod("ifWideEnough")
                    .invoke(null);
        } catch (ReflectiveOperationException | LinkageError closedOrChanged) {
            return null;
        }
    }

    /** Without it, vector code is many times slower than scalar code. */
    private static boolean hasOptimisingCompiler() {
        String mode = System.getProperty("java.vm.info", "");
        return !mode.contains("emulated-client") && !mode.contains("interpreted");
    }

    /**
     * Java prints a warning if the module is added at its start. So it is loaded here, in the way that the JVM loads its
     * own optional modules. That needs a package to be opened, as {@code conf/jvm.options} does.
     */
    private static void load() throws ReflectiveOperationException {
        Class.forName("jdk.internal.module.Modules")
                .getMethod("loadModule", String.class)
                .invoke(null, NAME);
    }
}
