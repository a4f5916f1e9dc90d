package tailrisk.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;

/** The entry point of the launcher and of spark-submit, and the one class that other programs may rely on. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        StandardOutput out = new StandardOutput();
        int status = Tailrisk.execute(
                args,
                new PrintWriter(out, false, StandardCharsets.UTF_8),
                new PrintWriter(System.err, true, StandardCharsets.UTF_8));
        if (out.failure().isPresent()) {
            System.err.println(
                    "error: cannot write the results: " + out.failure().get());
            status = Math.max(status, 1);
        }
        // YARN takes any call of exit in a cluster-mode driver for a failure.
        if (status != 0) {
            System.exit(status);
        }
    }
}
