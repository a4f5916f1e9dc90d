package tailrisk.analysis.revaluation;

import static tailrisk.market.Factor.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import tailrisk.analysis.valuation.BasisPaths;
import tailrisk.analysis.valuation.LinearValue;
import tailrisk.analysis.valuation.Rates;
import tailrisk.credit.DefaultSampler;
import tailrisk.numerics.NormalField;
import tailrisk.simulation.Listing;
import tailrisk.simulation.Sampler;

/**
 * The first edition. Values the book once with today's ratings, and then adds what each migration changes. It takes one entity at a time
 * across a group of paths, so that entity's weights stay in the cache. A residual depends on the path and the entity
 * alone, so horizons and stresses share it.
 */
final class RevaluationSampler implements Sampler {
    private final RevaluationSimulation simulation;
    private final BasisPaths paths;
    private final NormalField residuals;
    private final long[] keys = new long[LANES];
    private final int[] movers = new int[LANES];
    private final int[] states = new int[LANES];
    private final double[] scores = new double[LANES];

    /** Negative where a score lies outside its own rating. */
    private final double[] margins = new double[LANES];

    /** What migrations add, on each path's market and on today's. */
    private final double[] changes = new double[LANES];

    private final double[] changesOnTodays = new double[LANES];

    RevaluationSampler(RevaluationSimulation simulation) {
        this.simulation = simulation;
        paths = simulation.newPaths();
        residuals = residuals(simulation.seed());
    }

    static NormalField residuals(long seed) {
        return new NormalField(seed, "migrations");
    }

    static double score(Issuer issuer, double residual, double creditFactor) {
        return issuer.residualWeight * residual - issuer.loading * creditFactor;
    }

    @Override
    public void fill(long firstPath, int count, double[][] columns) {
        int horizons = simulation.books().size();
        for (int row = 0; row < count; row += LANES) {
            paths.start((firstPath + row) / LANES);
            for (int lane = 0; lane < LANES; lane++) {
                keys[lane] = residuals.keyOf(firstPath + row + lane);
            }
            for (int horizon = 0; horizon < horizons; horizon++) {
                HorizonBook book = simulation.books().get(horizon);
                paths.advanceTo(horizon);
                Arrays.fill(changes, 0);
                Arrays.fill(changesOnTodays, 0);
                for (int issuer = 0; issuer < book.issuers.length; issuer++) {
                    migrate(book, book.issuers[issuer], findMovers(book.issuers[issuer], issuer));
                }
                for (int series = horizon; series < columns.length; series += horizons) {
                    for (int lane = 0; lane < Math.min(LANES, count - row); lane++) {
                        columns[series][row + lane] = measure(simulation.measureOf(series), book.unmigrated, lane);
                    }
                }
            }
        }
    }

    /** In short loops with no branch, which the JIT turns into vector code. */
    private int findMovers(Issuer issuer, int index) {
        residuals.fill(keys, index, scores);
        double[] factors = paths.creditFactors();
        for (int lane = 0; lane < LANES; lane++) {
            scores[lane] = score(issuer, scores[lane], factors[lane]);
        }
        double lowest = issuer.lowest;
        double highest = issuer.highest;
        for (int lane = 0; lane < LANES; lane++) {
            margins[lane] = (scores[lane] - lowest) * (highest - scores[lane]);
        }
        int found = 0;
        for (int lane = 0; lane < LANES; lane++) {
            movers[found & (LANES - 1)] = lane;
            found += DefaultSampler.isBelow(margins[lane], 0);
        }
        return found;
    }

    private void migrate(HorizonBook book, Issuer issuer, int found) {
        for (int mover = 0; mover < found; mover++) {
            states[mover] = issuer.stateAt(scores[movers[mover]]);
        }
        for (int position = issuer.firstPosition; position < issuer.endPosition; position++) {
            LinearValue value = book.values[position];
            double unmoved = value.unchanged(issuer.startState);
            for (int mover = 0; mover < found; mover++) {
                int lane = movers[mover];
                changes[lane] += value.change(paths.lane(lane), states[mover]);
                changesOnTodays[lane] += value.unchanged(states[mover]) - unmoved;
            }
        }
    }

    private double measure(Measure measure, LinearValue unmigrated, int lane) {
        double today = simulation.shared().totalToday;
        return switch (measure) {
            case VALUE -> unmigrated.on(paths.lane(lane)) + changes[lane];
            case LOSS -> today - unmigrated.on(paths.lane(lane)) - changes[lane];
            case MARKET_LOSS -> today - unmigrated.on(paths.lane(lane));
            case CREDIT_LOSS -> today - unmigrated.unchanged(0) - changesOnTodays[lane];
            default -> throw new IllegalArgumentException("the first edition has no " + measure.key);
        };
    }

    @Override
    public List<Listing> explain(long path) {
        RevaluationSimulation.Shared shared = simulation.shared();
        int lane = (int) (path % LANES);
        List<List<Object>> factors = new ArrayList<>();
        List<List<Object>> moves = new ArrayList<>();
        paths.start(path / LANES);
        for (int horizon = 0; horizon < shared.tenors.length; horizon++) {
            paths.advanceTo(horizon);
            double credit = paths.creditFactors()[lane];
            for (String name : shared.factors) {
                factors.add(List.of(
                        shared.tenors[horizon], name, name.equals(Rates.CREDIT) ? credit : paths.factor(name, lane)));
            }
            HorizonBook book = simulation.books().get(horizon);
            for (int index = 0; index < book.issuers.length; index++) {
                Issuer issuer = book.issuers[index];
                int state = issuer.stateAt(score(issuer, residuals.at(residuals.keyOf(path), index), credit));
                if (state != issuer.startState) {
                    moves.add(describe(horizon, book, issuer, state, paths.lane(lane)));
                }
            }
        }
        return List.of(
                new Listing("factors", List.of("horizon", "factor", "value"), factors),
                new Listing("migrations", List.of("horizon", "entity", "from", "to", "loss"), moves));
    }

    private List<Object> describe(int horizon, HorizonBook book, Issuer issuer, int state, double[] basis) {
        RevaluationSimulation.Shared shared = simulation.shared();
        double loss = 0;
        for (int position = issuer.firstPosition; position < issuer.endPosition; position++) {
            loss -= book.values[position].change(basis, state);
        }
        return List.of(
                shared.tenors[horizon],
                shared.groupings[0].label(shared.groupings[0].groupOf(issuer.firstPosition)),
                shared.ratings[issuer.ratingOf(issuer.startState)],
                issuer.isDefault(state) ? "D" : shared.ratings[issuer.ratingOf(state)],
                loss);
    }
}
