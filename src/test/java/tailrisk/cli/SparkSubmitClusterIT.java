package tailrisk.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tailrisk.testing.Command;
import tailrisk.testing.Runs;

/** The jar under spark-submit, with a master and two executor processes on loopback. */
class SparkSubmitClusterIT {
    private static final Path JOB = Path.of("jobs/credit-loss.json").toAbsolutePath();
    private static final String PATHS = "300001";

    @TempDir
    Path folder;

    @Test
    void twoExecutorsGiveTheBitsOfLocalMode() throws Exception {
        // Workers write under their Spark home, so they get one of their own.
        Path home = Files.createDirectory(folder.resolve("spark"));
        Files.createSymbolicLink(
                home.resolve("jars"), Path.of("target/spark/jars").toAbsolutePath());
        Files.copy(Path.of("target/spark/RELEASE"), home.resolve("RELEASE"));
        Command submitted = Command.run(
                folder,
                Map.of(
                        "SPARK_HOME",
                        home.toString(),
                        "SPARK_SCALA_VERSION",
                        "2.13",
                        "SPARK_LOCAL_IP",
                        "127.0.0.1",
                        "SPARK_LOCAL_HOSTNAME",
                        "localhost"),
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "@" + Path.of("conf/jvm.options").toAbsolutePath(),
                "-cp",
                home + "/jars/*",
                "org.apache.spark.deploy.SparkSubmit",
                "--master",
                "local-cluster[2,1,1024]",
                "--conf",
                "spark.scheduler.minRegisteredResourcesRatio=1",
                "--conf",
                "spark.cores.max=2",
                Path.of("target/tailrisk.jar").toAbsolutePath(),
                "run",
                JOB,
                "--paths",
                PATHS,
                "--out",
                "cluster");
        assertThat(submitted.status()).as(submitted.err()).isZero();
        assertThat(submitted.err())
                .containsPattern("Finished task .*\\(executor 0\\)")
                .containsPattern("Finished task .*\\(executor 1\\)");
        assertThat(Runs.text(folder.resolve("cluster/manifest.json"))).contains("local-cluster[2,1,1024]");

        Runs.assertSameResults(
                folder.resolve("cluster"),
                Runs.run(JOB, folder.resolve("local"), "--paths", PATHS, "--partitions", "1"));
    }
}
