package tailrisk.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;

/**
 * A base case and its named variants as one simulation, path for path. A variant's measures get its name and a dot in
 * front. If they have attributions, those must have the same groupings.
 */
public final class SideBySide implements Simulation {
    private static final long serialVersionUID = 1L;

    private final Simulation[] cases;
    private final Series[] series;
    private final Ratio[] ratios;
    private final Difference[] differences;
    private final int[] caseOfSeries;
    private final int[] firstSeries;

    public SideBySide(Simulation base, Map<String, Simulation> variants) {
        List<Simulation> all = new ArrayList<>(List.of(base));
        List<Series> named = new ArrayList<>(base.series());
        List<Ratio> allRatios = new ArrayList<>(base.ratios());
        List<Difference> allDifferences = new ArrayList<>(base.differences());
        variants.forEach((name, variant) -> {
            all.add(variant);
            int first = named.size();
            variant.ratios()
                    .forEach(one -> allRatios.add(new Ratio(
                            name + "." + one.measure(),
                            first + one.numerator(),
                            first + one.denominator(),
                            one.scale())));
            variant.differences()
                    .forEach(one -> allDifferences.add(
                            new Difference(name + "." + one.measure(), first + one.base(), first + one.variant())));
            variant.series().forEach(one -> named.add(seriesOf(name, one)));
        });
        cases = all.toArray(Simulation[]::new);
        series = named.toArray(Series[]::new);
        ratios = allRatios.toArray(Ratio[]::new);
        differences = allDifferences.toArray(Difference[]::new);
        caseOfSeries = new int[series.length];
        firstSeries = new int[cases.length + 1];
        for (int at = 0; at < cases.length; at++) {
            firstSeries[at + 1] = firstSeries[at] + cases[at].series().size();
            Arrays.fill(caseOfSeries, firstSeries[at], firstSeries[at + 1], at);
        }
    }

    /** What a variant's series is called in the results. */
    public static Series seriesOf(String variant, Series own) {
        return new Series(variant + "." + own.measure(), own.tenor(), own.kind());
    }

    @Override
    public List<Series> series() {
        return List.of(series);
    }

    @Override
    public Sampler newSampler() {
        List<Sampler> samplers =
                Arrays.stream(cases).map(Simulation::newSampler).toList();
        return new Sampler() {
            @Override
            public void fill(long firstPath, int count, double[][] columns) {
                for (int at = 0; at < cases.length; at++) {
                    samplers.get(at)
                            .fill(firstPath, count, Arrays.copyOfRange(columns, firstSeries[at], firstSeries[at + 1]));
                }
            }

            @Override
            public List<Listing> explain(long path) {
                return samplers.get(0).explain(path);
            }
        };
    }

    @Override
    public Optional<Attribution> attribution() {
        return cases[0].attribution().map(base -> new Combined());
    }

    @Override
    public OptionalInt weightOf(int series) {
        return beside(series, cases[caseOfSeries[series]].weightOf(own(series)));
    }

    @Override
    public OptionalInt sensitivityOf(int series) {
        return beside(series, cases[caseOfSeries[series]].sensitivityOf(own(series)));
    }

    @Override
    public List<Ratio> ratios() {
        return List.of(ratios);
    }

    @Override
    public List<Difference> differences() {
        return List.of(differences);
    }

    @Override
    public Optional<Batches> batches() {
        return Arrays.stream(cases).flatMap(one -> one.batches().stream()).findFirst();
    }

    private int own(int series) {
        return series - firstSeries[caseOfSeries[series]];
    }

    /** The index here of another series of the same case. */
    private OptionalInt beside(int series, OptionalInt other) {
        return other.isPresent() ? OptionalInt.of(other.getAsInt() + series - own(series)) : other;
    }

    private final class Combined implements Attribution {
        private final List<Attribution> each =
                Arrays.stream(cases).map(one -> one.attribution().orElseThrow()).toList();

        @Override
        public List<Grouping> groupings() {
            return each.get(0).groupings();
        }

        @Override
        public boolean hasGains() {
            return each.stream().anyMatch(Attribution::hasGains);
        }

        @Override
        public Splitter newSplitter() {
            List<Splitter> splitters =
                    each.stream().map(Attribution::newSplitter).toList();
            return (path, series, sink) -> splitters.get(caseOfSeries[series]).split(path, own(series), sink);
        }

        @Override
        public boolean covers(int series) {
            return each.get(caseOfSeries[series]).covers(own(series));
        }

        @Override
        public boolean averagesOwnDefaults() {
            return each.stream().allMatch(Attribution::averagesOwnDefaults);
        }

        @Override
        public Averager newAverager() {
            Map<Integer, Averager> byCase = new HashMap<>();
            IntFunction<Averager> of = series -> byCase.computeIfAbsent(
                    caseOfSeries[series], at -> each.get(at).newAverager());
            return new Averager() {
                @Override
                public Outcomes outcomesOf(int series) {
                    return of.apply(series).outcomesOf(own(series));
                }

                @Override
                public void replay(int series, long[] paths, double[] shortfalls, IntConsumer visitor) {
                    of.apply(series).replay(own(series), paths, shortfalls, visitor);
                }
            };
        }

        @Override
        public boolean isCertain(int series) {
            return each.get(caseOfSeries[series]).isCertain(own(series));
        }

        @Override
        public OptionalDouble expectedLoss(int series, int grouping, int group) {
            return each.get(caseOfSeries[series]).expectedLoss(own(series), grouping, group);
        }

        @Override
        public OptionalDouble standaloneEs(int series, int grouping, int group, double level) {
            return each.get(caseOfSeries[series]).standaloneEs(own(series), grouping, group, level);
        }

        @Override
        public OptionalInt lossEvent(int series) {
            return beside(series, each.get(caseOfSeries[series]).lossEvent(own(series)));
        }

        @Override
        public boolean hasRecoveries() {
            return each.stream().anyMatch(Attribution::hasRecoveries);
        }

        @Override
        public Optional<Recovery> recovery(int series, int grouping, int group) {
            return each.get(caseOfSeries[series]).recovery(own(series), grouping, group);
        }
    }
}
