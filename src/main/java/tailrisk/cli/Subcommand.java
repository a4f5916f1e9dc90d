package tailrisk.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command that writes results to one stream, and progress and warnings to the other. */
abstract class Subcommand implements Callable<Integer> {
    @Spec
    @Nullable
    CommandSpec spec;

    abstract void execute(PrintWriter out, PrintWriter err) throws IOException;

    final boolean wasGiven(String flag) {
        return Objects.requireNonNull(spec).commandLine().getParseResult().hasMatchedOption(flag);
    }

    @Override
    public final Integer call() throws IOException {
        CommandLine command = Objects.requireNonNull(spec).commandLine();
        execute(command.getOut(), command.getErr());
        return 0;
    }
}
