package tailrisk.input.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Where the data of a history start. Publishers put any number of descriptive rows above them and name columns as they
 * like, so this goes by the cells: the first dates or, in a file with none, the first numbers.
 *
 * @param headers the lines above the data
 * @param dateColumn {@link #UNDATED} if there is none
 */
record HistoryLayout(CsvText csv, List<CsvText.Line> headers, int firstLine, int width, int dateColumn) {
    static final int UNDATED = -1;
    private static final int LINES_SEARCHED = 60;

    static Optional<HistoryLayout> find(String text, Predicate<String> isDate) {
        List<HistoryLayout> layouts = new ArrayList<>();
        for (CsvText csv : CsvText.underEachSeparator(text)) {
            List<CsvText.Line> lines = new ArrayList<>();
            csv.read(line -> {
                if (!line.isBlank()) {
                    lines.add(line);
                }
                return lines.size() < LINES_SEARCHED;
            });
            dated(csv, lines, isDate).or(() -> undated(csv, lines)).ifPresent(layouts::add);
        }
        // A decimal comma splits rows that the header does not, so the header's width counts.
        return layouts.stream()
                .max(Comparator.<HistoryLayout, Boolean>comparing(layout -> layout.dateColumn != UNDATED)
                        .thenComparing(layout -> layout.headers.isEmpty()
                                || layout.lastHeader().cells().size() >= layout.width)
                        .thenComparingInt(HistoryLayout::width));
    }

    private static Optional<HistoryLayout> dated(CsvText csv, List<CsvText.Line> lines, Predicate<String> isDate) {
        for (int at = 0; at + 1 < lines.size(); at++) {
            List<String> cells = lines.get(at).cells();
            List<String> next = lines.get(at + 1).cells();
            for (int column = 0; cells.size() > 1 && column < Math.min(cells.size(), next.size()); column++) {
                if (isDate.test(cells.get(column)) && isDate.test(next.get(column))) {
                    // Rows just above with a faulty date are data to report on, not headers to pass over.
                    int first = at;
                    while (first > 0 && looksLikeData(lines.get(first - 1), cells.size(), column)) {
                        first--;
                    }
                    return Optional.of(new HistoryLayout(
                            csv, lines.subList(0, first), lines.get(first).number(), cells.size(), column));
                }
            }
        }
        return Optional.empty();
    }

    private static boolean looksLikeData(CsvText.Line line, int width, int dateColumn) {
        return line.cells().size() == width && line.cells().get(dateColumn).matches("\\d.*");
    }

    private static Optional<HistoryLayout> undated(CsvText csv, List<CsvText.Line> lines) {
        for (int at = 0; at < lines.size(); at++) {
            List<String> cells = lines.get(at).cells();
            if (cells.stream().allMatch(HistoryLayout::isNumber)) {
                return Optional.of(new HistoryLayout(
                        csv, lines.subList(0, at), lines.get(at).number(), cells.size(), UNDATED));
            }
        }
        return Optional.empty();
    }

    static boolean isNumber(String cell) {
        String number = Unit.Marked.of(cell).text();
        return DecimalMark.POINT.canRead(number) || DecimalMark.COMMA.canRead(number);
    }

    private CsvText.Line lastHeader() {
        return headers.get(headers.size() - 1);
    }

    /** All that the rows above the data say of a column. */
    List<String> titles(int column) {
        List<String> titles = headers.stream()
                .filter(line -> line.cells().size() >= width)
                .map(line -> line.cells().get(column))
                .filter(cell -> !cell.isEmpty())
                .toList();
        return titles.isEmpty() ? List.of("column " + (column + 1)) : titles;
    }
}
