package tailrisk.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tailrisk.input.FileKindsTest;
import tailrisk.testing.Command;
import tailrisk.testing.Jobs;
import tailrisk.testing.Running;
import tailrisk.testing.Runs;

/** The same jar on Spark 3.5 with Scala 2.12. */
class OlderSparkClusterIT {
    private static final Path HOME = Path.of("target/spark-3.5").toAbsolutePath();

    @TempDir
    Path folder;

    @BeforeAll
    static void fetchSpark() throws Exception {
        Command fetched = Command.run(
                Path.of("src/test/spark-3.5"),
                Map.of(),
                "mvn",
                "-B",
                "-q",
                "dependency:copy-dependencies",
                "-DoutputDirectory=" + HOME.resolve("jars"));
        assertThat(fetched.status()).as(fetched.out()).isZero();
    }

    private Command submit(Object... words) throws Exception {
        List<?> spark = List.of("org.apache.spark.deploy.SparkSubmit", "--master", "local[2]", Standalone.JAR);
        try (Running run = Standalone.spark(
                HOME, Stream.concat(spark.stream(), Stream.of(words)).toList())) {
            Command done = run.finish();
            assertThat(done.status()).as(done.err()).isZero();
            return done;
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"credit-loss", "far-tail"})
    void aJobGivesTheSameBits(String name) throws Exception {
        Path job = Path.of("jobs", name + ".json").toAbsolutePath();
        submit("run", job, "--out", folder.resolve("older"));

        assertThat(Runs.json(Runs.text(folder.resolve("older/manifest.json")))
                        .at("/versions/spark")
                        .asText())
                .startsWith("3.5.");
        Runs.assertSameResults(folder.resolve("older"), Runs.run(job, folder.resolve("newer")));
    }

    /** The libraries that read workbooks lean on Spark's own, which are older here. */
    @Test
    void aWorkbookIsRead() throws Exception {
        Files.write(folder.resolve("book.xlsx"), FileKindsTest.workbook("Book"));
        Path job = Jobs.write(
                folder,
                "",
                "'portfolio': {'path': 'book.xlsx', 'columns': {'entity': 'Name', 'notional': 'Amount', 'pd': 'Rate'}, 'defaults': {'lgd': 1}}");
        assertThat(submit("validate", job).out()).contains("2 positions on 2 entities");
    }
}
