package tailrisk.testing;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** What a command returned and printed. */
public record Command(int status, String out, String err) {
    /** Runs a process in a folder to its end. */
    public static Command run(Path folder, Map<String, String> environment, Object... words)
            throws IOException, InterruptedException {
        try (Running running = new Running(folder, environment, words)) {
            return running.finish();
        }
    }
}
