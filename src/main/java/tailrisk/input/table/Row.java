package tailrisk.input.table;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import tailrisk.input.Location;
import tailrisk.input.Problems;
import tailrisk.input.Range;

/** One row of a {@link Table}. Columns go by their schema names. A bad cell is recorded and read as empty. */
public final class Row {
    private static final String EMPTY = "the cell is empty";

    private final String file;
    private final CsvText.Line line;
    private final Map<String, Binding> bindings;
    private final Body.Style style;
    private final Problems problems;

    Row(String file, CsvText.Line line, Map<String, Binding> bindings, Body.Style style, Problems problems) {
        this.file = file;
        this.line = line;
        this.bindings = bindings;
        this.style = style;
        this.problems = problems;
    }

    public int line() {
        return line.number();
    }

    /** Whether the table has this column, in the file or as a default. */
    public boolean isBound(String column) {
        return bindings.containsKey(column);
    }

    /** Whether the file itself has a value here. */
    public boolean hasCell(String column) {
        return !cell(column).isEmpty();
    }

    /** Whether the file or a default has a value here. */
    public boolean has(String column) {
        return !text(column).isEmpty();
    }

    /** Of columns that are alternatives, those with a cell on this row or, if none has, those with a default. */
    public List<String> given(List<String> alternatives) {
        List<String> inFile = alternatives.stream().filter(this::hasCell).toList();
        return inFile.isEmpty() ? alternatives.stream().filter(this::has).toList() : inFile;
    }

    /** The cell, else the default, else nothing. */
    public String text(String column) {
        return hasCell(column) || !isBound(column)
                ? cell(column)
                : binding(column).fallback().map(TableOptions.Setting::text).orElse("");
    }

    /** Whether the job, the header or the cell says which unit a rate is in. */
    public boolean hasUnit(String column) {
        return unitOf(column).isPresent();
    }

    /** A number that must be there, as a decimal if it is a rate. */
    public Optional<BigDecimal> number(String column, Range range) {
        String text = text(column);
        NumberCell marked = NumberCell.of(text);
        boolean isRate = binding(column).column().type() == Column.Type.RATE;
        // A default comes from the job file, whose numbers have points.
        DecimalMark written = hasCell(column) ? style.mark() : DecimalMark.POINT;
        Optional<BigDecimal> value =
                (isRate ? marked.currency().isEmpty() : marked.unit().isEmpty())
                        ? written.read(marked.number()).map(unitOf(column).orElse(Unit.DECIMAL)::toDecimal)
                        : Optional.empty();
        if (value.isEmpty()) {
            error(column, text.isEmpty() ? EMPTY : whyNotNumber(text, written));
        } else if (!range.contains(value.get())) {
            boolean mayBePercent = isRate && !hasUnit(column) && range.contains(Unit.BP.toDecimal(value.get()));
            error(
                    column,
                    Problems.quote(text)
                            + unitOf(column)
                                    .filter(unit -> marked.unit().isEmpty())
                                    .map(unit -> " " + unit.label())
                                    .orElse("")
                            + " is out of range: as a decimal it must be " + range
                            + (mayBePercent ? ". " + unitHint(column) : ""));
            return Optional.empty();
        }
        return value;
    }

    /** Tells the user how to state a rate's unit. */
    public String unitHint(String column) {
        return "If the column is in percent or bp, say so: \"units\": {\""
                + binding(column).column().family() + "\": \"percent\"}";
    }

    /** Reports a cell, or the job's default if that stood in for it. */
    public void error(String column, String cause) {
        Binding binding = bindings.get(column);
        if (binding != null && !hasCell(column) && binding.fallback().isPresent()) {
            binding.fallback().get().field().error(cause);
        } else {
            String written = binding == null || binding.index() == Binding.ABSENT ? "" : line.cell(binding.index());
            problems.error(
                    new Location(file, line.number(), binding == null ? column : binding.header()),
                    cause.equals(EMPTY) && !written.isEmpty()
                            ? Problems.quote(written) + " marks a missing value, and one is needed"
                            : cause);
        }
    }

    private static String whyNotNumber(String text, DecimalMark written) {
        if (text.matches("\\p{Pd}+")) {
            return "a dash could be zero or a missing value. Write 0, or leave the cell empty";
        }
        String number = NumberCell.of(text).number();
        boolean otherMark =
                !written.canRead(number) && (DecimalMark.POINT.canRead(number) || DecimalMark.COMMA.canRead(number));
        return Problems.quote(text) + " is not a number"
                + (otherMark ? " with the decimal mark '" + written.symbol + "', which the other numbers have" : "");
    }

    private Optional<Unit> unitOf(String column) {
        return NumberCell.of(text(column))
                .unit()
                .or(() -> binding(column).unit().filter(unit -> hasCell(column)));
    }

    private Binding binding(String column) {
        return Objects.requireNonNull(bindings.get(column), column);
    }

    private String cell(String column) {
        Binding binding = bindings.get(column);
        String cell = binding == null || binding.index() == Binding.ABSENT ? "" : line.cell(binding.index());
        if (binding == null || binding.isMissing(cell)) {
            return "";
        }
        return binding.column().type() == Column.Type.DATE
                ? style.dates().getOrDefault(column, Map.of()).getOrDefault(cell, cell)
                : cell;
    }
}
