package tailrisk.benchmark;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import tailrisk.simulation.Sampler;
import tailrisk.simulation.Simulation;
import tailrisk.testing.Jobs;

/**
 * Prints the rate of a job's sampler on one thread: the median of five timed seconds, once warm. Its arguments are the job
 * and the work in one path, such as its names or its months.
 */
public final class KernelBenchmark {
    private static final int BLOCK = Sampler.PATH_GROUP;
    private static final int WARM_UP_ROUNDS = 2;
    private static final int ROUNDS = 5;

    private KernelBenchmark() {}

    public static void main(String[] args) {
        Simulation simulation = Jobs.simulation(Path.of(args[0]), 1);
        int work = Integer.parseInt(args[1]);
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
            rates[round] = 1e9 * work * (double) (path - firstPath) / (double) elapsed;
        }
        Arrays.sort(rates, WARM_UP_ROUNDS, rates.length);
        System.out.printf(Locale.ROOT, "%.4g%n", rates[WARM_UP_ROUNDS + ROUNDS / 2]);
    }
}
