package tailrisk.analysis.defaults;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import tailrisk.analysis.GroupBy;
import tailrisk.input.Problems;
import tailrisk.input.Range;
import tailrisk.input.Spelling;
import tailrisk.input.job.Field;
import tailrisk.input.job.Section;

/**
 * One entry of {@code whatIf}, as the job gives it.
 *
 * @param added the options of a table of new positions
 */
record WhatIf(Optional<Section> added, List<Scaling> scalings) {
    private static final Range FACTORS = Range.of(-1000, 1000);

    /** Multiplies the positions whose cell in each of some columns is one of that column's values. */
    record Scaling(Field field, Map<String, Set<String>> where, BigDecimal factor) {}

    static WhatIf read(Section section) {
        List<Scaling> scalings = new ArrayList<>();
        section.find("drop").ifPresent(field -> scalings.add(new Scaling(field, conditions(field), BigDecimal.ZERO)));
        section.find("scale")
                .map(Field::asList)
                .orElse(List.of())
                .forEach(item -> item.asSection().ifPresent(scale -> {
                    Map<String, Set<String>> where =
                            scale.find("where").map(WhatIf::conditions).orElse(Map.of());
                    scale.require("by")
                            .flatMap(field -> field.asNumber(FACTORS))
                            .ifPresent(factor -> scalings.add(new Scaling(item, where, BigDecimal.valueOf(factor))));
                    scale.finish();
                }));
        return new WhatIf(section.find("add").flatMap(Field::asTableOptions), scalings);
    }

    private static Map<String, Set<String>> conditions(Field field) {
        Map<String, Set<String>> where = new LinkedHashMap<>();
        field.asSection().ifPresent(section -> {
            section.members()
                    .forEach((column, values) -> where.put(
                            column,
                            values.asList().stream()
                                    .flatMap(value -> value.asCell().stream())
                                    .map(value -> value.isEmpty() ? GroupBy.BLANK : value)
                                    .collect(Collectors.toCollection(TreeSet::new))));
            if (where.isEmpty() || where.containsValue(Set.of())) {
                field.error("it must name a column and its values, as in {\"entity\": [\"Alder Foods\"]}");
            }
        });
        return where;
    }

    /**
     * What the scalings add to a book. A position that several of them match takes the product of their factors.
     *
     * @param labelOf the place of a column among a position's labels
     */
    List<Position> changesTo(List<Position> book, Map<String, Integer> labelOf) {
        scalings.forEach(scaling -> check(scaling, book, labelOf));
        List<Position> changes = new ArrayList<>();
        for (Position position : book) {
            BigDecimal factor = scalings.stream()
                    .filter(scaling -> matches(scaling, position, labelOf))
                    .map(Scaling::factor)
                    .reduce(BigDecimal.ONE, BigDecimal::multiply);
            if (factor.compareTo(BigDecimal.ONE) != 0) {
                changes.add(position.withFirstLabels(0).times(factor.subtract(BigDecimal.ONE)));
            }
        }
        return changes;
    }

    private static boolean matches(Scaling scaling, Position position, Map<String, Integer> labelOf) {
        return scaling.where().entrySet().stream()
                .allMatch(condition -> condition
                        .getValue()
                        .contains(position.labels().get(Objects.requireNonNull(labelOf.get(condition.getKey())))));
    }

    /** A misspelt name would give a change of 0 with no error bar, which looks like an answer. */
    private static void check(Scaling scaling, List<Position> book, Map<String, Integer> labelOf) {
        boolean isSpeltRight = true;
        for (Map.Entry<String, Set<String>> condition : scaling.where().entrySet()) {
            int label = Objects.requireNonNull(labelOf.get(condition.getKey()));
            Set<String> present =
                    book.stream().map(position -> position.labels().get(label)).collect(Collectors.toSet());
            for (String value : condition.getValue()) {
                if (!present.contains(value)) {
                    isSpeltRight = false;
                    scaling.field()
                            .error("no position has " + Problems.quote(value) + " under "
                                    + Problems.quote(condition.getKey())
                                    + Spelling.nearest(value, present)
                                            .map(near -> ". The portfolio does have " + Problems.quote(near))
                                            .orElse(""));
                }
            }
        }
        if (isSpeltRight && book.stream().noneMatch(position -> matches(scaling, position, labelOf))) {
            scaling.field().error("no position meets all its conditions");
        }
    }
}
