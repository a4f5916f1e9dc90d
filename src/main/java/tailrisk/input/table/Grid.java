package tailrisk.input.table;

import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import tailrisk.input.DecodedText;
import tailrisk.input.InputFile;
import tailrisk.input.Location;
import tailrisk.input.Problems;
import tailrisk.input.Spelling;
import tailrisk.input.job.Field;
import tailrisk.input.job.Section;

/**
 * A table of numbers with labels down its side and along its top, such as a transition matrix. It shares its text, cell
 * and number rules with {@link Table}.
 *
 * @param name the file's name without its folder
 * @param hasUnit whether the job or the cells state a unit; the numbers are decimals if so, and as written if not
 */
public record Grid(String name, Location header, List<String> columns, List<Line> rows, boolean hasUnit) {
    /** A row. Its label is empty in a table that has none. */
    public record Line(Location location, String label, List<Double> numbers) {}

    /**
     * Reads the grid that a section describes, and finishes the section.
     *
     * @param numericLabels whether a first column of numbers holds labels, as tenors in years do, and not values
     */
    public static Optional<Grid> read(Section section, boolean numericLabels) {
        return read(section, numericLabels ? Layout.LABELLED : Layout.ANY);
    }

    /** Reads a square matrix, whose shape tells whether it has labels. If it has none, they are 1, 2 and so on. */
    public static Optional<Grid> readSquare(Section section) {
        return read(section, Layout.SQUARE);
    }

    private enum Layout {
        ANY,
        LABELLED,
        SQUARE
    }

    private static Optional<Grid> read(Section section, Layout layout) {
        Problems problems = section.inputs().problems();
        Optional<Unit> unit = section.find("units")
                .flatMap(field -> field.asChoice(Unit.labels()))
                .map(Unit::ofLabel);
        Optional<DecimalMark> mark = TableOptions.decimalMark(section);
        Optional<Charset> encoding = TableOptions.encoding(section);
        Optional<InputFile> found = section.require("path").flatMap(Field::asFile);
        section.finish();
        int errorsBefore = problems.errorCount();
        return found.flatMap(file -> DecodedText.of(file, encoding, Table.ENCODING_REMEDY, problems)
                        .flatMap(decoded -> new Reader(file, unit, problems).read(decoded.text(), mark, layout)))
                .filter(grid -> problems.errorCount() == errorsBefore);
    }

    private record Reader(InputFile file, Optional<Unit> unit, Problems problems) {
        private record Split(char separator, List<CsvText.Line> lines, Optional<CsvText.Fault> fault) {
            static Split of(CsvText csv) {
                List<CsvText.Line> lines = new ArrayList<>();
                // A title has a single cell.
                Optional<CsvText.Fault> fault = csv.read(line -> {
                    if (!line.isBlank()
                            && (!lines.isEmpty()
                                    || line.cells().stream()
                                                    .filter(cell -> !cell.isEmpty())
                                                    .count()
                                            > 1)) {
                        lines.add(line);
                    }
                    return true;
                });
                return new Split(csv.separator(), lines, fault);
            }

            long numbers() {
                return lines.stream()
                        .flatMap(line -> line.cells().stream())
                        .filter(HistoryLayout::isNumber)
                        .count();
            }

            boolean isRectangular() {
                return lines.stream()
                                .map(line -> line.cells().size())
                                .distinct()
                                .count()
                        == 1;
            }
        }

        Optional<Grid> read(String text, Optional<DecimalMark> statedMark, Layout layout) {
            Split split = CsvText.underEachSeparator(text).stream()
                    .map(Split::of)
                    .max(Comparator.comparing(Split::isRectangular).thenComparingLong(Split::numbers))
                    .orElseThrow();
            split.fault()
                    .ifPresent(fault -> problems.error(new Location(file.display(), fault.line(), ""), fault.cause()));
            if (split.lines().size() < 2) {
                problems.error(Location.of(file.display()), "it needs a header and at least one row");
                return Optional.empty();
            }
            List<String> top = split.lines().get(0).cells();
            boolean isBare = layout == Layout.SQUARE
                    && top.size() == split.lines().size()
                    && top.stream().allMatch(HistoryLayout::isNumber);
            CsvText.Line header =
                    isBare ? CsvText.Line.numbering(top.size()) : split.lines().get(0);
            List<CsvText.Line> body = new ArrayList<>(
                    split.lines().subList(isBare ? 0 : 1, split.lines().size()));
            boolean numericLabels =
                    layout == Layout.LABELLED || (layout == Layout.SQUARE && top.size() == body.size() + 1);
            body.removeIf(line -> !hasWidthOf(header, line));
            List<Integer> textColumns = IntStream.range(0, header.cells().size())
                    .filter(column -> isMostlyText(body, column))
                    .boxed()
                    .toList();
            int labelColumn = !textColumns.isEmpty() ? textColumns.get(0) : numericLabels ? 0 : -1;
            textColumns.stream()
                    .skip(1)
                    .forEach(column -> problems.warn(file.path().getName() + ": passed over the text in the column "
                            + Problems.quote(header.cells().get(column))));
            int rows = body.size();
            if (labelColumn >= 0
                    && body.removeIf(line -> line.cells().get(labelColumn).isEmpty())) {
                problems.warn(file.path().getName() + ": passed over "
                        + Spelling.count(rows - body.size(), "row", "rows") + " with no label");
            }
            // A column with no heading is empty, or before the labels it numbers the rows.
            List<Integer> columns = IntStream.range(0, header.cells().size())
                    .filter(column -> column != labelColumn && !textColumns.contains(column))
                    .filter(column -> !header.cells().get(column).isEmpty()
                            || (column > labelColumn
                                    && body.stream()
                                            .anyMatch(line ->
                                                    !line.cells().get(column).isEmpty())))
                    .boxed()
                    .toList();
            DecimalMarkSurvey survey = new DecimalMarkSurvey(Table.MARK_REMEDY);
            body.forEach(line -> columns.forEach(column -> survey.add(
                    line.cells().get(column),
                    file.display(),
                    line.number(),
                    header.cells().get(column))));
            boolean hasUnit = unit.isPresent()
                    || body.stream()
                            .flatMap(line -> columns.stream().map(line.cells()::get))
                            .anyMatch(cell -> Unit.Marked.of(cell).unit().isPresent());
            return statedMark
                    .or(() -> survey.verdict(split.separator(), problems))
                    .map(mark -> new Grid(
                            file.path().getName(),
                            new Location(file.display(), header.number(), ""),
                            columns.stream().map(header.cells()::get).toList(),
                            body.stream()
                                    .map(line -> new Line(
                                            new Location(file.display(), line.number(), ""),
                                            labelColumn < 0 ? "" : line.cells().get(labelColumn),
                                            columns.stream()
                                                    .map(column -> number(line, column, header, mark, hasUnit))
                                                    .toList()))
                                    .toList(),
                            hasUnit));
        }

        private boolean hasWidthOf(CsvText.Line header, CsvText.Line line) {
            if (line.cells().size() != header.cells().size()) {
                problems.error(
                        new Location(file.display(), line.number(), ""),
                        "the row has " + line.cells().size() + " cells, but the header has "
                                + header.cells().size());
            }
            return line.cells().size() == header.cells().size();
        }

        private static boolean isMostlyText(List<CsvText.Line> body, int column) {
            List<String> cells = body.stream()
                    .map(line -> line.cells().get(column))
                    .filter(cell -> !cell.isEmpty())
                    .toList();
            return 2 * cells.stream().filter(HistoryLayout::isNumber).count() < cells.size();
        }

        private double number(CsvText.Line line, int column, CsvText.Line header, DecimalMark mark, boolean hasUnit) {
            String cell = line.cells().get(column);
            Unit.Marked marked = Unit.Marked.of(cell);
            Optional<Unit> own = marked.unit().or(() -> unit);
            Optional<BigDecimal> value = mark.read(marked.text());
            Location place =
                    new Location(file.display(), line.number(), header.cells().get(column));
            if (value.isEmpty()) {
                problems.error(place, cell.isEmpty() ? "the cell is empty" : Problems.quote(cell) + " is not a number");
            } else if (hasUnit && own.isEmpty() && value.get().signum() != 0) {
                problems.error(place, "other cells have a unit and this one has none");
            }
            return value.map(own.orElse(Unit.DECIMAL)::toDecimal)
                    .map(BigDecimal::doubleValue)
                    .orElse(0.0);
        }
    }
}
