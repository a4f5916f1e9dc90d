package tailrisk.analysis.valuation;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Locale;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import tailrisk.input.Problems;
import tailrisk.instrument.Claims;
import tailrisk.market.Factor;
import tailrisk.market.Market;
import tailrisk.market.MarketPaths;
import tailrisk.market.RateFactor;
import tailrisk.market.RateFactor.RatePaths;
import tailrisk.market.RateFactor.ZeroBond;
import tailrisk.numerics.Exponential;

/**
 * The few numbers of a path that every position's value is linear in, at each valuation date. In order, they are each
 * price factor's growth, the short rate's integral less today's forecast of it at each step so far, and each
 * grid node's bond price over the model's reference price.
 */
public final class Basis implements Serializable {
    private static final long serialVersionUID = 1L;

    /** The grid is chosen on paths of its own, so that it is the same for every seed. */
    private static final long TRIAL_SEED = 0;

    final Rates rates;
    final double[] dates;
    final double[] stops;
    final CurveGrid[] grids;

    /** With every stop as a horizon. */
    final Market market;

    /**
     * The basis at some rising dates, with accrued floating interest to first order in the short rate.
     *
     * @param book reports all that is to be valued at a date
     */
    public Basis(Rates rates, double[] dates, BiConsumer<Double, Claims> book) {

        this.rates = rates;
        this.dates = dates.clone();
        market = rates.market().stoppingAtEveryStep(dates);
        stops = market.times();
        grids = new CurveGrid[dates.length];

        MarketPaths trial = new MarketPaths(market, TRIAL_SEED);
        trial.start(0);
        for (int date = 0; date < dates.length; date++) {
            trial.advanceTo(stopOf(date));
            Needs needs = new Needs();
            if (rates.model().isPresent()) {
                book.accept(dates[date], needs);
            }
            grids[date] = grid(dates[date], needs.tenors, trial);
        }
    }

    /** The tenors in a book's claims. */
    private static final class Needs implements Claims {
        final NavigableSet<Double> tenors = new TreeSet<>();

        @Override
        public void zeroBond(double tenor, double amount) {
            tenors.add(tenor);
        }

        @Override
        public void cash(double amount) {}

        @Override
        public void accrued(double from, double to, double amount) {}

        @Override
        public void invested(String factor, double amount) {}
    }

    /** Warns if the curve could not be interpolated as closely as is promised. */
    public void warnOfCoarseGrids(Problems problems) {
        double worst =
                Arrays.stream(grids).mapToDouble(CurveGrid::worstError).max().orElse(0);
        if (!(worst <= CurveGrid.TOLERANCE)) {
            problems.warn(String.format(
                    Locale.ROOT,
                    "Bond prices on a path are interpolated with an error of up to %.1e of the price, where %.0e is the aim. The rate model is too rough along the curve: check its volatilities and speeds",
                    worst,
                    CurveGrid.TOLERANCE));
        }
    }

    private CurveGrid grid(double date, NavigableSet<Double> tenors, MarketPaths paths) {
        if (tenors.size() <= CurveGrid.MOST_EXACT_NODES) {
            return CurveGrid.exactly(tenors);
        }
        RateFactor model = rates.model().orElseThrow();
        RatePaths trial = (RatePaths) paths.of(rates.factor());
        DoubleStream kinks = Arrays.stream(model.kinks()).filter(kink -> kink > tenors.first() && kink < tenors.last());
        return CurveGrid.fitted(
                DoubleStream.concat(DoubleStream.of(tenors.first(), tenors.last()), kinks)
                        .sorted()
                        .toArray(),
                tenor -> {
                    double[] ratios = new double[Factor.LANES];
                    ratios(trial.zeroBond(tenor), date, StrictMath.log(model.referenceBond(date, tenor)), ratios);
                    return ratios;
                });
    }

    static void ratios(ZeroBond bond, double date, double logReference, double[] out) {
        bond.logPrices(date, out);
        for (int lane = 0; lane < out.length; lane++) {
            out[lane] = Exponential.exp(out[lane] - logReference);
        }
    }

    int stopOf(int date) {
        return Arrays.binarySearch(stops, dates[date]);
    }

    /** Straight after the date's own steps, so that a position's terms lie together. */
    int firstNode(int date) {
        return rates.prices().size() + (rates.model().isPresent() ? stopOf(date) + 1 : 0);
    }

    int size(int date) {
        return firstNode(date) + grids[date].nodes().length;
    }
}
