package tailrisk.cluster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import tailrisk.testing.Running;

/** A Spark master and two workers, each a process on loopback, built from the Maven jars. */
final class Standalone implements AutoCloseable {
    static final Path JAR = Path.of("target/tailrisk.jar").toAbsolutePath();

    private final List<Running> daemons = new ArrayList<>();
    private final Path home;
    private String url = "";

    Standalone(Path folder) throws IOException {
        // Workers write under their Spark home, so they get one of their own.
        home = Files.createDirectory(folder.resolve("spark"));
        Files.createSymbolicLink(
                home.resolve("jars"), Path.of("target/spark/jars").toAbsolutePath());
        Files.copy(Path.of("target/spark/RELEASE"), home.resolve("RELEASE"));
    }

    /** Starts a main class of the Spark whose jars lie in a home. */
    static Running spark(Path home, List<?> words) throws IOException {
        Map<String, String> environment = Map.of(
                "SPARK_HOME",
                home.toString(),
                "SPARK_SCALA_VERSION",
                "2.13",
                "SPARK_LOCAL_IP",
                "127.0.0.1",
                "SPARK_LOCAL_HOSTNAME",
                "127.0.0.1",
                "JAVA_HOME",
                System.getProperty("java.home"));
        Stream<Object> java = Stream.of(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "@" + Path.of("conf/jvm.options").toAbsolutePath(),
                "-Xmx1g",
                "-cp",
                home + "/jars/*");
        return new Running(
                home, environment, Stream.concat(java, words.stream()).toArray());
    }

    void start() throws IOException, InterruptedException {
        daemons.add(spark(
                home,
                List.of(
                        "-Dspark.master.rest.enabled=false",
                        "org.apache.spark.deploy.master.Master",
                        "--host",
                        "127.0.0.1",
                        "--port",
                        0,
                        "--webui-port",
                        0)));
        url = daemons.get(0).await("spark://127\\.0\\.0\\.1:\\d+");
        // Spark speculates only on another host, so each worker has a loopback address of its own.
        for (int worker = 0; worker < 2; worker++) {
            daemons.add(spark(
                    home,
                    List.of(
                            "org.apache.spark.deploy.worker.Worker",
                            "--host",
                            "127.0.0." + (2 + worker),
                            "--webui-port",
                            0,
                            "--cores",
                            2,
                            "--memory",
                            "3g",
                            "--work-dir",
                            home.resolve("work" + worker),
                            url)));
        }
        for (Running worker : daemons.subList(1, 3)) {
            worker.await("Successfully registered with master");
        }
    }

    String url() {
        return url;
    }

    /** Submits the jar with the shipped profile, to one executor on each worker. */
    Running submit(List<?> sparkFlags, Object... words) throws IOException {
        List<?> usual = List.of(
                "org.apache.spark.deploy.SparkSubmit",
                "--master",
                url,
                "--properties-file",
                Path.of("conf/standalone.properties").toAbsolutePath(),
                "--executor-cores",
                1,
                "--total-executor-cores",
                2,
                "--executor-memory",
                "1g",
                "--driver-memory",
                "1g",
                "--conf",
                "spark.ui.enabled=false");
        return spark(
                home,
                Stream.of(usual, sparkFlags, List.of(JAR), List.of(words))
                        .flatMap(List::stream)
                        .toList());
    }

    void killAnExecutor() {
        daemons.get(1).handle().children().findFirst().orElseThrow().destroyForcibly();
    }

    @Override
    public void close() throws IOException {
        for (Running daemon : daemons) {
            daemon.close();
        }
    }
}
