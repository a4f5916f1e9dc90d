package tailrisk.analysis.revaluation;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import tailrisk.analysis.valuation.Pricer;
import tailrisk.input.Problems;
import tailrisk.input.Tenor;
import tailrisk.simulation.SideBySide;
import tailrisk.simulation.Simulation;

/** One Gaussian factor, one currency and fixed spreads, with the draws of the first edition. */
final class FirstEditionModel implements BookModel {
    private final Book book;
    private final RevaluationSimulation.Shared shared;
    private final List<Tenor> horizons;
    private final Map<String, Stress> stresses;

    /** The base case and each stress, priced at every horizon. That is slow, and the same for every seed. */
    private final Map<Stress, List<HorizonBook>> priced = new HashMap<>();

    FirstEditionModel(
            Book book, double[] valuesToday, List<Tenor> horizons, Map<String, Stress> stresses, Problems problems) {
        this.book = book;
        this.horizons = horizons;
        this.stresses = stresses;
        shared = new RevaluationSimulation.Shared(book, horizons, valuesToday);
        shared.basis.warnOfCoarseGrids(problems);
    }

    @Override
    public Simulation simulation(long seed) {
        Map<String, Simulation> stressed = new LinkedHashMap<>();
        stresses.forEach((name, stress) -> stressed.put(name, under(stress, List.of(Measure.LOSS), seed)));
        return new SideBySide(under(book.baseCase(), Measure.USUAL, seed), stressed);
    }

    private synchronized Simulation under(Stress stress, List<Measure> measures, long seed) {
        return new RevaluationSimulation(shared, priced.computeIfAbsent(stress, this::price), measures, seed);
    }

    private List<HorizonBook> price(Stress stress) {
        return IntStream.range(0, horizons.size())
                .mapToObj(horizon -> {
                    double years = horizons.get(horizon).years();
                    return new HorizonBook(book.under(stress, years), shared.basis, horizon, years, stress);
                })
                .toList();
    }

    @Override
    public double unchangedValue(int horizon) {
        return new Pricer(shared.basis, horizon, 0)
                .price(claims -> book.claim(
                        horizons.get(horizon).years(),
                        book.standings(book.baseCase()),
                        (currency, spreadFactor) -> claims))
                .unchanged();
    }
}
