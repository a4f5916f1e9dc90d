package tailrisk.credit;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A Gaussian or Student-t copula on any number of factors, arranged for {@link DefaultSampler}.
 *
 * <p>Names are stored in <em>slots</em>: cluster by cluster, and within a cluster as a {@link GaussianCopula} on the
 * bound of their indices would store them. A name that cannot default has no slot.
 */
public final class FactorCopula implements Serializable {
    private static final long serialVersionUID = 1L;

    final CopulaFamily family;

    /** By slot. */
    final FactorLoadings loadings;

    /** Three to a slot, side by side for the cache: the weight of the residual, beta and the threshold. */
    final double[] terms;

    final IndexBound[] clusters;

    /** By cluster. */
    final Envelope[][] buckets;

    /** By bucket, over all clusters: the slot after its last, and its number of names. */
    final int[] bucketEnds;

    final double[] bucketSizes;

    /** Whether every index is factor 0. */
    final boolean hasOneIndex;

    private final int[] nameInSlot;

    private FactorCopula(
            FactorLoadings byName,
            CopulaFamily family,
            List<int[]> members,
            List<GaussianCopula> arranged,
            IntToDoubleFunction thresholdOfName) {
        this.family = family;
        nameInSlot = IntStream.range(0, members.size())
                .flatMap(cluster -> IntStream.range(0, arranged.get(cluster).slots())
                        .map(slot -> members.get(cluster)[arranged.get(cluster).nameIn(slot)]))
                .toArray();
        loadings = byName.select(nameInSlot);
        double[] beta = Arrays.stream(nameInSlot).mapToDouble(byName::beta).toArray();
        double[] threshold =
                Arrays.stream(nameInSlot).mapToDouble(thresholdOfName).toArray();
        terms = IntStream.range(0, beta.length)
                .boxed()
                .flatMapToDouble(
                        at -> DoubleStream.of(GaussianCopula.residualWeightOf(beta[at]), beta[at], threshold[at]))
                .toArray();
        hasOneIndex =
                loadings.factors() == 1 && Arrays.stream(loadings.coefficient).allMatch(term -> term == 1);
        clusters = members.stream().map(names -> new IndexBound(byName, names)).toArray(IndexBound[]::new);
        buckets = new Envelope[clusters.length][];
        int slot = 0;
        for (int cluster = 0; cluster < clusters.length; cluster++) {
            buckets[cluster] = arranged.get(cluster).buckets.clone();
            for (int bucket = 0; bucket < buckets[cluster].length; bucket++) {
                int end = slot + buckets[cluster][bucket].names();
                buckets[cluster][bucket] = IntStream.range(slot, end)
                        .mapToObj(member -> Envelope.ofName(threshold[member], beta[member]))
                        .reduce(Envelope.EMPTY, Envelope::union);
                slot = end;
            }
        }
        bucketEnds =
                Stream.of(buckets).flatMap(Stream::of).mapToInt(Envelope::names).toArray();
        bucketSizes = Arrays.stream(bucketEnds).asDoubleStream().toArray();
        Arrays.parallelPrefix(bucketEnds, Integer::sum);
    }

    /**
     * The copula of a book.
     *
     * @param hazards each name's cumulative hazard at the last time that its default matters, from 0 to infinity
     */
    public static FactorCopula of(FactorLoadings loadings, double[] hazards, CopulaFamily family) {
        List<int[]> members = Clustering.of(loadings, hazards);
        List<GaussianCopula> arranged = members.stream()
                .map(names -> GaussianCopula.of(
                        Arrays.stream(names).mapToDouble(loadings::beta).toArray(),
                        Arrays.stream(names).mapToDouble(name -> hazards[name]).toArray()))
                .toList();
        return new FactorCopula(loadings, family, members, arranged, name -> family.threshold(hazards[name]));
    }

    /** The same copula, slot for slot. */
    static FactorCopula of(GaussianCopula copula) {
        int names = IntStream.range(0, copula.slots()).map(copula::nameIn).max().orElse(-1) + 1;
        double[] betas = new double[names];
        double[] thresholds = new double[names];
        for (int slot = 0; slot < copula.slots(); slot++) {
            betas[copula.nameIn(slot)] = copula.loading[slot];
            thresholds[copula.nameIn(slot)] = copula.threshold[slot];
        }
        List<int[]> members =
                names == 0 ? List.of() : List.of(IntStream.range(0, names).toArray());
        return new FactorCopula(
                FactorLoadings.oneFactor(betas),
                CopulaFamily.gaussian(),
                members,
                List.of(copula),
                name -> thresholds[name]);
    }

    /** How many independent normals set the state of a path: those of the factors, and then that of any scale. */
    public int dimensions() {
        return loadings.factors() + (family.hasScale() ? 1 : 0);
    }

    public int slots() {
        return nameInSlot.length;
    }

    public int nameIn(int slot) {
        return nameInSlot[slot];
    }
}
