package tailrisk.runner;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import org.apache.hadoop.fs.Path;
import tailrisk.analysis.Analysis;
import tailrisk.analysis.Seeds;
import tailrisk.analysis.Timeline;
import tailrisk.analysis.defaultloss.DefaultLossAnalysis;
import tailrisk.analysis.exposure.ExposureAnalysis;
import tailrisk.analysis.revaluation.RevaluationAnalysis;
import tailrisk.analysis.scenarios.ScenariosAnalysis;
import tailrisk.input.InputException;
import tailrisk.input.Inputs;
import tailrisk.input.Problems;
import tailrisk.input.Range;
import tailrisk.input.job.Field;
import tailrisk.input.job.JobFile;
import tailrisk.input.job.Section;
import tailrisk.numerics.QuantileRanks;
import tailrisk.result.Json;
import tailrisk.simulation.RunSettings;

/** Reads and checks a job and its tables, without Spark. */
public final class JobReader {
    /** The first is the default. */
    private static final List<Analysis> ANALYSES = List.of(
            new DefaultLossAnalysis(), new ScenariosAnalysis(), new RevaluationAnalysis(), new ExposureAnalysis());

    private static final Range PATHS = Range.of(1, 100_000_000_000L);
    private static final Range LEVELS = new Range(new BigDecimal("0.5"), new BigDecimal("0.999999999"));
    private static final List<Double> STANDARD_LEVELS = List.of(0.95, 0.975, 0.99);
    private static final int MOST_LEVELS = 100;
    private static final int LEAST_TAIL_PATHS = 100;

    private JobReader() {}

    /**
     * Reads a job. Warnings, and how each table was understood, are left in {@code inputs} whatever the outcome.
     *
     * @throws InputException with every problem, if there is any
     */
    public static Job read(Path file, List<JobFile.Change> changes, Inputs inputs) {
        return JobFile.open(file, changes, inputs)
                .flatMap(JobReader::read)
                .filter(job -> !inputs.problems().hasErrors())
                .orElseThrow(() -> new InputException(inputs.problems().errors()));
    }

    private static Optional<Job> read(Section job) {
        Problems problems = job.inputs().problems();
        List<String> names = ANALYSES.stream().map(Analysis::name).toList();
        Optional<String> name = job.findOrText("analysis", names.get(0)).asChoice(names);
        if (name.isEmpty()) {
            return Optional.empty();
        }
        Timeline timeline = Timeline.read(job);
        Optional<Long> paths = job.findOr("paths", "100000").asWholeNumber(PATHS);
        List<Double> levels = levels(job.findOr("confidence", "[]"));
        boolean includePerPath =
                job.findOr("includePerPath", "false").asBoolean().orElse(false);
        Optional<Long> statedSeed = job.find("seed").flatMap(Seeds::read);
        Optional<String> statedId = job.find("portfolioId").flatMap(Field::asLabel);
        Optional<Analysis.Plan> plan = ANALYSES.get(names.indexOf(name.get())).read(job, timeline);
        job.finish();
        if (plan.isEmpty() || paths.isEmpty()) {
            return Optional.empty();
        }
        warnOfThinTails(paths.get(), levels, problems);
        long seed = statedSeed.or(plan.get()::seed).orElseGet(Seeds::draw);
        String portfolioId = statedId.orElse(plan.get().portfolioId());
        ObjectNode resolved =
                job.toJson().put("paths", paths.get()).put("seed", seed).put("portfolioId", portfolioId);
        RunSettings settings = new RunSettings(paths.get(), levels, includePerPath);
        return Optional.of(
                new Job(name.get(), portfolioId, timeline, settings, seed, plan.get(), resolved, job.inputs()));
    }

    private static List<Double> levels(Field confidence) {
        NavigableSet<Double> levels = new TreeSet<>(STANDARD_LEVELS);
        confidence.asList().forEach(level -> level.asNumber(LEVELS).ifPresent(levels::add));
        if (levels.size() > MOST_LEVELS) {
            confidence.error("there can be at most " + MOST_LEVELS + " levels");
        }
        return List.copyOf(levels);
    }

    private static void warnOfThinTails(long paths, List<Double> levels, Problems problems) {
        for (double level : levels) {
            double tail = QuantileRanks.of(paths, level).tailPaths();
            if (tail < LEAST_TAIL_PATHS) {
                problems.warn(String.format(
                        Locale.ROOT,
                        "At level %s only %s paths lie in the tail, too few to trust its estimates or their intervals. Use at least %,d paths",
                        Json.number(level),
                        Json.number(tail).replaceFirst("\\.0$", ""),
                        (long) Math.ceil(
                                LEAST_TAIL_PATHS / QuantileRanks.of(1, level).tailPaths())));
            }
        }
    }
}
