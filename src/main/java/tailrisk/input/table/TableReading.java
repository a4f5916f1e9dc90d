package tailrisk.input.table;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import tailrisk.input.Problems;
import tailrisk.input.Spelling;

/** Tells the user how a table was understood. */
record TableReading(Header header, List<Binding> bindings) {
    /** Shorter headers are near to too many names for a likeness to mean anything. */
    private static final int SHORTEST_SUSPECT = 4;

    List<String> describe(String file, Charset encoding, DecimalMark mark, int rows) {
        char separator = header.csv.separator();
        List<String> lines = new ArrayList<>();
        lines.add(String.format(
                Locale.ROOT,
                "%s: %s, separator %s, decimal mark '%s', %s, %s",
                file,
                encoding,
                separator == '\t' ? "tab" : "'" + separator + "'",
                mark.symbol,
                header.line.number() == 0 ? "no header" : "header on line " + header.line.number(),
                Spelling.count(rows, "row", "rows")));
        for (Binding binding : bindings) {
            lines.add(String.format(Locale.ROOT, "  %-12s %s", binding.column().name(), source(binding)));
        }
        if (!unused().isEmpty()) {
            lines.add("  not used:    " + Problems.examples(unused()));
        }
        return lines;
    }

    /** An unused header that looks like a slip for an optional column would otherwise change results unseen. */
    List<String> warnings(Schema schema) {
        List<String> unbound = new ArrayList<>(schema.names());
        bindings.stream()
                .filter(binding -> binding.index() != Binding.ABSENT)
                .forEach(binding -> unbound.remove(binding.column().name()));
        List<String> warnings = new ArrayList<>();
        for (String cell : unused()) {
            Spelling.nearest(cell, unbound)
                    .filter(name -> cell.length() >= SHORTEST_SUSPECT)
                    .or(() -> unbound.stream()
                            .filter(name -> name.length() >= SHORTEST_SUSPECT
                                    && Spelling.normalise(cell).startsWith(name))
                            .findFirst())
                    .ifPresent(name -> warnings.add("the column " + Problems.quote(cell) + " is not used. If it is "
                            + Problems.quote(name) + ", say so under \"columns\""));
        }
        return warnings;
    }

    List<String> unused() {
        List<String> cells = header.line.cells();
        return IntStream.range(0, cells.size())
                .filter(index -> bindings.stream().noneMatch(binding -> binding.index() == index))
                .mapToObj(cells::get)
                .filter(cell -> !cell.isEmpty())
                .toList();
    }

    private static String source(Binding binding) {
        String fallback = binding.fallback().map(TableOptions.Setting::text).orElse("");
        if (binding.index() == Binding.ABSENT) {
            return fallback + " on every row";
        }
        boolean isRate = binding.column().type() == Column.Type.RATE;
        return "from " + Problems.quote(binding.header())
                + (isRate ? ", " + binding.unit().orElse(Unit.DECIMAL).label() : "")
                + (fallback.isEmpty() ? "" : ", or " + fallback + " where empty");
    }
}
