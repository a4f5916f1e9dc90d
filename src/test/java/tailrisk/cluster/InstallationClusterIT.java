package tailrisk.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tailrisk.testing.Command;

/** The product away from its checkout. These take a build or a large archive each, so they run with the cluster tests. */
class InstallationClusterIT {
    @TempDir
    Path folder;

    private Path installed;

    @BeforeEach
    void makeFolder() throws IOException {
        installed = Files.createDirectory(folder.resolve("risk tools"));
    }

    private static Command succeed(Path folder, Object... words) throws Exception {
        Command done = Command.run(folder, Map.of(), words);
        assertThat(done.status()).as(done.err()).isZero();
        return done;
    }

    private void assertRunsTheMainJob() throws Exception {
        Path elsewhere = Files.createDirectory(folder.resolve("my runs"));
        Command done = succeed(
                elsewhere,
                installed.resolve("bin/tailrisk"),
                "run",
                installed.resolve("jobs/credit-loss.json"),
                "--out",
                "today");
        assertThat(done.out()).contains("1,000,000 paths", "Run folder: today");
        assertThat(elsewhere.resolve("today/_SUCCESS")).exists();
    }

    @Test
    void theArchiveNeedsNoBuild() throws Exception {
        succeed(installed, "tar", "xzf", Path.of("target/tailrisk.tar.gz").toAbsolutePath(), "--strip-components=1");
        assertRunsTheMainJob();
        assertThat(installed.resolve("target")).doesNotExist();
        assertThat(installed.resolve("lib").toFile().listFiles())
                .anyMatch(file -> file.getName().endsWith(".jsa") && file.length() > 0);
    }

    @Test
    void aCloneBuildsItself() throws Exception {
        assumeTrue(Files.exists(Path.of(".git")), "this is not a git checkout");
        succeed(installed, "git", "clone", "-q", Path.of("").toAbsolutePath().toUri(), ".");
        assertRunsTheMainJob();
    }
}
