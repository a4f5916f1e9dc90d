package tailrisk.analysis;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import tailrisk.input.Problems;
import tailrisk.input.Tenor;
import tailrisk.input.job.Field;
import tailrisk.input.job.Section;

/** A job's valuation date, if it needs one, and its horizons in order of time. */
public record Timeline(Optional<LocalDate> valuationDate, List<Tenor> horizons) {
    private static final int MOST_HORIZONS = 1200;

    public static Timeline read(Section job) {
        Optional<Field> dateField = job.find("valuationDate");
        Optional<LocalDate> date = dateField.flatMap(Timeline::date);
        if (dateField.isPresent() && date.isEmpty()) {
            // The job fails anyway. A stand-in spares the user one more error for every date in it.
            date = Optional.of(LocalDate.of(2000, 1, 1));
        }
        return new Timeline(date, horizons(job.findOr("horizons", "[\"1Y\"]"), date));
    }

    private static Optional<LocalDate> date(Field field) {
        return field.asText().flatMap(text -> {
            Optional<LocalDate> date = Tenor.parseDate(text);
            if (date.isEmpty()) {
                field.error(Problems.quote(text) + " is not a date as YYYY-MM-DD");
            }
            return date;
        });
    }

    private static List<Tenor> horizons(Field list, Optional<LocalDate> date) {
        List<Field> fields = list.asList();
        if (fields.isEmpty() || fields.size() > MOST_HORIZONS) {
            list.error("must list from 1 to " + MOST_HORIZONS + " horizons, not " + fields.size());
        }
        Map<Double, Tenor> byTime = new TreeMap<>();
        for (Field field : fields) {
            field.asLabel()
                    .flatMap(text -> Tenor.parseAhead(text, date, field::error))
                    .ifPresent(tenor -> {
                        Tenor earlier = byTime.putIfAbsent(tenor.years(), tenor);
                        if (earlier != null) {
                            field.error(tenor.label() + " is the same time as " + earlier.label());
                        }
                    });
        }
        return List.copyOf(byTime.values());
    }
}
