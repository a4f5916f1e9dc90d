package tailrisk.analysis.defaultloss;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import tailrisk.numerics.DiscreteLoss;
import tailrisk.numerics.IntegratedRate;
import tailrisk.simulation.Attribution;
import tailrisk.simulation.Grouping;

/** Splits losses by position. With fixed recoveries, what a name would do alone has a closed form. */
final class DefaultLossAttribution implements Attribution {
    private final DefaultLossSimulation simulation;
    private final CreditBook book;

    DefaultLossAttribution(DefaultLossSimulation simulation) {
        this.simulation = simulation;
        this.book = simulation.book;
    }

    @Override
    public List<Grouping> groupings() {
        return book.groupings();
    }

    @Override
    public boolean hasGains() {
        return IntStream.range(0, book.positions()).anyMatch(position -> book.lossUnits(position) < 0);
    }

    @Override
    public Splitter newSplitter() {
        return new DefaultLossSampler(simulation);
    }

    @Override
    public OptionalInt lossEvent(int series) {
        return OptionalInt.of(simulation.anyDefaultSeries(series));
    }

    @Override
    public OptionalDouble expectedLoss(int series, int grouping, int group) {
        double total = 0;
        for (int position : groupings().get(grouping).parts(group)) {
            total += book.expectedLoss(position, simulation.horizons[series]);
        }
        return OptionalDouble.of(total);
    }

    @Override
    public OptionalDouble standaloneEs(int series, int grouping, int group, double level) {
        int[] positions = groupings().get(grouping).parts(group);
        double total = 0;
        int from = 0;
        for (int to = 1; to <= positions.length; to++) {
            if (to == positions.length || book.entityOf(positions[to]) != book.entityOf(positions[from])) {
                total += outcomes(positions, from, to, simulation.horizons[series])
                        .shortfall(level);
                from = to;
            }
        }
        return OptionalDouble.of(total);
    }

    /** The loss distribution of some positions on one entity: it defaults between two maturities, or survives. */
    private DiscreteLoss outcomes(int[] positions, int from, int to, double horizon) {
        IntegratedRate hazard = book.hazard(book.entityOf(positions[from]));
        DiscreteLoss outcomes = new DiscreteLoss();
        long alive = 0;
        double later = 1;
        for (int at = to - 1; at >= from; at--) {
            double defaulted = hazard.complement(Math.min(horizon, book.maturity(positions[at])));
            outcomes.add(book.scale.toAmount(alive), later - defaulted);
            alive += book.lossUnits(positions[at]);
            later = defaulted;
        }
        outcomes.add(book.scale.toAmount(alive), later);
        return outcomes;
    }
}
