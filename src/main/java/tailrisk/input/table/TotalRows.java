package tailrisk.input.table;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import tailrisk.input.InputFile;
import tailrisk.input.Location;
import tailrisk.input.Problems;

/** Finds the totals among a table's rows. A company can be called Total, so the name alone is never enough. */
final class TotalRows {
    private static final Pattern ONLY_A_TOTAL = Pattern.compile(
            "(?i)((grand|sub|portfolio|book|overall)[ -]?)?(totals?|sum|summe|gesamt(summe|ergebnis)?|totale|totaal|somme|suma|total g[e\u00e9]n[e\u00e9]ral|average|avg|mean)\\h*[:.]?");
    private static final Pattern WITH_A_TOTAL = Pattern.compile("(?i)\\b((sub)?totals?|sum|summe|ergebnis)\\b");
    private static final int LONGEST_LABEL = 60;
    private static final double MOST_ROUNDING = 1e-3;
    private static final String REMEDY =
            ". If it is a total, remove it or list it under \"skipLines\". If not, set \"totals\": false";

    /** How much a row's words suggest a total. */
    enum Label {
        NONE,
        BLANK,
        PARTLY,
        WHOLLY
    }

    private final List<Binding> amounts;
    private final DecimalMark mark;
    private final double[] all;
    private final double[] sinceTotal;
    private final double[] largest;
    private int rows;
    private final List<Suspect> undecided = new ArrayList<>();
    private final Map<Integer, String> found = new TreeMap<>();

    private record Suspect(CsvText.Line line, Label label, boolean isSparse) {}

    TotalRows(List<Binding> amounts, DecimalMark mark) {
        this.amounts = amounts;
        this.mark = mark;
        all = new double[amounts.size()];
        sinceTotal = all.clone();
        largest = all.clone();
    }

    static Label labelOf(String cell) {
        if (cell.length() < 3 || cell.length() > LONGEST_LABEL) {
            return Label.NONE;
        }
        return ONLY_A_TOTAL.matcher(cell).matches()
                ? Label.WHOLLY
                : WITH_A_TOTAL.matcher(cell).find() ? Label.PARTLY : Label.NONE;
    }

    /** Takes every row in order. A sparse one leaves empty what the others fill. */
    void add(CsvText.Line line, Label label, boolean isSparse) {
        boolean addsUp = label != Label.NONE && (isSum(line, all, 0) || isSum(line, sinceTotal, 0));
        if ((addsUp && rows > (isSparse && label != Label.BLANK ? 0 : 1)) || (label == Label.WHOLLY && isSparse)) {
            found.put(line.number(), line.firstCell());
            if (!addsUp) {
                undecided.add(new Suspect(line, label, true));
            }
            Arrays.fill(sinceTotal, 0);
            return;
        }
        if (label == Label.WHOLLY || label == Label.PARTLY) {
            undecided.add(new Suspect(line, label, isSparse));
        }
        rows++;
        for (int column = 0; column < all.length; column++) {
            double amount = amount(line, column).map(BigDecimal::doubleValue).orElse(0.0);
            all[column] += amount;
            sinceTotal[column] += amount;
            largest[column] = Math.max(largest[column], label == Label.NONE ? Math.abs(amount) : 0);
        }
    }

    private Optional<BigDecimal> amount(CsvText.Line line, int column) {
        return mark.read(NumberCell.of(line.cell(amounts.get(column).index())).number());
    }

    /** To within the rounding of what is shown. The sums hold the row's own amount so many times. */
    private boolean isSum(CsvText.Line line, double[] sums, int ownShare) {
        return IntStream.range(0, sums.length)
                .anyMatch(column -> amount(line, column)
                        .filter(amount -> {
                            double value = amount.doubleValue();
                            double rounding = Math.min(
                                    MOST_ROUNDING * Math.abs(value),
                                    amount.ulp().doubleValue() * (rows + 1) / 2);
                            return value != 0
                                    && Math.abs(sums[column] - (1 + ownShare) * value)
                                            <= rounding + 1e-9 * Math.abs(value);
                        })
                        .isPresent());
    }

    private boolean exceedsEveryRow(CsvText.Line line) {
        return IntStream.range(0, all.length)
                .anyMatch(column -> amount(line, column)
                        .filter(amount -> Math.abs(amount.doubleValue()) > largest[column])
                        .isPresent());
    }

    /** The label of each total by its line, after reporting the rows that may or may not be one. */
    Map<Integer, String> verdict(InputFile file, Problems problems) {
        for (Suspect suspect : undecided) {
            CsvText.Line line = suspect.line();
            Location place = new Location(file.display(), line.number(), "");
            if (found.containsKey(line.number())) {
                if (!isSum(line, all, 0) && exceedsEveryRow(line)) {
                    problems.warn(file.path().getName() + ": the row " + Problems.quote(line.firstCell())
                            + " was passed over, but is not the sum of the others. Check that none is missing");
                }
            } else if (isSum(line, all, 1) && rows > 2) {
                // It stands above its rows.
                found.put(line.number(), line.firstCell());
            } else if (isSum(line, all, 1)) {
                problems.error(place, "this may be a totals row: its amount is that of the other" + REMEDY);
            } else if ((suspect.label() == Label.WHOLLY || suspect.isSparse()) && rows > 3 && exceedsEveryRow(line)) {
                problems.error(place, "this may be a totals row, though it is not the sum of the others" + REMEDY);
            } else if (suspect.label() == Label.WHOLLY) {
                problems.warn(
                        file.path().getName()
                                + ": a row is labelled like a total, but is not the sum of the others, so it counts as one of them");
            }
        }
        return found;
    }
}
