package tailrisk.analysis.revaluation;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import tailrisk.analysis.valuation.Basis;
import tailrisk.analysis.valuation.BasisPaths;
import tailrisk.input.Tenor;
import tailrisk.instrument.Standing;
import tailrisk.simulation.Attribution;
import tailrisk.simulation.Grouping;
import tailrisk.simulation.Sampler;
import tailrisk.simulation.Series;
import tailrisk.simulation.Simulation;

/** One case of a revaluation in the first edition: some measures, each at every horizon. */
record RevaluationSimulation(Shared shared, List<HorizonBook> books, List<Measure> measures, long seed)
        implements Simulation {
    /** What the base case and its stresses have in common. */
    static final class Shared implements Serializable {
        private static final long serialVersionUID = 1L;

        final Basis basis;
        final double[] valuesToday;
        final double totalToday;
        final boolean marketMoves;
        final String[] tenors;
        final String[] ratings;
        final String[] factors;
        final Grouping[] groupings;

        Shared(Book book, List<Tenor> horizons, double[] valuesToday) {
            List<Standing> rated = book.standings(book.baseCase());
            basis = new Basis(
                    book.rates(),
                    horizons.stream().mapToDouble(Tenor::years).toArray(),
                    (date, claims) -> book.claim(date, rated, (currency, spreadFactor) -> claims));
            this.valuesToday = valuesToday;
            totalToday = Arrays.stream(valuesToday).reduce(0, Double::sum);
            marketMoves = book.rates().moves();
            tenors = horizons.stream().map(Tenor::label).toArray(String[]::new);
            ratings = book.migration().matrix().ratings().toArray(String[]::new);
            factors = book.rates().market().names().toArray(String[]::new);
            groupings = book.groupings().toArray(Grouping[]::new);
        }
    }

    @Override
    public List<Series> series() {
        return measures.stream()
                .flatMap(measure -> Arrays.stream(shared.tenors).map(measure::at))
                .toList();
    }

    BasisPaths newPaths() {
        return new BasisPaths(shared.basis, seed);
    }

    Measure measureOf(int series) {
        return measures.get(series / books.size());
    }

    int horizonOf(int series) {
        return series % books.size();
    }

    @Override
    public Sampler newSampler() {
        return new RevaluationSampler(this);
    }

    @Override
    public Optional<Attribution> attribution() {
        return Optional.of(new RevaluationAttribution(this));
    }
}
