package tailrisk.input.table;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import tailrisk.input.DecodedText;
import tailrisk.input.InputFile;
import tailrisk.input.Inputs;
import tailrisk.input.Location;
import tailrisk.input.Problems;
import tailrisk.input.Spelling;
import tailrisk.input.job.Field;
import tailrisk.input.job.Section;

/** The one reader of tables. Columns are bound by header name, and rows are streamed. */
public final class Table {
    static final String MARK_REMEDY = "Set \"decimalMark\" to \".\" or \",\"";
    static final String ENCODING_REMEDY =
            "Save it as UTF-8, or name its encoding, as in \"encoding\": \"windows-1252\"";

    private final InputFile file;
    private final Charset encoding;
    private final Schema schema;
    private final Header header;
    private final Map<String, Binding> bindings;
    private final Optional<DecimalMark> statedMark;
    private final Inputs inputs;
    private int rows;

    private Table(
            InputFile file,
            Charset encoding,
            Schema schema,
            Header header,
            Map<String, Binding> bindings,
            Optional<DecimalMark> statedMark,
            Inputs inputs) {
        this.file = file;
        this.encoding = encoding;
        this.schema = schema;
        this.header = header;
        this.bindings = bindings;
        this.statedMark = statedMark;
        this.inputs = inputs;
    }

    /** Opens the table that a section describes, and finishes the section. Read any keys of your own from it first. */
    public static Optional<Table> open(Section section, Schema schema) {
        Inputs inputs = section.inputs();
        Problems problems = inputs.problems();
        TableOptions options = TableOptions.read(section, schema);
        Optional<InputFile> found = section.require("path").flatMap(Field::asFile);
        section.finish();
        return found.flatMap(file -> DecodedText.of(file, options.encoding(), ENCODING_REMEDY, problems)
                .flatMap(decoded -> {
                    Optional<Header> header = Header.find(decoded.text(), schema, options);
                    if (header.isEmpty()) {
                        problems.error(Location.of(file.display()), "the file is empty, or has no readable header");
                    }
                    return header.flatMap(line -> line.bind(file.display(), problems))
                            .map(bindings -> new Table(
                                    file,
                                    decoded.encoding(),
                                    schema,
                                    header.get(),
                                    bindings,
                                    options.decimalMark(),
                                    inputs));
                }));
    }

    /** The file's name without its folder and extension. */
    public String baseName() {
        return file.path().getName().replaceFirst("(?<=.)\\.[^.]*$", "");
    }

    /** The place of the header line. */
    public Location location() {
        return new Location(file.display(), header.line.number(), "");
    }

    /** The columns that have cells or a default. */
    public List<Column> columns() {
        return bindings.values().stream().map(Binding::column).toList();
    }

    /** The headers that no column is bound to. */
    public List<String> unusedHeaders() {
        return reading().unused();
    }

    private TableReading reading() {
        return new TableReading(header, List.copyOf(bindings.values()));
    }

    /** The name by which rows give the text of any column, known to the schema or not, or else why they cannot. */
    public Optional<String> bindLabels(String name, Consumer<String> problem) {
        Optional<String> known = schema.lookUp(name).map(Column::name).filter(bindings::containsKey);
        if (known.isPresent()) {
            return known;
        }
        List<Integer> found = header.positionsOf(name);
        if (found.size() != 1) {
            problem.accept(file.display() + " has " + (found.isEmpty() ? "no" : "more than one") + " column "
                    + Problems.quote(name) + ". " + Spelling.suggest(name, header.line.cells()));
            return Optional.empty();
        }
        String label = header.line.cells().get(found.get(0));
        Column column = Column.of(label, Column.Type.TEXT);
        // The space keeps the key apart from every name of the schema.
        bindings.put(" " + label, new Binding(column, found.get(0), label, Optional.empty(), Optional.empty()));
        return Optional.of(" " + label);
    }

    /** Offers each row that is not blank. A row of the wrong length is reported, and so is a table with no rows. */
    public void forEachRow(Consumer<Row> reader) {
        Problems problems = inputs.problems();
        Optional<DecimalMark> mark = surveyNumbers();
        if (mark.isEmpty()) {
            return;
        }
        String name = file.display();
        Optional<CsvText.Fault> fault = readBody(line -> {
            rows++;
            if (hasRightLength(line)) {
                reader.accept(new Row(name, line, bindings, mark.get(), problems));
            }
        });
        if (fault.isPresent()) {
            problems.error(
                    new Location(file.display(), fault.get().line(), ""),
                    fault.get().cause());
        } else if (rows == 0) {
            problems.error(location(), "there are no rows under the header");
        }
        TableReading reading = reading();
        if (!reading.unused().isEmpty()) {
            inputs.note(name + ": columns not used: " + Problems.examples(reading.unused()));
        }
        inputs.describe(reading.describe(file.display(), encoding, mark.get(), rows));
        reading.warnings(schema).forEach(warning -> problems.warn(file.path().getName() + ": " + warning));
    }

    private Optional<DecimalMark> surveyNumbers() {
        List<Binding> numeric = new ArrayList<>(bindings.values());
        numeric.removeIf(binding -> !binding.hasNumericCells());
        DecimalMarkSurvey survey = new DecimalMarkSurvey(MARK_REMEDY);
        UnitSurvey units = new UnitSurvey();
        String name = file.display();
        readBody(line -> {
            for (Binding binding : numeric) {
                if (binding.index() < line.cells().size()) {
                    String cell = line.cells().get(binding.index());
                    survey.add(cell, name, line.number(), binding.header());
                    if (binding.column().type() == Column.Type.RATE
                            && binding.unit().isEmpty()) {
                        units.add(cell, name, line.number(), binding.header());
                    }
                }
            }
        });
        units.report(inputs.problems());
        return statedMark.or(() -> survey.verdict(header.csv.separator(), inputs.problems()));
    }

    private Optional<CsvText.Fault> readBody(Consumer<CsvText.Line> visitor) {
        return header.csv.read(line -> {
            if (line.number() > header.line.number() && !line.isBlank()) {
                visitor.accept(line);
            }
            return true;
        });
    }

    /** A missing or extra cell may have shifted the others, so only those under empty headers may be left out. */
    private boolean hasRightLength(CsvText.Line line) {
        int named = withoutEmptyEnd(header.line.cells());
        if (line.cells().size() >= named
                && line.cells().size() <= header.line.cells().size()
                && withoutEmptyEnd(line.cells()) <= named) {
            return true;
        }
        inputs.problems()
                .error(
                        new Location(file.display(), line.number(), ""),
                        "the row has " + line.cells().size() + " cells, but the header has " + named);
        return false;
    }

    private static int withoutEmptyEnd(List<String> cells) {
        int length = cells.size();
        while (length > 0 && cells.get(length - 1).isEmpty()) {
            length--;
        }
        return length;
    }
}
