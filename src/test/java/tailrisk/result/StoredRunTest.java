package tailrisk.result;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tailrisk.cli.Cli;
import tailrisk.testing.Command;
import tailrisk.testing.Duck;
import tailrisk.testing.Runs;

/** Runs of every format version that was ever released must open. The fixtures are never rewritten. */
class StoredRunTest {
    static IntStream formats() {
        return IntStream.rangeClosed(1, Version.FORMAT);
    }

    private static Path fixture(int format) {
        return Path.of("src/test/resources/stored-runs/format-" + format);
    }

    @ParameterizedTest
    @MethodSource("formats")
    void everyTableOpensWhole(int format) {
        assertThat(Cli.execute("show", fixture(format)).out()).contains("500 paths, seed 1", "Expected loss", "Alder");
        for (String table : List.of("metrics", "contributions", "distribution", "paths")) {
            assertThat(Runs.json(Cli.execute("show", fixture(format), table, "--format", "json")
                            .out()))
                    .isNotEmpty()
                    .hasToString(Runs.json(Duck.table(fixture(format), table).toString())
                            .toString());
        }
    }

    /** If this fails, a change has altered the random paths, and users can no longer explain the runs that they have. */
    @ParameterizedTest
    @MethodSource("formats")
    void storedPathsAreDrawnAgain(int format) {
        List<JsonNode> stored = Duck.table(fixture(format), "paths");
        for (int path = 0; path < 500; path += 25) {
            Command replay = Cli.execute("explain", fixture(format), "--path", path, "--format", "json");
            assertThat(replay.err()).isEmpty();
            assertThat(Runs.json(replay.out()).get("values").findValues("value"))
                    .isEqualTo(Duck.where(stored, "path", path).stream()
                            .map(row -> row.get("value"))
                            .toList());
        }
    }
}
