package tailrisk.result;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tailrisk.api.RiskRun;
import tailrisk.api.Tailrisk;
import tailrisk.cli.Cli;
import tailrisk.testing.Command;
import tailrisk.testing.Duck;
import tailrisk.testing.EngineRuns;
import tailrisk.testing.Runs;

/** A run of each analysis that release 0.1.0 has stored. The fixtures are never rewritten. */
@Tag("promises")
class ReleasedRunsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "default-loss",
                "default-loss-weighted",
                "credit-pricing",
                "scenarios",
                "revaluation",
                "exposure",
                "mortgage-strategy",
                "mortgage-cover"
            })
    void itOpensReplaysAndIsReproduced(String name) throws IOException {
        Path stored = folder.resolve("stored");
        FileUtils.copyDirectory(Path.of("src/test/released/runs-0.1.0", name).toFile(), stored.toFile());
        Path job = stored.resolve("inputs/job.json");

        assertThat(succeed("show", stored).out()).contains("paths, seed");
        for (String table : RunFolder.allTableNames()) {
            if (Files.exists(stored.resolve(table))) {
                assertThat(Runs.json(succeed("show", stored, table, "--format", "json")
                                .out()))
                        .isEqualTo(Runs.json(Duck.table(stored, table).toString()));
            }
        }
        RiskRun opened = Tailrisk.on(EngineRuns.newSession()).open(stored.toString());
        assertThat(opened.figures()).hasSameSizeAs(Duck.table(stored, "metrics"));

        List<JsonNode> values = Duck.where(Duck.table(stored, "paths"), "path", 77);
        JsonNode replayed = Runs.json(
                succeed("explain", stored, "--path", 77, "--format", "json").out());
        assertThat(values)
                .isNotEmpty()
                .allSatisfy(row -> assertThat(Duck.row(
                                        replayed.get("values"),
                                        "measure",
                                        row.get("measure").asText(),
                                        "tenor",
                                        row.get("tenor").asText())
                                .get("value"))
                        .isEqualTo(row.get("value")));

        Runs.assertKeepsFigures(Runs.run(job, folder.resolve("again")), stored);
        assertThat(succeed("run", job, "--out", stored).err()).contains("already holds this job's run");
    }

    private static Command succeed(Object... words) {
        Command done = Cli.execute(words);
        assertThat(done.status()).as(done.err()).isZero();
        return done;
    }
}
