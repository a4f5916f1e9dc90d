package tailrisk.benchmark;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import tailrisk.input.Inputs;
import tailrisk.input.Storage;
import tailrisk.input.job.JobFile;
import tailrisk.runner.JobReader;
import tailrisk.simulation.Sampler;
import tailrisk.simulation.Simulation;

/**
 * Prints the rate of a job's sampler on one thread: the median of five timed seconds, once warm. Its arguments are the job,
 * the work in one path, such as its names or its months, and perhaps a portfolio.
 */
public final class KernelBenchmark {
    private static final int BLOCK = Sampler.PATH_GROUP;
    private static final int WARM_UP_ROUNDS = 2;
    private static final int ROUNDS = 5;

    private KernelBenchmark() {}

    public static void main(String[] args) {
        List<JobFile.Change> portfolio = Stream.of(args)
                .skip(2)
                .map(book -> new JobFile.Change("portfolio", "portfolio", book))
                .toList();
        Simulation simulation = JobReader.read(Storage.path(args[0]), portfolio, new Inputs())
                .plan()
                .simulation(1);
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
