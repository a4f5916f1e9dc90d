package tailrisk.analysis.revaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import tailrisk.analysis.credit.PortfolioColumns;
import tailrisk.analysis.valuation.Pricer;
import tailrisk.analysis.valuation.Rates;
import tailrisk.input.Convention;
import tailrisk.input.Inputs;
import tailrisk.instrument.Claims;
import tailrisk.instrument.InstrumentOrder;
import tailrisk.instrument.Standing;
import tailrisk.simulation.Grouping;

/** A checked portfolio with what prices it. Positions are in an order that the order of rows cannot affect. */
record Book(List<Position> positions, List<String> labelNames, Migration migration, Rates rates) {
    private static final Comparator<Position> BY_NAME = Comparator.<Position, Boolean>comparing(
                    position -> !position.isAtRisk())
            .thenComparing(Position::entity)
            .thenComparing(Position::id);

    /** Takes the positions in any order. */
    static Book of(List<Position> positions, List<String> labelNames, Migration migration, Rates rates, Inputs inputs) {
        Comparator<Position> order = inputs.follows(Convention.POSITIONS_IN_ORDER_OF_TERMS)
                ? BY_NAME.thenComparing(Position::instrument, InstrumentOrder.BY_TERMS)
                        .thenComparing(Position::type)
                        .thenComparing(position -> position.labels().toArray(String[]::new), Arrays::compare)
                : BY_NAME.thenComparing(
                        position -> InstrumentOrder.firstEditionKey(position.instrument()) + position.labels());
        return new Book(positions.stream().sorted(order).toList(), labelNames, migration, rates);
    }

    /** The same book with its shares and funds as a stress leaves them at a horizon. */
    Book under(Stress stress, double years) {
        return new Book(
                positions.stream()
                        .map(position -> position.with(stress.instrumentOf(position, rates.market(), years)))
                        .toList(),
                labelNames,
                migration,
                rates);
    }

    /** By rating. */
    List<Standing> standings(Stress stress) {
        return IntStream.range(0, migration.curves().size())
                .mapToObj(rating -> migration.rated(rating, rates, stress.spreadWidening(), stress.recovery()))
                .toList();
    }

    Stress baseCase() {
        return Stress.none(migration.matrix().transitions());
    }

    /** Reports the whole book at a horizon, with today's ratings. */
    void claim(double horizon, List<Standing> rated, Claims claims) {
        positions.forEach(position -> claim(position, horizon, rated, claims));
    }

    private static void claim(Position position, double horizon, List<Standing> rated, Claims claims) {
        position.instrument()
                .value(horizon, position.isAtRisk() ? rated.get(position.rating()) : Standing.RISK_FREE, claims);
    }

    double[] valuesToday() {
        List<Standing> rated = standings(baseCase());
        Map<Double, Double> known = new HashMap<>();
        return positions.stream()
                .mapToDouble(position -> Pricer.today(rates, known, claims -> claim(position, 0, rated, claims)))
                .toArray();
    }

    /** A position's id or, if it has none, its entity and its number there. */
    List<String> positionNames() {
        Map<String, Integer> counts = new HashMap<>();
        return positions.stream()
                .map(position -> position.id().isEmpty()
                        ? position.entity() + " #" + counts.merge(position.entity(), 1, Integer::sum)
                        : position.id())
                .toList();
    }

    List<Grouping> groupings() {
        List<Grouping> groupings = new ArrayList<>();
        groupings.add(Grouping.of(
                PortfolioColumns.ENTITY,
                positions.stream().map(Position::entity).toList()));
        groupings.add(Grouping.of("position", positionNames()));
        IntStream.range(0, labelNames.size())
                .forEach(at -> groupings.add(Grouping.of(
                        labelNames.get(at),
                        positions.stream()
                                .map(position -> position.labels().get(at))
                                .toList())));
        return groupings;
    }
}
