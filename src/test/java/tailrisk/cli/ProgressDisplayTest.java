package tailrisk.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressDisplayTest {
    private final AtomicLong seconds = new AtomicLong(1000);

    private String playThrough(boolean isTerminal) {
        StringWriter text = new StringWriter();
        try (ProgressDisplay display =
                new ProgressDisplay(new PrintWriter(text), isTerminal, () -> seconds.get() * 1_000_000_000)) {
            display.step("Simulating");
            seconds.addAndGet(5);
            display.advance(0.125);
            seconds.addAndGet(25);
            display.advance(0.25);
        }
        return text.toString();
    }

    @Test
    void aTerminalGetsOneRedrawnLineThatIsWipedAtTheEnd() {
        assertThat(playThrough(true).split("\r\033\\[K", -1))
                .containsExactly(
                        "",
                        "Simulating...",
                        "Simulating [###---------------------------] 12%, 35 s left",
                        "Simulating [#######-----------------------] 25%, 1 min 30 s left",
                        "");
    }

    @Test
    void aLogGetsAPlainLineAtMostEveryTenSeconds() {
        assertThat(playThrough(false).lines()).containsExactly("Simulating...", "Simulating: 25%, 1 min 30 s left");
    }
}
