package tailrisk.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tailrisk.testing.Runs;

/** Every shipped job, as shipped, in a driver of 1 GB with Spark's default limits. The bits must be those of two cores. */
class ScaleClusterIT {
    /** An executor in a process of its own, since a local one never has to rebuild a broadcast. */
    private static final List<String> KRYO = List.of(
            "--master",
            "local-cluster[1,2,1024]",
            "--conf",
            "spark.serializer=org.apache.spark.serializer.KryoSerializer");

    @TempDir
    static Path folder;

    private static SparkHome spark;
    private static List<Path> jobs;
    private static String onTwoCores;

    /** The reference differs in its Spark and its serialiser too, so that one comparison tests all three. */
    @BeforeAll
    static void runOnTwoCores() throws Exception {
        try (Stream<Path> files = Files.list(Path.of("jobs").toAbsolutePath())) {
            jobs = files.filter(file -> file.toString().endsWith(".json"))
                    .sorted()
                    .toList();
        }
        spark = SparkHome.current(folder);
        onTwoCores = runAll(SparkHome.older(folder), "two", 2, KRYO);
    }

    private static String runAll(SparkHome site, String name, int cores, List<String> flags) throws Exception {
        site.setVariable(
                "MORE_CLASSES",
                ":" + SparkHome.JAR + ":" + Path.of("target/test-classes").toAbsolutePath());
        site.setVariable("JAVA_TOOL_OPTIONS", "");
        return site.expect(
                        0,
                        site.sparkSubmit(),
                        flags,
                        "--conf",
                        "spark.default.parallelism=" + cores,
                        "--conf",
                        "spark.log.level=WARN",
                        "--class",
                        EveryJob.class.getName(),
                        SparkHome.JAR,
                        folder.resolve(name),
                        jobs)
                .out();
    }

    private static void assertHasTheBitsOfTwoCores(String name) {
        assertThat(onTwoCores).contains("Spark 3.5.");
        assertThat(jobs).hasSizeGreaterThan(10);
        for (Path job : jobs) {
            Runs.assertSameResults(
                    folder.resolve(name).resolve(job.getFileName()),
                    folder.resolve("two").resolve(job.getFileName()));
        }
    }

    @Test
    void plannedForFiveThousandCores() throws Exception {
        runAll(spark, "many", 5000, List.of("--master", "local[2]"));
        assertHasTheBitsOfTwoCores("many");
    }

    @Test
    void plannedForAHundredCoresUnderKryoThatAllowsRegisteredClassesOnly() throws Exception {
        runAll(
                spark,
                "kryo",
                100,
                Stream.concat(KRYO.stream(), Stream.of("--conf", "spark.kryo.registrationRequired=true"))
                        .toList());
        assertHasTheBitsOfTwoCores("kryo");
    }

    /** In edition 1, ten million paths make 2,442 tasks, each with 16 MB of histograms. Spark limits their sum. */
    @Test
    void whatAStageReturnsToTheDriverDoesNotGrowWithItsTasks() throws Exception {
        Path events = Files.createDirectory(folder.resolve("events"));
        Path job = Path.of("jobs/credit-loss.json").toAbsolutePath();
        spark.expect(
                0,
                spark.sparkSubmit(),
                "--master",
                "local[2]",
                Stream.of(
                                "default.parallelism=5000",
                                "log.level=WARN",
                                "eventLog.enabled=true",
                                "eventLog.compress=false",
                                "eventLog.rolling.enabled=false",
                                "eventLog.dir=" + events)
                        .flatMap(setting -> Stream.of("--conf", "spark." + setting))
                        .toList(),
                SparkHome.JAR,
                List.of("run", job, "--paths", "1e7", "--set", "edition=1", "--out", folder.resolve("long")));

        Map<Integer, List<JsonNode>> stages = tasksByStage(events);
        assertThat(stages.values()).anyMatch(tasks -> tasks.size() == 2442);
        stages.forEach((stage, tasks) -> assertThat(tasks.stream()
                        .mapToLong(task -> task.at("/Task Metrics/Result Size").asLong())
                        .sum())
                .as("the bytes that stage %d returned", stage)
                .isBetween(1L, 130L << 20));
        Runs.assertSameResults(
                folder.resolve("long"), Runs.run(job, folder.resolve("quiet"), "--paths", "1e7", "--set", "edition=1"));
    }

    private static Map<Integer, List<JsonNode>> tasksByStage(Path events) throws IOException {
        try (Stream<Path> logs = Files.list(events)) {
            Path log = logs.filter(file -> !file.toString().endsWith(".crc"))
                    .findFirst()
                    .orElseThrow();
            return Files.readAllLines(log).stream()
                    .filter(line -> line.startsWith("{\"Event\":\"SparkListenerTaskEnd\""))
                    .map(Runs::json)
                    .collect(Collectors.groupingBy(task -> task.get("Stage ID").asInt()));
        }
    }
}
