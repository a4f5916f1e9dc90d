package tailrisk.benchmark;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import tailrisk.simulation.Sampler;
import tailrisk.simulation.Simulation;
import tailrisk.testing.Jobs;

/** Prints the name-paths per second of a job's sampler on one thread: the median of five timed seconds, once warm. */
public final class KernelBenchmark {
    private static final int BLOCK = 4096;
    private static final int WARM_UP_ROUNDS = 2;
    private static final int ROUNDS = 5;

    private KernelBenchmark() {}

    public static void main(String[] args) {
        Simulation simulation = Jobs.simulation(Path.of(args[0]), 1);
        int names = simulation.attribution().orElseThrow().groupings().get(0).size();
        Sampler sampler = simulation.newSampler();
        double[][] columns = new double[simulation.series().size()][BLOCK];
        double[] rates = new double[WARM_UP_ROUNDS + ROUNDS];
        long path = 0;
        for (int round = 0; round < rates.length; round++) {
            long firstPath = path;
            long start = System.nanoTime();
            long elapsed = 0;
            for (; elapsed < 1_000_000_000; elapsed = System.nanoTime() - start) {
                sampler.fill(path, BLOCK, columns);
                path += BLOCK;
            }
            rates[round] = 1e9 * names * (double) (path - firstPath) / (double) elapsed;
        }
        Arrays.sort(rates, WARM_UP_ROUNDS, rates.length);
        System.out.printf(Locale.ROOT, "%.4g%n", rates[WARM_UP_ROUNDS + ROUNDS / 2]);
    }
}
