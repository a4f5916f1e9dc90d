package tailrisk.input;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The ways that publishers write dates. Which one a column uses is decided over all its cells. */
public final class DateFormats {
    private static final List<Format> KNOWN = Stream.of(
                    "uuuu-M-d[[ ]['T']'00:00'[':00']]",
                    "uuuu/M/d",
                    "M/d/uuuu",
                    "d/M/uuuu",
                    "d.M.uuuu",
                    "M-d-uuuu",
                    "d-M-uuuu",
                    "d MMM uuuu",
                    "d-MMM-uuuu",
                    "MMM d, uuuu",
                    "uuuu-MM",
                    "uuuuMMM",
                    "MMM uuuu")
            .map(DateFormats::of)
            .toList();

    /** One way. A month stands for its first day. */
    public record Format(String pattern, DateTimeFormatter formatter) {
        public Optional<LocalDate> read(String text) {
            try {
                LocalDate date = LocalDate.parse(text, formatter);
                // Years of two digits run from 1950 to 2049.
                return Optional.of(
                        !pattern.contains("yyy")
                                        && date.getYear() >= 2050
                                        && text.indexOf(String.valueOf(date.getYear())) < 0
                                ? date.minusYears(100)
                                : date);
            } catch (DateTimeException e) {
                return Optional.empty();
            }
        }
    }

    private DateFormats() {}

    /**
     * A format from a pattern such as {@code d/M/yyyy}.
     *
     * @throws IllegalArgumentException if it is not a pattern
     */
    public static Format of(String pattern) {
        DateTimeFormatterBuilder builder =
                new DateTimeFormatterBuilder().parseCaseInsensitive().appendPattern(pattern.replace('y', 'u'));
        if (!pattern.contains("d")) {
            builder.parseDefaulting(ChronoField.DAY_OF_MONTH, 1);
        }
        return new Format(
                pattern.replace('u', 'y'), builder.toFormatter(Locale.ENGLISH).withResolverStyle(ResolverStyle.STRICT));
    }

    public static boolean isDate(String text) {
        return KNOWN.stream().anyMatch(format -> format.read(text).isPresent());
    }

    /** The formats that read the most cells. More than one means that day and month cannot be told apart. */
    public static List<Format> bestFor(List<String> cells) {
        List<String> first = cells.subList(0, Math.min(cells.size(), 20));
        List<Format> possible =
                KNOWN.stream().filter(format -> count(format, first) > 0).toList();
        long most = possible.stream()
                .map(format -> count(format, cells))
                .max(Comparator.naturalOrder())
                .orElse(0L);
        return possible.stream().filter(format -> count(format, cells) == most).toList();
    }

    private static long count(Format format, List<String> cells) {
        return cells.stream().filter(cell -> format.read(cell).isPresent()).count();
    }
}
