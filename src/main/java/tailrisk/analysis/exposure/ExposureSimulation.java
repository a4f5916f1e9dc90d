package tailrisk.analysis.exposure;

import static tailrisk.market.Factor.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tailrisk.analysis.valuation.Basis;
import tailrisk.analysis.valuation.BasisPaths;
import tailrisk.analysis.valuation.LinearValue;
import tailrisk.analysis.valuation.Pricer;
import tailrisk.credit.GaussianCopula;
import tailrisk.input.Tenor;
import tailrisk.numerics.HazardQuantile;
import tailrisk.numerics.Normal;
import tailrisk.numerics.SmoothTable;
import tailrisk.simulation.Listing;
import tailrisk.simulation.Sampler;
import tailrisk.simulation.Series;
import tailrisk.simulation.Simulation;

/**
 * The first edition: exposure at each horizon, and the CVA that has built up by then.
 *
 * <p>CVA is a midpoint sum over the market's steps. No default is drawn: each step's discounted exposure is weighted by the
 * chance of default in it, given the credit factor. That has the same mean with far less noise.
 */
final class ExposureSimulation implements Simulation {
    private static final long serialVersionUID = 1L;
    private static final SmoothTable CDF = new SmoothTable(Normal::cdf, -9, 9, 4096);

    private final Basis basis;
    private final long seed;
    private final Series[] series;
    private final double[] loadings;
    private final double[] lossesGivenDefault;
    private final int[] counterpartyOfSet;

    /** By date and netting set. */
    private final LinearValue[][] values;

    /** By date: the horizon that it is, or -1 for the middle of a step. */
    private final int[] horizonOfDate;

    /** By date and counterparty: the default threshold at the end of the step whose middle it is. */
    private final double[][] thresholds;

    ExposureSimulation(List<NettingSet> sets, Basis basis, ExposureDates schedule, List<Tenor> horizons, long seed) {
        this.seed = seed;
        this.basis = basis;
        double[] dates = schedule.all();
        Map<Counterparty, Integer> numbers = new LinkedHashMap<>();
        counterpartyOfSet = sets.stream()
                .mapToInt(set -> numbers.computeIfAbsent(set.counterparty(), first -> numbers.size()))
                .toArray();
        List<Counterparty> names = List.copyOf(numbers.keySet());
        loadings = names.stream().mapToDouble(name -> name.dependence().beta()).toArray();
        lossesGivenDefault =
                names.stream().mapToDouble(Counterparty::lossGivenDefault).toArray();
        horizonOfDate =
                IntStream.range(0, dates.length).map(schedule::horizonOf).toArray();
        values = new LinearValue[dates.length][];
        thresholds = new double[dates.length][];
        for (int at = 0; at < dates.length; at++) {
            double date = dates[at];
            Pricer pricer = new Pricer(basis, at, 0);
            values[at] = sets.stream()
                    .map(set -> new LinearValue(
                            pricer.price(claims -> set.claim(date, (currency, spreadFactor) -> claims))))
                    .toArray(LinearValue[]::new);
            double end = schedule.stepEndOf(at);
            thresholds[at] = names.stream()
                    .mapToDouble(name -> HazardQuantile.threshold(name.hazard().at(end)))
                    .toArray();
        }
        List<Series> all = new ArrayList<>();
        Stream.concat(
                        Stream.of(Measures.EXPOSURE, Measures.DISCOUNTED),
                        sets.stream().map(set -> Measures.EXPOSURE + "." + set.name()))
                .forEach(measure ->
                        horizons.forEach(horizon -> all.add(new Series(measure, horizon.label(), Series.Kind.FAN))));
        Stream.concat(Stream.of(Measures.CVA), names.stream().map(name -> Measures.CVA + "." + name.name()))
                .forEach(measure ->
                        horizons.forEach(horizon -> all.add(new Series(measure, horizon.label(), Series.Kind.AMOUNT))));
        series = all.toArray(Series[]::new);
    }

    @Override
    public List<Series> series() {
        return List.of(series);
    }

    @Override
    public Sampler newSampler() {
        return new ExposureSampler();
    }

    private final class ExposureSampler implements Sampler {
        private static final int TOTAL = 0;
        private static final int DISCOUNTED = 1;
        private static final int FIRST_SET = 2;

        private final BasisPaths paths = new BasisPaths(basis, seed);
        private final int totalCva = FIRST_SET + counterpartyOfSet.length;

        /** By measure and lane, in the order of the series. */
        private final double[][] measures = new double[totalCva + 1 + loadings.length][LANES];

        private final int horizons = series.length / measures.length;

        @Override
        public void fill(long firstPath, int count, double[][] columns) {
            for (int row = 0; row < count; row += LANES) {
                paths.start((firstPath + row) / LANES);
                for (int measure = totalCva; measure < measures.length; measure++) {
                    Arrays.fill(measures[measure], 0);
                }
                for (int date = 0; date < values.length; date++) {
                    paths.advanceTo(date);
                    measureExposures(date);
                    if (horizonOfDate[date] < 0) {
                        addCva(date);
                        continue;
                    }
                    for (int measure = 0; measure < measures.length; measure++) {
                        System.arraycopy(
                                measures[measure],
                                0,
                                columns[measure * horizons + horizonOfDate[date]],
                                row,
                                Math.min(LANES, count - row));
                    }
                }
            }
        }

        private void measureExposures(int date) {
            Arrays.fill(measures[TOTAL], 0);
            for (int set = 0; set < counterpartyOfSet.length; set++) {
                for (int lane = 0; lane < LANES; lane++) {
                    measures[FIRST_SET + set][lane] = Math.max(0, values[date][set].on(paths.lane(lane)));
                    measures[TOTAL][lane] += measures[FIRST_SET + set][lane];
                }
            }
            for (int lane = 0; lane < LANES; lane++) {
                measures[DISCOUNTED][lane] = measures[TOTAL][lane] * paths.discount(lane);
            }
        }

        private void addCva(int date) {
            double[] factors = paths.creditFactors();
            for (int set = 0; set < counterpartyOfSet.length; set++) {
                int index = counterpartyOfSet[set];

                double before = date == 0 ? Double.NEGATIVE_INFINITY : thresholds[date - 1][index];
                double scale = 1 / GaussianCopula.residualDivisorOf(loadings[index]);
                for (int lane = 0; lane < LANES; lane++) {
                    double push = loadings[index] * factors[lane];
                    double chance = CDF.at((thresholds[date][index] + push) * scale) - CDF.at((before + push) * scale);
                    double loss =
                            lossesGivenDefault[index] * chance * paths.discount(lane) * measures[FIRST_SET + set][lane];
                    measures[totalCva][lane] += loss;
                    measures[totalCva + 1 + index][lane] += loss;
                }
            }
        }

        /** The values are all there is to a path. */
        @Override
        public List<Listing> explain(long path) {
            return List.of();
        }
    }
}
