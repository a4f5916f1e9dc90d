package tailrisk.input.table;

import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import tailrisk.input.DateFormats;
import tailrisk.input.DecodedText;
import tailrisk.input.InputFile;
import tailrisk.input.Location;
import tailrisk.input.Problems;

/** A file of time series as its publisher wrote it. It shares its text, cell and number rules with {@link Table}. */
public final class HistoryTable {
    private static final Set<String> MISSING = Set.of("", ".", "-", "ND", "NA", "N/A", "#N/A", "N.A.", "NAN", "NULL");

    private final String file;
    private final HistoryLayout layout;
    private final Options options;
    private final Problems problems;
    private final List<CsvText.Line> lines = new ArrayList<>();

    /** What the user says of the file. Each is found from the content if it is not given. */
    public record Options(
            Optional<Charset> encoding, Optional<Character> decimalMark, Optional<DateFormats.Format> dateFormat) {}

    /** A column of numbers. The first of its titles is its name. */
    public record Series(int column, List<String> titles) {
        public String name() {
            return titles.get(0);
        }
    }

    /**
     * A series as written, by row.
     *
     * @param markedPercent whether its cells or titles say percent
     */
    public record Numbers(List<Optional<BigDecimal>> values, boolean markedPercent) {}

    private HistoryTable(String file, HistoryLayout layout, Options options, Problems problems) {
        this.file = file;
        this.layout = layout;
        this.options = options;
        this.problems = problems;
        layout.csv()
                .read(line -> {
                    if (line.number() >= layout.firstLine() && !line.isBlank()) {
                        add(line);
                    }
                    return true;
                })
                .ifPresent(fault -> problems.error(new Location(file, fault.line(), ""), fault.cause()));
    }

    public static Optional<HistoryTable> open(InputFile file, Options options, Problems problems) {
        Predicate<String> isDate = options.dateFormat()
                .<Predicate<String>>map(format -> text -> format.read(text).isPresent())
                .orElse(DateFormats::isDate);
        return DecodedText.of(
                        file, options.encoding(), "Save it as UTF-8, or name its encoding with --encoding", problems)
                .flatMap(decoded -> {
                    Optional<HistoryLayout> layout = HistoryLayout.find(decoded.text(), isDate);
                    if (layout.isEmpty()) {
                        problems.error(
                                Location.of(file.display()),
                                "there is no column of dates, nor a row of only numbers. For"
                                        + " unusual dates give their pattern, as in --date-format 'd MMM yy'");
                    }
                    return layout.map(found -> new HistoryTable(file.display(), found, options, problems));
                });
    }

    private void add(CsvText.Line line) {
        if (line.cells().size() == layout.width()) {
            lines.add(line);
        } else {
            problems.error(
                    new Location(file, line.number(), ""),
                    "the row has " + line.cells().size() + " cells, but the first has " + layout.width());
        }
    }

    /** The columns in which most cells that are not missing are numbers. */
    public List<Series> series() {
        return IntStream.range(0, layout.width())
                .filter(column -> {
                    List<String> given = cells(column).stream()
                            .filter(cell -> !isMissing(cell))
                            .toList();
                    return column != layout.dateColumn()
                            && 2
                                            * given.stream()
                                                    .filter(HistoryLayout::isNumber)
                                                    .count()
                                    > given.size();
                })
                .mapToObj(column -> new Series(column, layout.titles(column)))
                .toList();
    }

    public boolean isDated() {
        return layout.dateColumn() != HistoryLayout.UNDATED;
    }

    /** The date of each row. Incomplete if a problem was reported. */
    public List<LocalDate> dates() {
        List<String> cells = cells(layout.dateColumn());
        List<DateFormats.Format> formats =
                options.dateFormat().map(List::of).orElseGet(() -> DateFormats.bestFor(cells));
        if (formats.size() != 1) {
            problems.error(
                    place(0, layout.dateColumn()),
                    "no date tells the day from the month. Give the order, as in --date-format d/M/yyyy or M/d/yyyy");
            return List.of();
        }
        List<LocalDate> dates = new ArrayList<>();
        Map<LocalDate, Integer> lineOfDate = new HashMap<>();
        for (int row = 0; row < cells.size(); row++) {
            Optional<LocalDate> date = formats.get(0).read(cells.get(row));
            Integer earlier = date.isEmpty()
                    ? null
                    : lineOfDate.putIfAbsent(date.get(), lines.get(row).number());
            if (date.isEmpty() || earlier != null) {
                problems.error(
                        place(row, layout.dateColumn()),
                        Problems.quote(cells.get(row))
                                + (date.isEmpty() ? " is not a date like the others" : " is also on line " + earlier));
            }
            date.ifPresent(dates::add);
        }
        return dates;
    }

    /** The numbers of some series, under one decimal mark. A bad cell is reported. */
    public List<Numbers> numbers(List<Series> wanted) {
        DecimalMarkSurvey survey = new DecimalMarkSurvey("Give --decimal-mark . or ,");
        for (Series series : wanted) {
            lines.forEach(line -> survey.add(line.cells().get(series.column()), file, line.number(), series.name()));
        }
        DecimalMark mark = options.decimalMark()
                .map(symbol -> symbol == ',' ? DecimalMark.COMMA : DecimalMark.POINT)
                .or(() -> survey.verdict(layout.csv().separator(), problems))
                .orElse(DecimalMark.POINT);
        return wanted.stream().map(series -> numbers(series, mark)).toList();
    }

    private Numbers numbers(Series series, DecimalMark mark) {
        List<String> cells = cells(series.column());
        List<Optional<BigDecimal>> values = new ArrayList<>();
        boolean percent = series.titles().stream().anyMatch(title -> title.matches("(?is).*(%|percent).*"));
        for (int row = 0; row < cells.size(); row++) {
            String cell = cells.get(row);
            percent |= cell.endsWith("%");
            Optional<BigDecimal> value =
                    mark.read(cell.endsWith("%") ? Unit.Marked.of(cell).text() : cell);
            if (value.isEmpty() && !isMissing(cell)) {
                problems.error(place(row, series.column()), Problems.quote(cell) + " is not a number");
            }
            values.add(value);
        }
        return new Numbers(values, percent);
    }

    private static boolean isMissing(String cell) {
        return MISSING.contains(cell.toUpperCase(Locale.ROOT));
    }

    private List<String> cells(int column) {
        return lines.stream().map(line -> line.cells().get(column)).toList();
    }

    private Location place(int row, int column) {
        return new Location(
                file,
                lines.get(row).number(),
                Problems.shorten(layout.titles(column).get(0)));
    }
}
