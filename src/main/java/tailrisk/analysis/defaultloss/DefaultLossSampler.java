package tailrisk.analysis.defaultloss;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import tailrisk.credit.DefaultSampler;
import tailrisk.numerics.Normal;
import tailrisk.simulation.Attribution;
import tailrisk.simulation.Listing;
import tailrisk.simulation.Sampler;

/** Prices the defaults of a path. Totals, parts and explanations all come from the same draw. */
final class DefaultLossSampler implements Sampler, Attribution.Splitter {
    private final DefaultLossSimulation simulation;
    private final CreditBook book;
    private final LossSchedule schedule;
    private final DefaultSampler sampler;

    /** What each horizon adds to the one before. */
    private final long[] newLossUnits;

    private final int[] newDefaults;
    private long drawnPath = -1;
    private int defaults;

    private record Default(String entity, double years, String horizon, double loss, double beta, double latent) {}

    DefaultLossSampler(DefaultLossSimulation simulation) {
        this.simulation = simulation;
        book = simulation.book;
        schedule = simulation.schedule;
        sampler = new DefaultSampler(simulation.copula, simulation.seed);
        newLossUnits = new long[simulation.horizons.length];
        newDefaults = new int[simulation.horizons.length];
    }

    @Override
    public void fill(long firstPath, int count, double[][] columns) {
        for (int row = 0; row < count; row++) {
            fillRow(firstPath + row, row, columns);
        }
    }

    private void fillRow(long path, int row, double[][] columns) {
        draw(path);
        for (int n = 0; n < defaults; n++) {
            int period = periodOf(n);
            int horizon = schedule.firstHorizon(period);
            newLossUnits[horizon] += schedule.lossUnits(period);
            newDefaults[horizon]++;
        }
        long lossUnits = 0;
        int count = 0;
        for (int horizon = 0; horizon < newDefaults.length; horizon++) {
            lossUnits += newLossUnits[horizon];
            count += newDefaults[horizon];
            newLossUnits[horizon] = 0;
            newDefaults[horizon] = 0;
            columns[horizon][row] = book.scale.toAmount(lossUnits);
            columns[simulation.defaultsSeries(horizon)][row] = count;
            columns[simulation.anyDefaultSeries(horizon)][row] = Math.min(count, 1);
        }
    }

    @Override
    public void split(long path, int series, Attribution.PartSink sink) {
        draw(path);
        for (int n = 0; n < defaults; n++) {
            int period = periodOf(n);
            if (schedule.firstHorizon(period) <= series) {
                int entity = simulation.copula.nameIn(sampler.slot(n));
                for (int position = book.firstPosition(entity); position < book.firstPosition(entity + 1); position++) {
                    if (book.maturity(position) >= schedule.end(period)) {
                        sink.add(position, book.loss(position));
                    }
                }
            }
        }
    }

    @Override
    public List<Listing> explain(long path) {
        draw(path);
        List<Object> factor = List.of("Z", sampler.factor(), Normal.cdf(sampler.factor()));
        List<List<Object>> rows = IntStream.range(0, defaults)
                .mapToObj(this::describe)
                .sorted(Comparator.comparingDouble(Default::years).thenComparing(Default::entity))
                .map(one ->
                        List.<Object>of(one.entity(), one.years(), one.horizon(), one.loss(), one.beta(), one.latent()))
                .toList();
        return List.of(
                new Listing("factors", List.of("factor", "value", "quantile"), List.of(factor)),
                new Listing("defaults", List.of("entity", "years", "horizon", "loss", "beta", "latent"), rows));
    }

    private Default describe(int n) {
        int entity = simulation.copula.nameIn(sampler.slot(n));
        int period = periodOf(n);
        double years = book.hazard(entity).timeOf(Normal.cumulativeHazard(sampler.score(n)));
        return new Default(
                book.name(entity),
                Math.min(years, schedule.end(period)),
                simulation.series().get(schedule.firstHorizon(period)).tenor(),
                book.scale.toAmount(schedule.lossUnits(period)),
                book.loading(entity),
                -sampler.score(n));
    }

    /** The engine splits one path at several horizons in a row. */
    private void draw(long path) {
        if (path != drawnPath) {
            defaults = sampler.draw(path);
            drawnPath = path;
        }
    }

    private int periodOf(int n) {
        return schedule.periodOf(sampler.slot(n), sampler.score(n));
    }
}
