package tailrisk.analysis.revaluation;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tailrisk.analysis.credit.PortfolioColumns;
import tailrisk.analysis.valuation.Pricer;
import tailrisk.analysis.valuation.Rates;
import tailrisk.input.Problems;
import tailrisk.instrument.Bond;
import tailrisk.instrument.Claims;
import tailrisk.instrument.Standing;
import tailrisk.simulation.Grouping;

/** A checked portfolio with what prices it. Positions are in an order that the order of rows cannot affect. */
record Book(List<Position> positions, List<String> labelNames, Migration migration, Rates rates) {
    private static final Comparator<Position> ORDER = Comparator.<Position, Boolean>comparing(
                    position -> !position.isAtRisk())
            .thenComparing(Position::entity)
            .thenComparing(Position::id)
            .thenComparing(position -> position.instrument().toString() + position.labels());

    Book {
        positions = positions.stream().sorted(ORDER).toList();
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

    /** Warns where the conventions give prices that no market would. */
    void warnOfOddPrices(double[] valuesToday, Collection<Stress> stresses, Problems problems) {
        List<String> names = positionNames();
        List<String> gainOnDefault = IntStream.range(0, valuesToday.length)
                .filter(at -> positions.get(at).instrument() instanceof Bond bond
                        && Math.abs(bond.recovery() * bond.notional()) > Math.abs(valuesToday[at]))
                .mapToObj(names::get)
                .toList();
        if (!gainOnDefault.isEmpty() && !migration.recoveryAtMaturity()) {
            problems.warn(
                    "These bonds are worth less than their recovery, so default is a gain on them. See migration.recoveryAt: "
                            + Problems.examples(gainOnDefault));
        }
        if (Stream.concat(Stream.of(baseCase()), stresses.stream())
                .flatMap(stress -> standings(stress).stream())
                .anyMatch(rating -> rating.spread().applyAsDouble(1) < -1e-12)) {
            problems.warn(
                    "A rating's spread is negative, in the base case or under a stress. Where it stands for a hazard it counts as zero");
        }
    }
}
