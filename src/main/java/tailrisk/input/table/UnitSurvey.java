package tailrisk.input.table;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import tailrisk.input.Location;
import tailrisk.input.Problems;

/** Finds columns in which only some cells carry a unit. Beside 1.2%, a bare 0.8 is hardly 80%. */
final class UnitSurvey {
    private final Set<String> withUnit = new HashSet<>();
    private final Map<String, Location> firstWithout = new HashMap<>();

    void add(String cell, String file, int line, String header) {
        if (Unit.Marked.of(cell).unit().isPresent()) {
            withUnit.add(header);
        } else if (!firstWithout.containsKey(header) && cell.chars().anyMatch(c -> c >= '1' && c <= '9')) {
            firstWithout.put(header, new Location(file, line, header));
        }
    }

    void report(Problems problems) {
        firstWithout.values().stream()
                .filter(place -> withUnit.contains(place.column()))
                .sorted(Comparator.comparingInt(Location::line).thenComparing(Location::column))
                .forEach(
                        place -> problems.error(
                                place,
                                "other cells of this column have a unit and this one has none. Add it, or state it under \"units\""));
    }
}
