package tailrisk.fitting;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tailrisk.calibration.GarchEstimator;
import tailrisk.calibration.RevertingEstimator;
import tailrisk.input.InputException;

/** The options of a calibration, as flags. The command line and the Java API both go through them. */
public final class CalibrationOptions {
    /** The flags that only some models take. */
    private static final Map<String, List<Model>> MODELS_OF_FLAG = Map.of(
            "--method",
            List.of(Model.VASICEK, Model.OU_CURVE, Model.AR1),
            "--par",
            List.of(Model.OU_CURVE),
            "--short-rate",
            List.of(Model.G2PP),
            "--common-variance",
            List.of(Model.MARKOV_SWITCHING),
            "--highest-peak",
            List.of(Model.MARKOV_SWITCHING),
            "--series",
            List.of(Model.GJR_GARCH),
            "--distribution",
            List.of(Model.GJR_GARCH),
            "--variance-start",
            List.of(Model.GJR_GARCH),
            "--minus",
            List.of(Model.VASICEK, Model.CIR, Model.AR1, Model.MARKOV_SWITCHING, Model.BLOCK_BOOTSTRAP));

    enum Distribution {
        NORMAL,
        T
    }

    @Mixin
    HistoryArguments history = new HistoryArguments();

    @Option(names = "--fix", paramLabel = "NAME=VALUE", description = "Hold a parameter at a value, in decimals.")
    Map<String, Double> fixed = new LinkedHashMap<>();

    @Option(
            names = "--method",
            paramLabel = "mle|ols",
            description = "vasicek, ou-curve, ar1. Default: mle, and ols for ar1.")
    RevertingEstimator.@Nullable Method method;

    @Option(
            names = "--short-rate",
            description = "g2pp: take the series as the short rate, whatever tenor its title has.")
    boolean shortRate;

    @Option(
            names = "--par",
            description = "ou-curve: the yields are semi-annual par yields, to bootstrap to zero rates.")
    boolean par;

    @Option(names = "--common-variance", description = "markov-switching: switch only the mean.")
    boolean commonVariance;

    @Option(
            names = "--highest-peak",
            description = "markov-switching: take the best of all starts, however small its lead.")
    boolean highestPeak;

    @Option(
            names = "--series",
            paramLabel = "prices|returns|log-returns",
            description = "gjr-garch. Default: prices, unless a value is negative.")
    GarchEstimator.@Nullable Series series;

    @Option(names = "--distribution", paramLabel = "t|normal", description = "gjr-garch. Default: t.")
    Distribution distribution = Distribution.T;

    @Option(names = "--variance-start", paramLabel = "sample|backcast", description = "gjr-garch. Default: sample.")
    GarchEstimator.VarianceStart varianceStart = GarchEstimator.VarianceStart.SAMPLE;

    /**
     * The calibration that these flags ask for, each given as {@code --name=value}.
     *
     * @param paths finds the file of {@code --minus}
     */
    public static Request requestOf(Model model, Path history, List<String> flags, Function<String, Path> paths) {
        CalibrationOptions options = new CalibrationOptions();
        try {
            CommandLine.ParseResult parsed =
                    configure(new CommandLine(options)).parseArgs(flags.toArray(String[]::new));
            return options.request(model, history, parsed::hasMatchedOption, paths);
        } catch (CommandLine.ParameterException e) {
            throw new InputException(String.valueOf(e.getMessage()));
        }
    }

    /** Lets a parser read these flags. */
    public static CommandLine configure(CommandLine parser) {
        return parser.setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .registerConverter(Request.Resampling.class, hyphenated(Request.Resampling.class))
                .registerConverter(GarchEstimator.Series.class, hyphenated(GarchEstimator.Series.class));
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

    /** The calibration that the parsed flags ask for. */
    public Request request(Model model, Path file, Predicate<String> wasGiven, Function<String, Path> paths) {
        MODELS_OF_FLAG.forEach((flag, models) -> {
            if (wasGiven.test(flag) && !models.contains(model)) {
                throw new InputException(flag + " does not apply to " + model.label());
            }
        });
        RevertingEstimator.Method usual =
                model == Model.AR1 ? RevertingEstimator.Method.OLS : RevertingEstimator.Method.MLE;
        Request.Choices choices = new Request.Choices(
                method == null ? usual : method,
                par,
                shortRate,
                commonVariance,
                highestPeak,
                Optional.ofNullable(series),
                distribution == Distribution.T,
                varianceStart);

        return new Request(
                model,
                history.source(file, paths),
                history.minus(paths),
                history.sampling(),
                fixed,
                choices,
                history.otherTenors(paths));
    }

    /** The same for files as the command line names them: one history, or one for each tenor, perhaps as {@code FILE=10Y}. */
    public Request request(Model model, List<String> files, Predicate<String> wasGiven, Function<String, Path> paths) {
        HistoryArguments.FileOfTenor first = files.size() > 1
                ? HistoryArguments.FileOfTenor.of(files.get(0))
                : new HistoryArguments.FileOfTenor(files.get(0), Optional.empty());
        first.tenor().ifPresent(tenor -> history.tenor = tenor);
        history.otherTenors.addAll(files.subList(1, files.size()));
        return request(model, paths.apply(first.file()), wasGiven, paths);
    }
}
