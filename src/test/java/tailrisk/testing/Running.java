package tailrisk.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A process that a test has started. Closing it ends it and its children. */
public final class Running implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(10);

    private final Process process;
    private final Path out;
    private final Path err;

    public Running(Path folder, Map<String, String> environment, Object... words) throws IOException {
        out = Files.createTempFile("tailrisk", ".out");
        err = Files.createTempFile("tailrisk", ".err");
        ProcessBuilder builder = new ProcessBuilder(
                        Stream.of(words).map(String::valueOf).toList())
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().putAll(environment);
        process = builder.start();
    }

    public ProcessHandle handle() {
        return process.toHandle();
    }

    /** Waits until either stream shows a match, and returns it. */
    public String await(String regex) throws IOException, InterruptedException {
        Instant deadline = Instant.now().plus(PATIENCE);
        while (true) {
            boolean canGoOn = process.isAlive() && Instant.now().isBefore(deadline);
            String text = text(err) + text(out);
            Matcher found = Pattern.compile(regex).matcher(text);
            if (found.find()) {
                return found.group();
            }
            assertThat(canGoOn).as("waiting for %s in%n%s", regex, text).isTrue();
            Thread.sleep(25);
        }
    }

    public Command finish() throws IOException, InterruptedException {
        assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS))
                .as("it ended:%n%s", text(err))
                .isTrue();
        return new Command(process.exitValue(), text(out), text(err));
    }

    private static String text(Path file) throws IOException {
        return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    }

    @Override
    public void close() throws IOException {
        List<ProcessHandle> children = process.descendants().toList();
        process.destroyForcibly().onExit().join();
        children.forEach(ProcessHandle::destroyForcibly);
        Files.delete(out);
        Files.delete(err);
    }
}
