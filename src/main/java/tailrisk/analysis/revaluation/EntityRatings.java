package tailrisk.analysis.revaluation;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tailrisk.analysis.credit.DefaultRiskReader;
import tailrisk.analysis.credit.PortfolioColumns;
import tailrisk.analysis.credit.RatingMatrix;
import tailrisk.input.Problems;
import tailrisk.input.table.Row;
import tailrisk.numerics.IntegratedRate;

/**
 * Gives all rows of an entity one rating and one PD. An entity that no row rates gets the rating whose one-year PD is
 * nearest to its own, by their ratio. If it has no PD either, its bonds' prices decide.
 */
final class EntityRatings {
    /** Stands for a PD of 0 in a ratio. */
    private static final double LEAST_PD = 1e-6;

    private final RatingMatrix matrix;
    private final PriceReader prices;
    private final Problems problems;
    private final Map<String, Row> firstRows = new HashMap<>();
    private final Map<String, IntegratedRate> hazards = new HashMap<>();

    EntityRatings(RatingMatrix matrix, PriceReader prices, Problems problems) {
        this.matrix = matrix;
        this.prices = prices;
        this.problems = problems;
    }

    /** For each row that has credit risk. */
    void note(String entity, Row row, Optional<DefaultRiskReader.DefaultRisk> risk) {
        firstRows.putIfAbsent(entity, row);
        risk.filter(own ->
                        !hazards.computeIfAbsent(entity, first -> own.hazard()).equals(own.hazard()))
                .ifPresent(
                        own -> row.error(
                                own.column(),
                                Problems.quote(entity)
                                        + " has another PD on an earlier row. Rows of one entity default together, so they need the same"));
    }

    /** The same positions, rated. Those on an entity of the book that they add to take its rating and its PD. */
    List<Position> settle(List<Position> positions, List<Position> held) {
        Map<String, Credit> ofBook = new HashMap<>();
        held.stream().filter(Position::isAtRisk).forEach(position -> ofBook.put(position.entity(), position.credit()));
        Map<String, Credit> settled = new TreeMap<>();
        positions.stream()
                .filter(Position::isAtRisk)
                .collect(Collectors.groupingBy(Position::entity, LinkedHashMap::new, Collectors.toList()))
                .forEach((entity, own) -> settled.put(
                        entity,
                        ofBook.containsKey(entity)
                                ? asInBook(own, Objects.requireNonNull(ofBook.get(entity)))
                                : rate(own)));
        warnOf(Credit.RatedBy.PD, "that whose one-year PD is nearest to their own", settled, ofBook);
        warnOf(Credit.RatedBy.PRICE, "that whose spreads come nearest to their bonds' prices", settled, ofBook);
        return positions.stream()
                .map(position -> {
                    Credit ofEntity = settled.get(position.entity());
                    return ofEntity == null || !position.isAtRisk()
                            ? position
                            : position.with(
                                    position.credit().rated(ofEntity.rating(), ofEntity.ratedBy(), ofEntity.hazard()));
                })
                .toList();
    }

    private static OptionalInt stated(List<Position> own) {
        return own.stream()
                .mapToInt(Position::rating)
                .filter(rating -> rating != Credit.UNRATED)
                .findFirst();
    }

    private Credit asInBook(List<Position> own, Credit held) {
        String entity = own.get(0).entity();
        if (stated(own).orElse(held.rating()) != held.rating()
                || (hazards.containsKey(entity) && !held.hazard().equals(Optional.of(hazards.get(entity))))
                || !own.get(0).credit().dependence().equals(held.dependence())) {
            Objects.requireNonNull(firstRows.get(entity))
                    .error(
                            PortfolioColumns.ENTITY,
                            "the portfolio gives " + Problems.quote(entity)
                                    + " another rating, PD or loading. Its positions migrate together, so they need the same");
        }
        return held;
    }

    private Credit rate(List<Position> own) {
        String entity = own.get(0).entity();
        Credit credit = own.get(0).credit();
        Optional<IntegratedRate> hazard = Optional.ofNullable(hazards.get(entity));
        if (stated(own).isPresent()) {
            return credit.rated(stated(own).getAsInt(), Credit.RatedBy.PORTFOLIO, hazard);
        }
        if (hazard.isPresent()) {
            double pd = Math.max(LEAST_PD, hazard.get().complement(1));
            return credit.rated(
                    nearest(rating -> Math.max(LEAST_PD, matrix.transitions().defaultProbability(rating, 1)) / pd),
                    Credit.RatedBy.PD,
                    hazard);
        }
        List<Position> priced = own.stream()
                .filter(position -> position.quote().price().isPresent())
                .toList();
        if (priced.isEmpty()) {
            Objects.requireNonNull(firstRows.get(entity))
                    .error(
                            PortfolioColumns.RATING,
                            Problems.quote(entity)
                                    + " needs a rating, or GOV if it is free of credit risk. A PD or a bond's price can stand in for a rating");
            return credit;
        }
        return credit.rated(nearest(rating -> prices.modelOverMarket(priced, rating)), Credit.RatedBy.PRICE, hazard);
    }

    /** The rating whose ratio is nearest to 1. Of equal ones it is the best. */
    private int nearest(IntToDoubleFunction ratio) {
        double[] gaps = IntStream.range(0, matrix.ratings().size())
                .mapToDouble(rating -> Math.abs(StrictMath.log(ratio.applyAsDouble(rating))))
                .toArray();
        return IntStream.range(0, gaps.length)
                .reduce((best, next) -> gaps[next] < gaps[best] ? next : best)
                .orElseThrow();
    }

    private void warnOf(Credit.RatedBy source, String rule, Map<String, Credit> settled, Map<String, Credit> ofBook) {
        Map<Integer, Long> counts = settled.entrySet().stream()
                .filter(entry -> entry.getValue().ratedBy() == source && !ofBook.containsKey(entry.getKey()))
                .collect(
                        Collectors.groupingBy(entry -> entry.getValue().rating(), TreeMap::new, Collectors.counting()));
        if (!counts.isEmpty()) {
            problems.warn("Names with no rating take " + rule + ": "
                    + counts.entrySet().stream()
                            .map(entry ->
                                    entry.getValue() + " " + matrix.ratings().get(entry.getKey()))
                            .collect(Collectors.joining(", ")));
        }
    }
}
