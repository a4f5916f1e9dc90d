package tailrisk.analysis.defaultloss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.LongStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tailrisk.runner.Job;
import tailrisk.simulation.RunSettings;
import tailrisk.simulation.SideBySide;
import tailrisk.simulation.Simulation;
import tailrisk.testing.Duck;
import tailrisk.testing.EngineRuns;
import tailrisk.testing.Jobs;
import tailrisk.testing.Stats;

/** Whether 95% intervals hold the oracle's value 95% of the time, over 200 seeds. */
class CoverageTest {
    private static final int SEEDS = 200;
    private static final String[] GROUPS = {
        "8,37,0.06,0.3",
        "8,61,0.04,0.55",
        "8,103,0.05,0.2",
        "6,149,0.03,0.45",
        "6,211,0.02,0.6",
        "4,317,0.025,0.35",
        "2,467,0.02,0.5"
    };

    /** 190 less three deviations of a binomial count. At most 199 likewise, which only too wide an interval exceeds. */
    private static final int LEAST_COVERED = 181;

    private static List<JsonNode> metrics;
    private static List<JsonNode> contributions;

    /** The seeds run side by side, so that a single run of the real engine estimates them all. */
    @BeforeAll
    static void runEverySeed(@TempDir Path folder) {
        Job job = Jobs.read(Jobs.write(folder, Jobs.bookOfGroups(GROUPS), "'groupBy': ['sector']"));
        Map<String, Simulation> others = new LinkedHashMap<>();
        LongStream.rangeClosed(2, SEEDS)
                .forEach(seed -> others.put("seed" + seed, job.plan().simulation(seed)));
        Simulation all = new SideBySide(job.plan().simulation(1), others);
        Path run = EngineRuns.run(all, new RunSettings(50_000, List.of(0.95, 0.99), false), 2, folder.resolve("run"));
        metrics = Duck.table(run, "metrics");
        metrics.forEach(row ->
                ((ObjectNode) row).put("measure", row.get("measure").asText().replaceFirst(".*\\.", "")));
        contributions = Duck.table(run, "contributions");
    }

    @ParameterizedTest
    @CsvSource({
        "loss, mean, null, 181", "loss, stdev, null, 265.390537", "anyDefault, mean, null, 0.6755457696",
                "defaults, mean, null, 1.64",
        "loss, var, 0.95, 708", "loss, var, 0.99, 1237", "loss, es, 0.95, 1035.957935", "loss, es, 0.99, 1587.507691",
        "loss, economicCapital, 0.95, 527", "loss, economicCapital, 0.99, 1056"
    })
    void metricsAreCovered(String measure, String statistic, String level, double exact) {
        assertCovered(Duck.where(metrics, "measure", measure, "statistic", statistic, "level", level), "", exact);
    }

    @ParameterizedTest
    @CsvSource({
        "0.95, G0-0, 5.675431",
        "0.95, G4-0, 36.995552",
        "0.95, G6-0, 111.482785",
        "0.95, G1, 100.316486",
        "0.99, G2-0, 14.997079",
        "0.99, G6-0, 178.708259",
        "0.99, G4, 395.896204"
    })
    void esContributionsAreCovered(String level, String name, double exact) {
        assertCovered(Duck.where(contributions, "level", level, "name", name), "es_", exact);
    }

    /** G6-0 has the expected loss 467 x 2%. */
    @Test
    void conditionalLossIsCovered() {
        assertCovered(Duck.where(contributions, "level", 0.95, "name", "G6-0"), "conditional_el_", 9.34 / 0.6755457696);
    }

    /** A VaR contribution is defined by its window, so its error is checked against its scatter. That is good to 5%. */
    @ParameterizedTest
    @ValueSource(strings = {"G0-0", "G3-0", "G4"})
    void varContributionErrorsMatchTheirScatter(String name) {
        List<JsonNode> rows = Duck.where(contributions, "level", 0.99, "name", name);
        SummaryStatistics scatter = new SummaryStatistics();
        rows.forEach(row -> scatter.addValue(row.get("var_contribution").asDouble()));
        assertThat(Duck.sum(rows, "var_std_error") / SEEDS)
                .isCloseTo(scatter.getStandardDeviation(), withinPercentage(Stats.ERRORS * 5));
    }

    private static void assertCovered(List<JsonNode> rows, String prefix, double exact) {
        assertThat(rows).hasSize(SEEDS);
        long covered = rows.stream()
                .filter(row -> row.get(prefix + "lower").asDouble() <= exact
                        && exact <= row.get(prefix + "upper").asDouble())
                .count();
        System.out.printf(Locale.ROOT, "%s is covered by %d of %d intervals%n", exact, covered, SEEDS);
        assertThat(covered).isBetween((long) LEAST_COVERED, SEEDS - 1L);
    }
}
