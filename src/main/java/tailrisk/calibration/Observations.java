package tailrisk.calibration;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Dated values of some series. NaN marks a missing one, and no date has only those. */
public final class Observations {
    private final NavigableMap<LocalDate, double[]> rows = new TreeMap<>();

    public Observations(Map<LocalDate, double[]> byDate) {
        byDate.forEach((date, row) -> {
            if (Arrays.stream(row).anyMatch(Double::isFinite)) {
                rows.put(date, row.clone());
            }
        });
    }

    /** Both ends are included. */
    public Observations between(LocalDate first, LocalDate last) {
        return new Observations(rows.subMap(first, true, last, true));
    }

    /** A value for each month, dated at its end: the mean of those in it, or the last. */
    public Observations monthly(boolean mean) {
        Map<LocalDate, List<double[]>> byMonth = new TreeMap<>();
        rows.forEach(
                (date, row) -> byMonth.computeIfAbsent(YearMonth.from(date).atEndOfMonth(), month -> new ArrayList<>())
                        .add(row));
        Map<LocalDate, double[]> months = new TreeMap<>();
        byMonth.forEach((month, days) -> months.put(
                month,
                IntStream.range(0, days.get(0).length)
                        .mapToDouble(column -> {
                            double[] known = days.stream()
                                    .mapToDouble(day -> day[column])
                                    .filter(Double::isFinite)
                                    .toArray();
                            return known.length == 0
                                    ? Double.NaN
                                    : mean ? Samples.mean(known) : known[known.length - 1];
                        })
                        .toArray()));
        return new Observations(months);
    }

    /** Each series less the other's first, on the dates that both have. */
    public Observations minus(Observations other) {
        Map<LocalDate, double[]> spreads = new TreeMap<>();
        rows.forEach((date, row) -> {
            double[] base = other.rows.get(date);
            if (base != null) {
                spreads.put(
                        date, Arrays.stream(row).map(value -> value - base[0]).toArray());
            }
        });
        if (spreads.isEmpty()) {
            throw new UnsuitableDataException(
                    "the two files share no date. If they are monthly, add --resample month-end");
        }
        return new Observations(spreads);
    }

    List<LocalDate> dates() {
        return List.copyOf(rows.keySet());
    }

    List<double[]> rows() {
        return List.copyOf(rows.values());
    }
}
