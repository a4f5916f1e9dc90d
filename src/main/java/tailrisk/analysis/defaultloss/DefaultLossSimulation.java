package tailrisk.analysis.defaultloss;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import tailrisk.credit.GaussianCopula;
import tailrisk.input.Tenor;
import tailrisk.simulation.Attribution;
import tailrisk.simulation.Sampler;
import tailrisk.simulation.Series;
import tailrisk.simulation.Simulation;

/** The undiscounted loss from defaults, the number of defaults, and whether there is any, at each horizon. */
final class DefaultLossSimulation implements Simulation {
    private static final long serialVersionUID = 1L;

    final CreditBook book;
    final double[] horizons;
    final GaussianCopula copula;
    final LossSchedule schedule;
    final long seed;
    private final Series[] series;

    DefaultLossSimulation(CreditBook book, List<Tenor> tenors, long seed) {
        this.book = book;
        this.seed = seed;
        horizons = tenors.stream().mapToDouble(Tenor::years).toArray();
        series = Stream.of(
                        tenors.stream().map(DefaultLossSimulation::loss),
                        tenors.stream().map(DefaultLossSimulation::defaults),
                        tenors.stream().map(DefaultLossSimulation::anyDefault))
                .flatMap(measure -> measure)
                .toArray(Series[]::new);
        double[] loadings = new double[book.entities()];
        double[] hazards = new double[book.entities()];
        Arrays.setAll(loadings, book::loading);
        Arrays.setAll(hazards, entity -> book.hazard(entity).at(LossSchedule.lastTime(book, entity, horizons)));
        copula = GaussianCopula.of(loadings, hazards);
        schedule = new LossSchedule(book, horizons, copula);
    }

    static Series loss(Tenor horizon) {
        return new Series("loss", horizon.label(), Series.Kind.LOSS);
    }

    static Series defaults(Tenor horizon) {
        return new Series("defaults", horizon.label(), Series.Kind.AMOUNT);
    }

    static Series anyDefault(Tenor horizon) {
        return new Series("anyDefault", horizon.label(), Series.Kind.EVENT);
    }

    /** The losses come first, so a loss series has the index of its horizon. */
    @Override
    public List<Series> series() {
        return List.of(series);
    }

    int defaultsSeries(int horizon) {
        return horizons.length + horizon;
    }

    int anyDefaultSeries(int horizon) {
        return 2 * horizons.length + horizon;
    }

    @Override
    public Sampler newSampler() {
        return new DefaultLossSampler(this);
    }

    @Override
    public Optional<Attribution> attribution() {
        return Optional.of(new DefaultLossAttribution(this));
    }
}
