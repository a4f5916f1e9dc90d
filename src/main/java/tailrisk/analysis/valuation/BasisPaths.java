package tailrisk.analysis.valuation;

import static tailrisk.market.Factor.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tailrisk.market.MarketPaths;
import tailrisk.market.RateFactor.RatePaths;
import tailrisk.market.RateFactor.ZeroBond;
import tailrisk.numerics.Exponential;

/** The {@link Basis} on one group of paths, date by date. Not thread-safe. */
public final class BasisPaths {
    private final Basis basis;
    private final MarketPaths market;
    private final List<String> prices;
    private final int[] firstNodes;
    private final ZeroBond[][] bonds;
    private final double[][] logReferences;
    private final double[] forecasts;
    private final double[] startPrices;
    private final double[][] lanes;
    private final double[] column = new double[LANES];
    private final double[] creditFactors = new double[LANES];
    private final double[] discounts = new double[LANES];
    private int stopsDone;

    public BasisPaths(Basis basis, long seed) {
        this.basis = basis;
        market = new MarketPaths(basis.market, seed);
        prices = basis.rates.prices();
        firstNodes =
                IntStream.range(0, basis.dates.length).map(basis::firstNode).toArray();
        int dates = basis.dates.length;
        bonds = new ZeroBond[dates][];
        logReferences = new double[dates][];
        for (int date = 0; date < dates; date++) {
            double time = basis.dates[date];
            double[] nodes = basis.grids[date].nodes();
            bonds[date] = Arrays.stream(nodes)
                    .mapToObj(tenor -> rate().zeroBond(tenor))
                    .toArray(ZeroBond[]::new);
            logReferences[date] = Arrays.stream(nodes)
                    .map(tenor ->
                            StrictMath.log(basis.rates.model().orElseThrow().referenceBond(time, tenor)))
                    .toArray();
        }
        forecasts = Arrays.stream(basis.stops)
                .map(time -> -StrictMath.log(basis.rates.today(time)))
                .toArray();
        market.start(0);
        startPrices =
                prices.stream().mapToDouble(name -> market.of(name).values()[0]).toArray();
        lanes = new double[LANES]
                [IntStream.range(0, dates).map(basis::size).max().orElse(0) + LinearValue.STRIDE];
    }

    private RatePaths rate() {
        return (RatePaths) market.of(basis.rates.factor());
    }

    public void start(long group) {
        market.start(group);
        stopsDone = 0;
    }

    /** Moves on to a later date. */
    public void advanceTo(int date) {
        boolean ratesMove = !basis.rates.factor().isEmpty();
        int stop = basis.stopOf(date);
        for (; stopsDone <= stop; stopsDone++) {
            market.advanceTo(stopsDone);
            if (ratesMove) {
                store(rate().accrued(), 1, -forecasts[stopsDone], prices.size() + stopsDone);
            }
        }
        for (int price = 0; price < startPrices.length; price++) {
            store(market.of(prices.get(price)).values(), 1 / startPrices[price], 0, price);
        }
        for (int node = 0; node < bonds[date].length; node++) {
            Basis.ratios(bonds[date][node], basis.dates[date], logReferences[date][node], column);
            store(column, 1, 0, firstNodes[date] + node);
        }
        double[] credit = market.of(Rates.CREDIT).values();
        for (int lane = 0; lane < LANES; lane++) {
            creditFactors[lane] = credit[lane] / Math.sqrt(basis.dates[date]);
            discounts[lane] = Exponential.exp(-forecasts[stop] - (ratesMove ? lanes[lane][prices.size() + stop] : 0));
        }
    }

    private void store(double[] values, double scale, double shift, int term) {
        for (int lane = 0; lane < LANES; lane++) {
            lanes[lane][term] = scale * values[lane] + shift;
        }
    }

    /** The basis of one path. The array is reused. */
    public double[] lane(int lane) {
        return lanes[lane];
    }

    /** The standard normal credit factor of this date, by lane. The array is reused. */
    public double[] creditFactors() {
        return creditFactors;
    }

    /** From this date back to today. */
    public double discount(int lane) {
        return discounts[lane];
    }

    /** A market factor now. */
    public double factor(String name, int lane) {
        return market.of(name).values()[lane];
    }
}
