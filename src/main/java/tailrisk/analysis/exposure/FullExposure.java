package tailrisk.analysis.exposure;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import tailrisk.analysis.credit.CreditLinks;
import tailrisk.analysis.terms.MarketState;
import tailrisk.analysis.terms.Terms;
import tailrisk.analysis.terms.ValuationDates;
import tailrisk.credit.CopulaFamily;
import tailrisk.market.Brownians;
import tailrisk.market.Factor;
import tailrisk.numerics.RandomStream;
import tailrisk.simulation.Listing;
import tailrisk.simulation.Sampler;
import tailrisk.simulation.Series;
import tailrisk.simulation.Simulation;

/**
 * Exposure net of collateral at each horizon, and the CVA and the DVA that have built up by then, in the base case and
 * under each stress.
 *
 * <p>Each adjustment is a midpoint sum over the steps. No default is drawn: a step's discounted exposure is weighted by the
 * chance of default in it, given the path. That has the same mean with far less noise.
 *
 * @param cases the base case, and then the stresses
 */
record FullExposure(Layout layout, List<PricedSets> cases, long seed) implements Simulation {
    /** A netting set, with the number of its counterparty. */
    record SetTerms(String name, int counterparty, @Nullable Collateral collateral, double balanceToday)
            implements Serializable {}

    /**
     * What all cases share.
     *
     * @param horizonOfDate by measured date: the horizon that it is, or -1 for the middle of a step
     * @param motions how many credit motions the market depends on
     * @param own our own default, if the job asks for a DVA
     */
    record Layout(
            ValuationDates market,
            CallDates dates,
            List<Integer> horizonOfDate,
            List<String> tenors,
            List<SetTerms> sets,
            List<String> counterparties,
            List<String> stresses,
            CopulaFamily family,
            int motions,
            @Nullable Defaulter own)
            implements Serializable {}

    /** A measure, and where a sampler finds its values. */
    private record Output(String measure, Series.Kind kind, Function<List<CaseTally>, double[]> values) {}

    private List<Output> outputs() {
        List<Output> outputs = new ArrayList<>();
        outputs.add(new Output(Measures.EXPOSURE, Series.Kind.FAN, all -> all.get(0).exposure));
        outputs.add(new Output(Measures.DISCOUNTED, Series.Kind.FAN, all -> all.get(0).discounted));
        IntStream.range(0, layout.sets().size())
                .forEach(set -> outputs.add(new Output(
                        Measures.joined(
                                Measures.EXPOSURE, layout.sets().get(set).name()),
                        Series.Kind.FAN,
                        all -> all.get(0).ofSets[set])));
        outputs.add(new Output(Measures.NEGATIVE, Series.Kind.AMOUNT, all -> all.get(0).negative));
        addAdjustment(Measures.CVA, tally -> tally.cva, tally -> tally.cvaOfNames, outputs);
        if (layout.own() != null) {
            addAdjustment(Measures.DVA, tally -> tally.dva, tally -> tally.dvaOfNames, outputs);
        }
        IntStream.range(1, cases.size()).forEach(stress -> addStress(stress, outputs));
        return outputs;
    }

    private void addAdjustment(
            String measure,
            Function<CaseTally, double[]> total,
            Function<CaseTally, double[][]> byName,
            List<Output> outputs) {
        outputs.add(new Output(measure, Series.Kind.AMOUNT, all -> total.apply(all.get(0))));
        IntStream.range(0, layout.counterparties().size())
                .forEach(name -> outputs.add(new Output(
                        Measures.joined(measure, layout.counterparties().get(name)),
                        Series.Kind.AMOUNT,
                        all -> byName.apply(all.get(0))[name])));
    }

    private void addStress(int stress, List<Output> outputs) {
        String name = layout.stresses().get(stress - 1);
        outputs.add(
                new Output(Measures.joined(name, Measures.EXPOSURE), Series.Kind.FAN, all -> all.get(stress).exposure));
        outputs.add(new Output(Measures.joined(name, Measures.CVA), Series.Kind.AMOUNT, all -> all.get(stress).cva));
        outputs.add(new Output(
                Measures.joined(name, Measures.CHANGE),
                Series.Kind.AMOUNT,
                all -> MathArrays.ebeSubtract(all.get(stress).cva, all.get(0).cva)));
        if (layout.own() != null) {
            outputs.add(
                    new Output(Measures.joined(name, Measures.DVA), Series.Kind.AMOUNT, all -> all.get(stress).dva));
        }
    }

    @Override
    public List<Series> series() {
        return outputs().stream()
                .flatMap(output ->
                        layout.tenors().stream().map(tenor -> new Series(output.measure(), tenor, output.kind())))
                .toList();
    }

    @Override
    public Sampler newSampler() {
        return new ExposureSampler(this, outputs());
    }

    private static final class ExposureSampler implements Sampler {
        private final Layout layout;
        private final List<Output> outputs;
        private final List<CaseTally> tallies;
        private final MarketState market;
        private final Terms.Values terms = new Terms.Values();
        private final Defaulter.State credit;
        private final RandomStream random;

        ExposureSampler(FullExposure simulation, List<Output> outputs) {
            this.outputs = outputs;
            layout = simulation.layout();
            tallies = simulation.cases().stream()
                    .map(priced -> new CaseTally(simulation.layout(), priced))
                    .toList();
            market = new MarketState(layout.market(), simulation.seed());
            credit = new Defaulter.State(layout.motions());
            random = RandomStream.of(simulation.seed(), "credit beside the market");
        }

        @Override
        public void fill(long firstPath, int count, double[][] columns) {
            for (int row = 0; row < count; row += Factor.LANES) {
                start((firstPath + row) / Factor.LANES);
                for (int date = 0; date < layout.dates().years.length; date++) {
                    int horizon = advanceTo(date);
                    for (int output = 0; horizon >= 0 && output < outputs.size(); output++) {
                        System.arraycopy(
                                outputs.get(output).values().apply(tallies),
                                0,
                                columns[output * layout.tenors().size() + horizon],
                                row,
                                Math.min(Factor.LANES, count - row));
                    }
                }
            }
        }

        private void start(long group) {
            market.start(group);
            tallies.forEach(CaseTally::start);
            random.select(group);
            random.fillNormals(credit.drawn);
            random.fillNormals(credit.scales);
            Arrays.setAll(credit.scales, lane -> layout.family().scaleAt(credit.scales[lane]));
        }

        /** Returns the horizon that the date is, or a negative number. */
        private int advanceTo(int date) {
            market.advanceTo(date);
            tallies.forEach(tally -> tally.value(date, market, terms));
            int measured = layout.dates().measured[date];
            if (measured < 0) {
                return measured;
            }
            if (layout.horizonOfDate().get(measured) < 0) {
                noteMotions(layout.dates().years[date]);
                tallies.forEach(tally -> tally.adjust(measured, credit));
            }
            return layout.horizonOfDate().get(measured);
        }

        private void noteMotions(double years) {
            double scale = 1 / Math.sqrt(years);
            for (int motion = 0; motion < credit.motions.length; motion++) {
                double[] values = ((Brownians.Motions) market.factor(CreditLinks.CREDIT)).of(motion);
                Arrays.setAll(credit.motions[motion], lane -> scale * values[lane]);
            }
        }

        /** The values are all there is to a path. */
        @Override
        public List<Listing> explain(long path) {
            return List.of();
        }
    }
}
