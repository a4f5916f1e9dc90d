package tailrisk.analysis.defaultloss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.TimeZone;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tailrisk.testing.Duck;
import tailrisk.testing.Jobs;
import tailrisk.testing.Runs;

/** A hedged book with untidy amounts, on a number of paths that fills no whole block. */
class SameBitsTest {
    private static final int PATHS = 60_001;
    private static final String HEADER = "entity,desk,notional,recovery,maturity,pd,beta\n";
    private static final String KEYS =
            "'paths': " + PATHS + ", 'seed': 9, 'horizons': ['1Y', '4Y'], 'confidence': [0.6], 'groupBy': ['desk']";

    @TempDir
    static Path folder;

    private static final List<String> ROWS = new ArrayList<>();
    private static Path reference;

    @BeforeAll
    static void runInOnePartition() {
        ROWS.clear();
        Random random = new Random(1);
        for (int name = 0; name < 300; name++) {
            String risk = random.nextDouble(0.05) + "," + random.nextDouble(0.8);
            for (int position = random.nextInt(3); position >= 0; position--) {
                ROWS.add(String.format(
                        Locale.ROOT,
                        "N%d,D%d,%s,%s,%dM,%s",
                        name,
                        random.nextInt(4),
                        random.nextDouble(-6e5, 1e6),
                        random.nextDouble(),
                        random.nextInt(1, 70),
                        risk));
            }
        }
        reference = Runs.run(
                job("reference", ROWS), folder.resolve("one"), "--partitions", "1", "--set", "includePerPath=true");
    }

    private static Path job(String name, List<String> rows) {
        return Jobs.write(folder.resolve(name), HEADER + String.join("\n", rows), KEYS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"2", "7"})
    void partitionsChangeNothing(String partitions) {
        Runs.assertSameResults(
                Runs.run(job(partitions, ROWS), folder.resolve("in" + partitions), "--partitions", partitions),
                reference);
    }

    @Test
    void rowOrderChangesNothing() {
        List<String> shuffled = new ArrayList<>(ROWS);
        Collections.shuffle(shuffled, new Random(2));
        Runs.assertSameResults(Runs.run(job("shuffled", shuffled), folder.resolve("from-shuffled")), reference);
    }

    @Test
    void localeAndTimeZoneChangeNothing() {
        Locale locale = Locale.getDefault();
        TimeZone zone = TimeZone.getDefault();
        try {
            Locale.setDefault(Locale.forLanguageTag("tr-TR"));
            TimeZone.setDefault(TimeZone.getTimeZone("Pacific/Kiritimati"));
            Runs.assertSameResults(Runs.run(job("turkish", ROWS), folder.resolve("in-turkish")), reference);
        } finally {
            Locale.setDefault(locale);
            TimeZone.setDefault(zone);
        }
    }

    @Test
    void theStoredJobReproducesItsRun() {
        Runs.assertSameResults(
                Runs.run(
                        reference.resolve("inputs/job.json"), folder.resolve("again"), "--set", "includePerPath=false"),
                reference);
    }

    @Test
    void anotherSeedChangesTheResults() {
        Path other = Runs.run(job("reseeded", ROWS), folder.resolve("other"), "--seed", "10");
        assertThat(Runs.metric(other, "loss", "1Y", "mean", null))
                .isNotEqualTo(Runs.metric(reference, "loss", "1Y", "mean", null));
    }

    @Test
    void thePathCountIsHonouredExactly() {
        List<JsonNode> losses = Duck.where(Duck.table(reference, "paths"), "measure", "loss", "tenor", "4Y");
        assertThat(losses.stream().mapToLong(row -> row.get("path").asLong()).toArray())
                .isEqualTo(LongStream.range(0, PATHS).toArray());
        assertThat(Duck.sum(Duck.where(Duck.table(reference, "distribution"), "tenor", "4Y"), "paths"))
                .isEqualTo(PATHS);
        assertThat(Runs.metric(reference, "loss", "4Y", "mean", null)
                        .get("value")
                        .asDouble())
                .isCloseTo(Duck.sum(losses, "value") / PATHS, withinPercentage(1e-10));
    }

    @Test
    void contributionsAddUpToEsAndToVar() {
        List<JsonNode> contributions = Duck.table(reference, "contributions");
        for (String tenor : List.of("1Y", "4Y")) {
            for (double level : List.of(0.6, 0.95, 0.975, 0.99)) {
                for (String grouping : List.of("entity", "desk")) {
                    List<JsonNode> rows =
                            Duck.where(contributions, "tenor", tenor, "level", level, "group_by", grouping);
                    for (String statistic : List.of("es", "var")) {
                        assertThat(Duck.sum(rows, statistic + "_contribution"))
                                .isCloseTo(
                                        Runs.metric(reference, "loss", tenor, statistic, level)
                                                .get("value")
                                                .asDouble(),
                                        withinPercentage(1e-10));
                    }
                }
            }
        }
    }

    @Test
    void theSummaryListsTheTwoHundredLargestContributors() {
        List<String> largest = Duck.where(
                        Duck.table(reference, "contributions"), "tenor", "4Y", "level", 0.975, "group_by", "entity")
                .stream()
                .sorted(Comparator.comparingDouble(
                        row -> -row.get("es_contribution").asDouble()))
                .limit(200)
                .map(row -> row.get("name").asText())
                .toList();
        assertThat(Runs.summary(reference).get("contributors").findValuesAsText("entity"))
                .hasSize(200)
                .isEqualTo(largest);
    }
}
