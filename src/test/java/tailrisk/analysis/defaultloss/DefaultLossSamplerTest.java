package tailrisk.analysis.defaultloss;

import static org.assertj.core.api.Assertions.assertThat;
import static tailrisk.testing.Stats.assertFrequency;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.UniformRealDistribution;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tailrisk.simulation.Attribution;
import tailrisk.simulation.Sampler;
import tailrisk.simulation.Simulation;
import tailrisk.testing.Jobs;
import tailrisk.testing.Stats;

class DefaultLossSamplerTest {
    private static final Path SAMPLE = Path.of("jobs/credit-loss.json");

    @TempDir
    Path folder;

    /** Given default by 10 years, PD(time) / PD(10) is uniform. */
    @Test
    void defaultTimesFollowTheirCurves() {
        Map<String, DoubleUnaryOperator> survival = Map.of(
                "flat", t -> Math.exp(-0.08 * t),
                "safe", t -> Math.pow(0.995, t),
                "bent", t -> t < 2 ? Math.pow(0.8, t / 2) : 0.8 * Math.pow(0.7 / 0.8, (t - 2) / 3));
        Sampler sampler = Jobs.simulation(Jobs.write(folder, """
                entity,notional,lgd,beta,hazard,pd,pd_2Y,pd_5Y
                flat,1,1,0.3,0.08,,,
                safe,1,1,0.8,,0.005,,
                bent,1,1,0.55,,,0.2,0.3
                """, "'horizons': ['1Y', '4Y', '10Y']"), 1)
                .newSampler();
        int paths = 200_000;
        Map<Object, List<Double>> times = IntStream.range(0, paths)
                .mapToObj(path -> sampler.explain(path).get(1).rows())
                .flatMap(List::stream)
                .collect(Collectors.groupingBy(
                        row -> row.get(0), Collectors.mapping(row -> (Double) row.get(1), Collectors.toList())));
        survival.forEach((name, curve) -> {
            double pd = 1 - curve.applyAsDouble(10);
            double[] uniforms = times.get(name).stream()
                    .mapToDouble(time -> (1 - curve.applyAsDouble(time)) / pd)
                    .toArray();
            assertFrequency(name, uniforms.length, paths, pd);
            assertThat(new KolmogorovSmirnovTest().kolmogorovSmirnovTest(new UniformRealDistribution(), uniforms))
                    .as(name)
                    .isGreaterThan(Stats.LEAST_P_VALUE);
        });
    }

    @Test
    void partsAddUpToTheLossInWhateverOrderPathsAreDrawn() {
        Simulation simulation = Jobs.simulation(SAMPLE, 2);
        double[][] columns = new double[simulation.series().size()][2000];
        simulation.newSampler().fill(0, 2000, columns);
        Attribution.Splitter splitter = simulation.attribution().orElseThrow().newSplitter();
        for (int path = 1999; path >= 0; path--) {
            for (int horizon = 0; horizon < 3; horizon++) {
                double[] total = {0};
                splitter.split(path, horizon, (part, loss) -> total[0] += loss);
                assertThat(total[0]).isEqualTo(columns[horizon][path]);
            }
        }
    }

    @Test
    void drawingAllocatesNothingPerPath() {
        Simulation simulation = Jobs.simulation(SAMPLE, 3);
        // Enough for a sampler to have grown to its largest batch.
        int paths = 500_000;
        double[][] columns = new double[simulation.series().size()][paths];
        Sampler sampler = simulation.newSampler();
        sampler.fill(0, paths, columns);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        sampler.fill(paths, paths, columns);
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(paths / 10);
    }
}
