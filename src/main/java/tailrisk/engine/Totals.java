package tailrisk.engine;

import java.util.List;
import java.util.stream.Stream;
import tailrisk.simulation.RunSettings;
import tailrisk.simulation.Series;

/**
 * All that the passes over the paths have found. The tables follow from it.
 *
 * @param exceedances cuts at the losses that the job names
 * @param sums of each tail's cut, and then of each exceedance
 */
record Totals(
        Moments moments,
        List<Tail> tails,
        List<Quantile> quantiles,
        List<Cut> exceedances,
        CutSums sums,
        Histograms histograms) {
    static Totals of(PathBlocks blocks, Moments moments, RunSettings settings) {
        List<Series> series = blocks.simulation().series();
        QuantileSearch.Found found = new QuantileSearch(blocks, moments, settings.levels()).find();
        List<Sample> withDistribution = blocks.samples().stream()
                .filter(sample ->
                        sample.isWhole() && series.get(sample.series()).hasDistribution())
                .toList();
        List<Cut> exceedances = withDistribution.stream()
                .filter(sample -> series.get(sample.series()).isLoss())
                .flatMap(sample -> settings.exceedances().stream().map(loss -> Cut.above(sample, loss)))
                .toList();
        List<Cut> cuts = Stream.concat(found.tails().stream().map(Tail::cut), exceedances.stream())
                .toList();
        BlockAggregate.Factory<BothAggregates<CutSums, Histograms>> pass =
                BothAggregates.factory(CutSums.factory(cuts), Histograms.factory(withDistribution, moments));
        BothAggregates<CutSums, Histograms> both = withDistribution.isEmpty() ? pass.empty() : blocks.aggregate(pass);
        return new Totals(moments, found.tails(), found.others(), exceedances, both.first(), both.second());
    }

    /** The columns that describe all the weights of a sample. */
    Cells weightsOf(Sample sample) {
        return new Cells()
                .put("n", (double) sample.paths())
                .put("w", moments.sum(sample.index(), "w"))
                .put("ww", moments.sum(sample.index(), "ww"));
    }

    /** The columns that describe a tail. */
    Cells columnsOf(int tail) {
        Cells cells = new Cells()
                .put("tail_paths", tails.get(tail).tailPaths())
                .put("tie_share", sums.tieShare(tail, tails.get(tail).tailPaths()));
        CutSums.SUMS.forEach(name -> cells.put(name, sums.sum(tail, name)));
        return cells;
    }

    double effectivePaths(int tail) {
        return sums.effectivePaths(tail, tails.get(tail).tailPaths());
    }
}
