package tailrisk.cli;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.function.LongSupplier;

/** On a terminal, one line with a bar that is redrawn and at last wiped. Elsewhere, plain lines for a log. */
final class ProgressDisplay implements Console {
    private static final String WIPE_LINE = "\r\033[K";
    private static final int BAR_WIDTH = 30;
    private static final double SECONDS_BETWEEN_LINES = 10;

    private final PrintWriter err;
    private final boolean isTerminal;
    private final LongSupplier nanoClock;
    private String label = "";
    private double stepStarted;
    private double lastLine;

    ProgressDisplay(PrintWriter err, boolean isTerminal, LongSupplier nanoClock) {
        this.err = err;
        this.isTerminal = isTerminal;
        this.nanoClock = nanoClock;
    }

    @Override
    public synchronized void step(String newLabel) {
        label = newLabel;
        stepStarted = now();
        show(label + "...");
    }

    @Override
    public synchronized void advance(double share) {
        if (share > 0 && (isTerminal || now() - lastLine >= SECONDS_BETWEEN_LINES)) {
            int filled = (int) (share * BAR_WIDTH);
            String bar = isTerminal ? " [" + "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled) + "]" : ":";
            long left = (long) Math.ceil((now() - stepStarted) * (1 - share) / share);
            show(String.format(Locale.ROOT, "%s%s %d%%, %s left", label, bar, (int) (100 * share), duration(left)));
        }
    }

    @Override
    public void note(String text) {
        tell("note: " + text);
    }

    @Override
    public void warning(String text) {
        tell("warning: " + text);
    }

    private synchronized void tell(String line) {
        err.println((isTerminal ? WIPE_LINE : "") + Text.printable(line));
        err.flush();
    }

    private static String duration(long seconds) {
        if (seconds < 60) {
            return seconds + " s";
        }
        return seconds < 3600
                ? seconds / 60 + " min " + seconds % 60 + " s"
                : seconds / 3600 + " h " + seconds / 60 % 60 + " min";
    }

    private void show(String line) {
        lastLine = now();
        err.print(isTerminal ? WIPE_LINE + line : line + System.lineSeparator());
        err.flush();
    }

    private double now() {
        return (double) nanoClock.getAsLong() / 1e9;
    }

    @Override
    public synchronized void close() {
        if (isTerminal) {
            show("");
        }
    }
}
