package tailrisk.analysis.revaluation;

import static tailrisk.market.Factor.LANES;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import tailrisk.analysis.valuation.BasisPaths;
import tailrisk.numerics.DiscreteLoss;
import tailrisk.numerics.NormalField;
import tailrisk.simulation.Attribution;
import tailrisk.simulation.Grouping;

/** Splits losses by position. What a name would do alone has a closed form only where the market stands still. */
record RevaluationAttribution(RevaluationSimulation simulation) implements Attribution {
    @Override
    public List<Grouping> groupings() {
        return List.of(simulation.shared().groupings);
    }

    @Override
    public boolean hasGains() {
        return true;
    }

    @Override
    public OptionalInt lossEvent(int series) {
        return OptionalInt.empty();
    }

    @Override
    public OptionalDouble expectedLoss(int series, int grouping, int group) {
        return sumOverNames(series, grouping, group, DiscreteLoss::mean);
    }

    @Override
    public OptionalDouble standaloneEs(int series, int grouping, int group, double level) {
        return sumOverNames(series, grouping, group, loss -> loss.shortfall(level));
    }

    private OptionalDouble sumOverNames(int series, int grouping, int group, ToDoubleFunction<DiscreteLoss> figure) {
        Measure measure = simulation.measureOf(series);
        if (measure == Measure.MARKET_LOSS || (measure == Measure.LOSS && simulation.shared().marketMoves)) {
            return OptionalDouble.empty();
        }
        return OptionalDouble.of(simulation
                .books()
                .get(simulation.horizonOf(series))
                .sumOverNames(
                        simulation.shared().groupings[grouping].parts(group), simulation.shared().valuesToday, figure));
    }

    @Override
    public Splitter newSplitter() {
        return new Replay();
    }

    /** Keeps a group's market at every horizon, since the engine asks path by path. */
    private final class Replay implements Splitter {
        private final BasisPaths paths = simulation.newPaths();
        private final NormalField residuals = RevaluationSampler.residuals(simulation.seed());
        private final double[][][] bases = new double[simulation.books().size()][LANES][paths.lane(0).length];
        private final double[][] creditFactors = new double[bases.length][LANES];
        private long group = -1;

        @Override
        public void split(long path, int series, PartSink sink) {
            drawGroupOf(path);
            Measure measure = simulation.measureOf(series);
            int horizon = simulation.horizonOf(series);
            int lane = (int) (path % LANES);
            HorizonBook book = simulation.books().get(horizon);
            long key = residuals.keyOf(path);
            for (int index = 0; index < book.issuers.length; index++) {
                Issuer issuer = book.issuers[index];
                int state = measure == Measure.MARKET_LOSS
                        ? issuer.startState
                        : issuer.stateAt(RevaluationSampler.score(
                                issuer, residuals.at(key, index), creditFactors[horizon][lane]));
                report(book, issuer.firstPosition, issuer.endPosition, state, measure, bases[horizon][lane], sink);
            }
            report(book, book.firstRiskFree(), book.values.length, 0, measure, bases[horizon][lane], sink);
        }

        private void report(
                HorizonBook book, int first, int end, int state, Measure measure, double[] basis, PartSink sink) {
            for (int position = first; position < end; position++) {
                double value = measure == Measure.CREDIT_LOSS
                        ? book.values[position].unchanged(state)
                        : book.values[position].on(basis, state);
                sink.add(position, simulation.shared().valuesToday[position] - value);
            }
        }

        private void drawGroupOf(long path) {
            if (path / LANES == group) {
                return;
            }
            group = path / LANES;
            paths.start(group);
            for (int horizon = 0; horizon < bases.length; horizon++) {
                paths.advanceTo(horizon);
                System.arraycopy(paths.creditFactors(), 0, creditFactors[horizon], 0, LANES);
                for (int lane = 0; lane < LANES; lane++) {
                    System.arraycopy(paths.lane(lane), 0, bases[horizon][lane], 0, bases[horizon][lane].length);
                }
            }
        }
    }
}
