package tailrisk.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.hadoop.util.ShutdownHookManager;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;
import tailrisk.calibration.GarchEstimator;
import tailrisk.fitting.Request;
import tailrisk.input.InputException;
import tailrisk.result.Version;

/** The top command. It turns every failure into a message and an exit code. */
@Command(
        name = "tailrisk",
        description = "Monte Carlo risk on Apache Spark.",
        mixinStandardHelpOptions = true,
        versionProvider = Tailrisk.ProductVersion.class,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        usageHelpWidth = 100,
        exitCodeListHeading = "%nExit codes:%n",
        exitCodeList = {"0:done", "2:bad input or usage", "1:anything else"},
        subcommands = {
            RunCommand.class,
            ValidateCommand.class,
            ShowCommand.class,
            ExplainCommand.class,
            CalibrateCommand.class,
            CommandLine.HelpCommand.class
        })
final class Tailrisk {
    private static final int FAILED = 1;
    private static final int BAD_INPUT = 2;

    static int execute(String[] args, PrintWriter out, PrintWriter err) {
        try {
            CommandLine commands = new CommandLine(new Tailrisk())
                    .setOut(out)
                    .setErr(err)
                    .setExpandAtFiles(false)
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .registerConverter(Request.Resampling.class, hyphenated(Request.Resampling.class))
                    .registerConverter(GarchEstimator.Series.class, hyphenated(GarchEstimator.Series.class))
                    .setParameterExceptionHandler((problem, given) -> reportUsage(problem, err))
                    .setExecutionExceptionHandler((failure, command, parsed) -> report(failure, err));
            if (args.length == 0) {
                commands.usage(err);
                return BAD_INPUT;
            }
            return commands.execute(args);
        } catch (OutOfMemoryError e) {
            return report(e, err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    /** Reads month-end as MONTH_END. */
    private static <E extends Enum<E>> CommandLine.ITypeConverter<E> hyphenated(Class<E> type) {
        List<String> labels = Stream.of(type.getEnumConstants())
                .map(value -> value.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                .toList();
        return text -> {
            int index = labels.indexOf(text.toLowerCase(Locale.ROOT));
            if (index < 0) {
                throw new CommandLine.TypeConversionException("Choose from: " + String.join(", ", labels));
            }
            return type.getEnumConstants()[index];
        };
    }

    private static int reportUsage(ParameterException problem, PrintWriter err) {
        err.println("error: " + Text.printable(String.valueOf(problem.getMessage())));
        UnmatchedArgumentException.printSuggestions(problem, err);
        err.println("See '" + problem.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return BAD_INPUT;
    }

    private static int report(Throwable failure, PrintWriter err) {
        if (failure instanceof InputException input) {
            List<String> problems = input.problems();
            problems.forEach(problem -> err.println("error: " + Text.printable(problem)));
            if (problems.size() > 1) {
                err.println(problems.size() + " problems.");
            }
            return BAD_INPUT;
        }
        if (failure instanceof CommandFailure) {
            err.println("error: " + failure.getMessage());
            return FAILED;
        }
        if (ShutdownHookManager.get().isShutdownInProgress()) {
            err.println("Stopped before the run was complete.");
            return FAILED;
        }
        Throwable cause = failure;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        err.println(
                "error: " + Text.printable(cause.toString().lines().findFirst().orElse("")));
        if (cause instanceof OutOfMemoryError) {
            err.println("Give Java more memory, as in TAILRISK_JAVA_OPTS=-Xmx8g, or spark-submit's --driver-memory.");
        }
        if (System.getenv("TAILRISK_LOG_LEVEL") == null && Boolean.getBoolean("tailrisk.launcher")) {
            err.println("Set TAILRISK_LOG_LEVEL=warn for Spark's log and the stack trace.");
        } else {
            failure.printStackTrace(err);
        }
        return FAILED;
    }

    static final class ProductVersion implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"tailrisk " + Version.ofProduct()};
        }
    }
}
