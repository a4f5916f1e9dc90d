package tailrisk.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import tailrisk.input.Tenor;
import tailrisk.result.Json;
import tailrisk.result.RunFolder;
import tailrisk.result.StoredTable;
import tailrisk.simulation.Series;

/** As much of a run as its report and the web page draw, whatever the run's size. {@code run.js} has its types. */
public final class RunView {
    private static final int MOST_MEASURES = 700;
    private static final int MOST_SERIES = 4800;
    private static final int MOST_TENORS = 60;
    private static final int MOST_HISTOGRAMS = 60;
    private static final int MOST_HISTOGRAM_TENORS = 6;
    private static final int MOST_LISTED = 200;
    private static final int MOST_GROUPS = 50;
    private static final int MOST_JOB_CHARACTERS = 20_000;
    private static final double LEVEL = 0.975;
    private static final MathContext DIGITS = new MathContext(12);

    private final RunFolder run;
    private final JsonNode summary;
    private final ObjectNode view = Json.object();

    /** The horizons that are drawn, by measure. */
    private final Map<String, List<String>> tenors = new LinkedHashMap<>();

    private RunView(RunFolder run, JsonNode summary) {
        this.run = run;
        this.summary = summary;
    }

    /** The run need not have its summary and manifest on disk yet. */
    public static JsonNode of(RunFolder run, JsonNode summary, JsonNode manifest) {
        RunView parts = new RunView(run, summary);
        parts.addSummary();
        parts.addMetrics();
        parts.addHistograms();
        parts.addConvergence();
        parts.addContributions();
        parts.addInputs(manifest);
        return parts.view;
    }

    private void addSummary() {
        ObjectNode own = view.putObject("summary");
        summary.fieldNames().forEachRemaining(name -> {
            JsonNode member = summary.get(name);
            if (!member.isArray() || name.equals("warnings") || name.equals("limits")) {
                own.set(name, member);
            } else if (!List.of("metrics", "martingale", "positions").contains(name)) {
                ArrayNode first = own.putArray(name);
                IntStream.range(0, Math.min(MOST_LISTED, member.size())).forEach(at -> first.add(member.get(at)));
                if (member.size() > MOST_LISTED) {
                    view.put("isThinned", true);
                }
            }
        });
    }

    private void addMetrics() {
        Map<String, Set<String>> all = new LinkedHashMap<>();
        summary.path("metrics")
                .forEach(row -> all.computeIfAbsent(row.path("measure").asText(), first -> new LinkedHashSet<>())
                        .add(row.path("tenor").asText()));
        int mostTenors = Math.min(MOST_TENORS, MOST_SERIES / Math.min(MOST_MEASURES, all.size()));
        all.entrySet().stream()
                .limit(MOST_MEASURES)
                .forEach(measure -> tenors.put(measure.getKey(), thinned(List.copyOf(measure.getValue()), mostTenors)));
        ArrayNode rows = view.putArray("metrics");
        for (JsonNode row : summary.path("metrics")) {
            if (tenors.getOrDefault(row.path("measure").asText(), List.of())
                    .contains(row.path("tenor").asText())) {
                ArrayNode cells = rows.addArray();
                Stream.of("measure", "tenor", "statistic", "level").forEach(key -> cells.add(row.get(key)));
                Stream.of("value", "stdError", "lower", "upper")
                        .forEach(key -> add(cells, row.path(key).asDouble()));
            }
        }
        view.put(
                "isThinned",
                view.has("isThinned") || rows.size() < summary.path("metrics").size());
        Optional<LocalDate> date = Tenor.parseDate(summary.path("valuationDate").asText());
        ObjectNode years = view.putObject("years");
        tenors.values().stream()
                .flatMap(List::stream)
                .distinct()
                .forEach(label -> years.put(
                        label,
                        Tenor.parse(label, date, cause -> {}).map(Tenor::years).orElse(0.0)));
    }

    /** Every n-th, counted back from the last. */
    private static List<String> thinned(List<String> all, int most) {
        int stride = (all.size() + most - 1) / most;
        return IntStream.range(0, all.size())
                .filter(at -> (all.size() - 1 - at) % stride == 0)
                .mapToObj(all::get)
                .toList();
    }

    private static void add(ArrayNode cells, @Nullable Object cell) {
        if (cell instanceof Number number) {
            cells.add(new BigDecimal(number.doubleValue()).round(DIGITS).doubleValue());
        } else {
            cells.add((String) cell);
        }
    }

    private void read(String table, List<String> columns, Consumer<List<@Nullable Object>> visitor) {
        if (run.hasTable(table)) {
            StoredTable stored = run.table(table);
            int[] places = columns.stream().mapToInt(stored.columns()::indexOf).toArray();
            stored.read(row -> {
                visitor.accept(Arrays.stream(places)
                        .<@Nullable Object>mapToObj(row::get)
                        .toList());
                return true;
            });
        }
    }

    private void addHistograms() {
        int perMeasure = Math.max(1, Math.min(MOST_HISTOGRAM_TENORS, MOST_HISTOGRAMS / tenors.size()));
        ArrayNode histograms = view.putArray("histograms");
        Map<List<String>, ArrayNode> bins = new HashMap<>();
        tenors.keySet().stream()
                .limit(MOST_HISTOGRAMS)
                .forEach(measure -> thinned(Objects.requireNonNull(tenors.get(measure)), perMeasure)
                        .forEach(tenor -> bins.put(
                                List.of(measure, tenor),
                                histograms
                                        .addObject()
                                        .put("measure", measure)
                                        .put("tenor", tenor)
                                        .putArray("bins"))));
        read("distribution", List.of("measure", "tenor", "bin_lower", "bin_upper", "probability"), row -> {
            ArrayNode ofSeries = bins.get(List.of(String.valueOf(row.get(0)), String.valueOf(row.get(1))));
            if (ofSeries != null) {
                ArrayNode bin = ofSeries.addArray();
                row.subList(2, row.size()).forEach(cell -> add(bin, cell));
            }
        });
    }

    private void addConvergence() {
        ArrayNode rows = view.putArray("convergence");
        read(
                "convergence",
                List.of("measure", "tenor", "statistic", "level", "value", "std_error", "lower", "upper", "paths"),
                row -> {
                    ArrayNode cells = rows.addArray();
                    row.forEach(cell -> add(cells, cell));
                });
    }

    private void addContributions() {
        ArrayNode groupings = view.putArray("contributions");
        if (!run.hasTable("contributions")) {
            return;
        }
        String measure = summary.at("/cover/contributorsTo").asText("loss");
        List<String> horizons = tenors.getOrDefault(measure, List.of());
        if (horizons.isEmpty()) {
            return;
        }
        String tenor = horizons.get(horizons.size() - 1);
        Map<String, ObjectNode> byGrouping = new HashMap<>();
        run.readContributions(new Series(measure, tenor, Series.Kind.LOSS), LEVEL, (groupBy, group) -> {
            ObjectNode grouping = byGrouping.computeIfAbsent(
                    groupBy,
                    first -> groupings
                            .addObject()
                            .put("measure", measure)
                            .put("tenor", tenor)
                            .put("groupBy", groupBy));
            grouping.put("count", grouping.path("count").asInt() + 1);
            ArrayNode rows = grouping.withArray("rows");
            if (rows.size() < MOST_GROUPS) {
                rows.addObject()
                        .put("name", group.name())
                        .put("value", group.esContribution())
                        .put("stdError", group.esStdError())
                        .put("expectedLoss", group.expectedLoss());
            }
        });
    }

    /** Without folders, as a report is passed on. */
    private void addInputs(JsonNode manifest) {
        view.put(
                "job",
                StringUtils.abbreviate(
                        Json.text(manifest.path("job")), "\n... The run folder has the rest.", MOST_JOB_CHARACTERS));
        view.set("versions", manifest.get("versions"));
        manifest.path("notes").forEach(view.putArray("notes")::add);
        view.set("started", manifest.get("started"));
        manifest.at("/job/whatIf").fieldNames().forEachRemaining(view.putArray("whatIfs")::add);
        manifest.at("/job/stresses").fieldNames().forEachRemaining(view.putArray("stresses")::add);
        ArrayNode files = view.putArray("files");
        manifest.path("inputs")
                .forEach(input -> files.addObject()
                        .put(
                                "name",
                                input.path("table")
                                        .asText(input.path("path").asText().replaceFirst("(?s).*/", "")))
                        .put("bytes", input.path("bytes").asLong())
                        .put("sha256", input.path("sha256").asText()));
    }
}
