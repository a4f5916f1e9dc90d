package tailrisk.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tailrisk.testing.Command;

/** The same paths on every JDK from 17 that is installed, with and without the Vector API, and at another width. */
class JvmsClusterIT {
    private static final String VECTORS = "-Dtailrisk.vectors=true";
    private static String expected;

    static Stream<Arguments> jvms() throws IOException {
        Set<Path> homes =
                new TreeSet<>(Set.of(Path.of(System.getProperty("java.home")).toRealPath()));
        for (File home : Objects.requireNonNullElse(new File("/usr/lib/jvm").listFiles(), new File[0])) {
            Path release = home.toPath().resolve("release");
            if (Files.exists(release)
                    && Files.readString(release).matches("(?s).*JAVA_VERSION=\"(1[7-9]|[2-9]\\d).*")) {
                homes.add(home.toPath().toRealPath());
            }
        }
        return homes.stream()
                .flatMap(home -> Stream.of(
                                List.of("-Dtailrisk.vectors=false"), List.of(VECTORS), List.of(VECTORS, "-XX:UseAVX=2"))
                        .map(flags -> Arguments.of(home, flags)));
    }

    private static Command checksums(Path home, List<String> flags) throws Exception {
        Stream<String> jobs = Stream.of(
                        "credit-loss", "far-tail", "loan-book", "mortgage-strategy", "integrated-risk", "bond-fund")
                .map(name -> "jobs/" + name + ".json");
        List<Object> words = new ArrayList<>(List.of(home.resolve("bin/java"), "@conf/jvm.options"));
        words.addAll(flags);
        words.addAll(List.of(
                "-cp", "target/test-classes:target/tailrisk.jar:target/spark/jars/*", PathChecksums.class.getName()));
        jobs.forEach(words::add);
        Command done = Command.run(Path.of("."), Map.of(), words.toArray());
        assertThat(done.status()).as(done.err()).isZero();
        return done;
    }

    @BeforeAll
    static void runPlainly() throws Exception {
        expected = checksums(Path.of(System.getProperty("java.home")), List.of("-XX:TieredStopAtLevel=1"))
                .out();
    }

    @ParameterizedTest
    @MethodSource("jvms")
    void thePathsHaveTheSameBits(Path home, List<String> flags) throws Exception {
        Command done = checksums(home, flags);

        assertThat(done.out()).hasLineCount(6).isEqualTo(expected);
        assertThat(done.err()).doesNotContain("incubator");
        if (System.getProperty("os.arch").equals("amd64")) {
            assertThat(done.err().contains("vectors true")).isEqualTo(flags.contains(VECTORS));
        }
    }
}
