package tailrisk.analysis.defaults;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tailrisk.analysis.Stresses;
import tailrisk.analysis.credit.FactorReader;
import tailrisk.analysis.credit.RecoveryReader;
import tailrisk.analysis.credit.WhatIf;
import tailrisk.input.Convention;
import tailrisk.input.Problems;
import tailrisk.input.Spelling;
import tailrisk.input.job.Field;
import tailrisk.input.job.Section;
import tailrisk.input.table.Table;

/** Reads {@code whatIf} and {@code stresses}, and makes a {@link Variant} of each. */
final class VariantReader {
    private final Optional<Field> whatIfList;
    private final Map<String, WhatIf> whatIfs;
    private final Map<String, CreditStress> stresses;
    private final FactorReader factors;
    private final Map<String, Integer> labelOfColumn = new HashMap<>();
    private final Map<String, List<Position>> added = new HashMap<>();

    /** Makes a model of some positions. */
    interface Models {
        /** With the job's own table of recovery laws, so that what is dropped cancels exactly. */
        DefaultModel ofHeld(List<Position> positions);

        /** With a table of their own. Their hazards must be final. */
        DefaultModel ofOthers(List<Position> positions);
    }

    /** For an analysis that has no variants. */
    VariantReader(FactorReader factors) {
        this.factors = factors;
        whatIfList = Optional.empty();
        whatIfs = Map.of();
        stresses = Map.of();
    }

    VariantReader(Section job, FactorReader factors, RecoveryReader recoveries) {
        this.factors = factors;
        whatIfList = job.find("whatIf");
        Optional<Field> stressList = job.find("stresses");
        stressList.ifPresent(field -> field.needs(Convention.DRAWS_BY_NAME));
        stresses = stressList
                .map(list -> Stresses.read(list, section -> CreditStress.read(section, factors, recoveries)))
                .orElse(Map.of());
        whatIfs = whatIfList
                .map(list ->
                        WhatIf.readAll(list, stresses.keySet(), job.inputs().problems()))
                .orElse(Map.of());
        if (job.inputs().problems().hasErrors()) {
            return;
        }
        stresses.forEach((name, stress) -> {
            if (name.isBlank() || stress.isEmpty()) {
                stressList
                        .orElseThrow()
                        .error(Problems.quote(name) + " needs a name, and pdMultiplier, loading, recovery or factors");
            }
        });
    }

    /** Adds the columns that what-ifs choose positions by to those that rows give labels from. */
    void bindColumns(Table table, List<String> labelColumns) {
        labelOfColumn.putAll(WhatIf.bindColumns(whatIfs.values(), table, labelColumns));
    }

    /** Reads the tables of new positions, each with its what-if's name. They may bring factors of their own. */
    void readAdditions(BiFunction<String, Section, List<Position>> reader) {
        whatIfs.forEach((name, whatIf) ->
                whatIf.added().ifPresent(options -> added.put(name, reader.apply(name, options))));
    }

    /** Takes the book's positions with all their labels. */
    List<Variant> variantsOf(List<Position> book, Models models) {
        List<Variant> variants = new ArrayList<>();
        whatIfs.forEach((name, whatIf) -> {
            List<DefaultModel> parts = new ArrayList<>();
            List<Position> changes = whatIf.changesTo(
                    book,
                    Position::labels,
                    labelOfColumn,
                    (position, factor) -> position.withFirstLabels(0).times(factor));
            if (!changes.isEmpty()) {
                parts.add(models.ofHeld(changes));
            }
            if (added.containsKey(name)) {
                parts.add(models.ofOthers(besideBook(name, added.get(name), book)));
            }
            variants.add(new Variant(name, false, parts, Optional.empty()));
        });
        stresses.forEach((name, stress) -> {
            List<Position> stressed = book.stream()
                    .map(position -> stress.applyTo(position, factors))
                    .toList();
            variants.add(new Variant(
                    name,
                    true,
                    List.of(stress.recovery().isPresent() ? models.ofOthers(stressed) : models.ofHeld(stressed)),
                    stress.fixedFactors(factors)));
        });
        return variants;
    }

    /** A new position on a name that the book holds defaults with it, so it must agree with it. */
    private List<Position> besideBook(String whatIf, List<Position> additions, List<Position> book) {
        Set<String> names = additions.stream()
                .map(position -> Spelling.normalise(position.entity().name()))
                .collect(Collectors.toSet());
        Map<String, Position.Entity> held = new HashMap<>();
        book.stream()
                .map(Position::entity)
                .filter(entity -> names.contains(Spelling.normalise(entity.name())))
                .forEach(entity -> held.put(entity.name(), entity));
        Set<String> pools = Stream.concat(book.stream(), additions.stream())
                .filter(position -> position.loan().count() > 1)
                .map(position -> position.entity().name())
                .collect(Collectors.toSet());
        Field list = whatIfList.orElseThrow();
        return additions.stream()
                .map(position -> {
                    Position.Entity own = position.entity();
                    Position.Entity known = held.get(own.name());
                    if (known == null) {
                        WhatIf.lookalikeOf(own.name(), held.keySet())
                                .ifPresent(cause -> list.error(Problems.quote(whatIf) + cause));
                        return position;
                    }
                    if (pools.contains(own.name())) {
                        list.error(Problems.quote(whatIf) + " adds to " + Problems.quote(own.name())
                                + ", and a pool cannot share its name. Give the new row another, or use \"scale\"");
                        return position;
                    }
                    boolean hasSameRisk = own.quotes().isPresent()
                            ? own.quotes().equals(known.quotes())
                            : own.hazard().equals(known.hazard());
                    if (!hasSameRisk || !own.dependence().equals(known.dependence())) {
                        list.error(
                                Problems.quote(whatIf) + " adds a position on " + Problems.quote(own.name())
                                        + " with another default risk or loading than the portfolio gives that name. They default together, so they need the same");
                    }
                    return position.on(known);
                })
                .toList();
    }
}
