package tailrisk.fitting;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import tailrisk.input.InputException;
import tailrisk.input.Problems;
import tailrisk.input.Spelling;
import tailrisk.input.Tenor;
import tailrisk.input.table.HistoryTable.Series;

/** A column to fit, with its tenor if the user or one of its titles gives one. */
record ColumnChoice(Series series, Optional<Tenor> tenor) {
    private static final int MOST_MONTHS = 600;

    /** In order of preference. */
    private static final List<String> PRICE_TITLES = List.of("Adj Close", "Close", "Price");

    /** The named columns or, if none is named, the obvious ones for the model. Tenors come shortest first. */
    static List<ColumnChoice> of(List<Series> series, List<String> named, Model model, String file) {
        // Bare numbers that run beyond any count of months can only be days.
        boolean areDays = series.stream().allMatch(one -> one.name().matches("[1-9]\\d{0,4}"))
                && series.stream().anyMatch(one -> Integer.parseInt(one.name()) > MOST_MONTHS);
        List<ColumnChoice> all = series.stream()
                .map(one -> new ColumnChoice(one, areDays ? Optional.of(Tenor.period(one.name(), "D")) : tenorIn(one)))
                .toList();
        List<ColumnChoice> chosen = named.isEmpty()
                ? obvious(all, model)
                : named.stream().map(name -> named(all, name, file)).toList();
        if (chosen.isEmpty() || (chosen.size() > 1 && !model.takesTenors())) {
            throw new InputException(
                    all.isEmpty()
                            ? file + " has no column of numbers"
                            : file + ": " + model.label() + " fits one series. Choose it with --column from "
                                    + Problems.examples(labels(all)));
        }
        if (chosen.size() > 1 || model == Model.OU_CURVE) {
            chosen.stream().filter(one -> one.tenor().isEmpty()).findFirst().ifPresent(one -> {
                throw new InputException(
                        file + ": the column " + Problems.quote(one.series().name()) + " has no tenor in its title."
                                + " Choose columns with --column, and give a tenor as in --column 'TITLE=3M'");
            });
            if (chosen.stream().map(ColumnChoice::years).distinct().count() < chosen.size()) {
                throw new InputException(file + ": two columns have the same tenor. Choose with --column");
            }
        }
        return chosen.stream()
                .sorted(Comparator.comparingDouble(ColumnChoice::years))
                .toList();
    }

    boolean isPrice() {
        return PRICE_TITLES.stream()
                .flatMap(title -> titled(List.of(this), title))
                .findAny()
                .isPresent();
    }

    /** 0 if it has no tenor. */
    double years() {
        return tenor.map(Tenor::years).orElse(0.0);
    }

    /** A short name for messages. */
    String label() {
        return tenor.map(Tenor::label).orElse(Problems.shorten(series.name()));
    }

    private static List<String> labels(List<ColumnChoice> all) {
        return all.stream().map(ColumnChoice::label).toList();
    }

    private static Optional<Tenor> tenorIn(Series series) {
        return series.titles().stream()
                .flatMap(title -> Tenor.within(title).stream())
                .findFirst();
    }

    private static List<ColumnChoice> obvious(List<ColumnChoice> all, Model model) {
        if (model != Model.GJR_GARCH) {
            return all;
        }
        return PRICE_TITLES.stream()
                .flatMap(title -> titled(all, title))
                .findFirst()
                .map(List::of)
                .orElse(all);
    }

    private static Stream<ColumnChoice> titled(List<ColumnChoice> all, String title) {
        return all.stream()
                .filter(one -> one.series().titles().stream()
                        .map(Spelling::normalise)
                        .anyMatch(Spelling.normalise(title)::equals));
    }

    private static ColumnChoice named(List<ColumnChoice> all, String name, String file) {
        int equals = name.lastIndexOf('=');
        Optional<Tenor> stated = period(name.substring(equals + 1));
        if (equals > 0 && stated.isPresent()) {
            return new ColumnChoice(named(all, name.substring(0, equals), file).series(), stated);
        }
        List<ColumnChoice> found = titled(all, name).toList();
        if (found.isEmpty() && stated.isPresent()) {
            found = all.stream()
                    .filter(one -> one.years() == stated.get().years())
                    .toList();
        }
        if (found.size() != 1) {
            throw new InputException(file + " has " + (found.isEmpty() ? "no" : "more than one")
                    + " column of numbers called " + Problems.quote(name) + ". " + Spelling.suggest(name, labels(all)));
        }
        return found.get(0);
    }

    private static Optional<Tenor> period(String text) {
        return Tenor.parseAhead(text, Optional.empty(), cause -> {});
    }
}
