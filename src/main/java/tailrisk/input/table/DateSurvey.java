package tailrisk.input.table;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import tailrisk.input.DateFormats;
import tailrisk.input.InputFile;
import tailrisk.input.Inputs;
import tailrisk.input.Location;
import tailrisk.input.Problems;
import tailrisk.input.Tenor;

/** Decides how a column of dates and tenors writes its dates, from all its cells. */
final class DateSurvey {
    /** There are not this many days in the years that matter. */
    private static final int MOST_DISTINCT = 100_000;

    private final Map<String, Integer> firstLines = new LinkedHashMap<>();

    void add(String cell, int line) {
        if (firstLines.size() < MOST_DISTINCT) {
            firstLines.putIfAbsent(cell, line);
        }
    }

    /** The ISO date of each cell that has one. A cell that is left out is then reported as no date. */
    Map<String, String> verdict(Optional<DateFormats.Format> stated, InputFile file, String header, Inputs inputs) {
        List<String> cells = firstLines.keySet().stream()
                .filter(cell -> Tenor.parseDate(cell).isEmpty()
                        && (stated.isPresent() || DateFormats.isDate(cell) || DateFormats.isNumericDate(cell)))
                .toList();
        List<DateFormats.Format> formats = stated.map(List::of)
                .orElseGet(() -> DateFormats.bestFor(cells).stream()
                        .filter(DateFormats.Format::hasDay)
                        .toList());
        if (formats.isEmpty()) {
            return Map.of();
        }
        if (formats.size() > 1) {
            inputs.problems()
                    .error(
                            new Location(file.display(), Objects.requireNonNull(firstLines.get(cells.get(0))), header),
                            "the dates could be " + formats.get(0).pattern() + " or "
                                    + formats.get(1).pattern()
                                    + ", and the column does not settle it. Say which, as in \"dateFormat\": \""
                                    + formats.get(1).pattern() + "\"");
        } else if (stated.isEmpty()) {
            inputs.note(file.path().getName() + ": the dates in " + Problems.quote(header) + " were read as "
                    + formats.get(0).pattern());
        }
        Map<String, String> dates = new HashMap<>();
        cells.forEach(cell -> formats.get(0).readAhead(cell).ifPresent(date -> dates.put(cell, date.toString())));
        return dates;
    }
}
