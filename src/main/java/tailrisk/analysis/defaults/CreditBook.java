package tailrisk.analysis.defaults;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import tailrisk.analysis.credit.FactorReader;
import tailrisk.analysis.credit.PortfolioColumns;
import tailrisk.credit.FactorLoadings;
import tailrisk.input.Spelling;
import tailrisk.numerics.DecimalScale;
import tailrisk.numerics.IntegratedRate;
import tailrisk.simulation.Grouping;

/** A portfolio in primitive arrays. Entities are in order of name, and an entity's positions in order of maturity. */
public final class CreditBook implements Serializable {
    private static final long serialVersionUID = 1L;

    final DecimalScale scale;
    private final Grouping[] groupings;
    private final int[] firstPosition;
    private final FactorLoadings loadings;
    private final double[] notionals;
    private final double[] recoveryRows;
    private final IntegratedRate.Packed hazards;
    private final long[] lossUnits;
    private final double[] maturities;
    private final long[] identities;

    /** Takes the positions in any order, and the names of their labels. */
    CreditBook(
            List<Position> unsorted,
            List<String> labelNames,
            Function<List<FactorReader.Dependence>, FactorLoadings> loadingsOf,
            DoubleUnaryOperator rowOfRecovery) {
        List<Position> positions =
                unsorted.stream().sorted(Position.CANONICAL_ORDER).toList();
        List<BigDecimal> losses = positions.stream().map(Position::loss).toList();
        scale = DecimalScale.fitting(losses);
        lossUnits = losses.stream().mapToLong(scale::toUnits).toArray();
        maturities = positions.stream().mapToDouble(Position::maturity).toArray();
        notionals = positions.stream().mapToDouble(Position::notional).toArray();
        recoveryRows = positions.stream()
                .mapToDouble(Position::recovery)
                .map(rowOfRecovery)
                .toArray();

        List<String> names =
                positions.stream().map(position -> position.entity().name()).toList();
        firstPosition = IntStream.rangeClosed(0, names.size())
                .filter(at -> at == 0 || at == names.size() || !names.get(at).equals(names.get(at - 1)))
                .toArray();
        List<Position.Entity> entities = Arrays.stream(firstPosition, 0, firstPosition.length - 1)
                .mapToObj(first -> positions.get(first).entity())
                .toList();
        loadings = loadingsOf.apply(
                entities.stream().map(Position.Entity::dependence).toList());
        identities = entities.stream().mapToLong(Position.Entity::identity).toArray();
        hazards = new IntegratedRate.Packed(
                entities.stream().map(Position.Entity::hazard).toList());

        List<Grouping> all = new ArrayList<>(List.of(Grouping.of(PortfolioColumns.ENTITY, names)));
        for (int label = 0; label < labelNames.size(); label++) {
            int column = label;
            all.add(Grouping.of(
                    labelNames.get(label),
                    positions.stream()
                            .map(position -> position.labels().get(column))
                            .toList()));
        }
        groupings = all.toArray(Grouping[]::new);
    }

    /** Of positions. The first is by entity, and its groups are numbered as the entities are. */
    public List<Grouping> groupings() {
        return List.of(groupings);
    }

    public int entities() {
        return firstPosition.length - 1;
    }

    public int positions() {
        return lossUnits.length;
    }

    public String name(int entity) {
        return groupings[0].label(entity);
    }

    /** What keys the random streams of an entity. */
    long identity(int entity) {
        return identities[entity];
    }

    public DecimalScale scale() {
        return scale;
    }

    public int entityNamed(String name) {
        return groupings[0].groupLabelled(name);
    }

    public int entityOf(int position) {
        return groupings[0].groupOf(position);
    }

    FactorLoadings loadings() {
        return loadings;
    }

    public String description() {
        return Spelling.count(positions(), "position", "positions") + " on "
                + Spelling.count(entities(), "entity", "entities");
    }

    /** Negative for a position that gains on default. */
    public double notional(int position) {
        return notionals[position];
    }

    /** Its row in a {@link RecoveryTable}. */
    double recoveryRow(int position) {
        return recoveryRows[position];
    }

    public double amountOf(long lossUnits) {
        return scale.toAmount(lossUnits);
    }

    public IntegratedRate hazard(int entity) {
        return hazards.get(entity);
    }

    /** An entity's positions run from this up to that of the next entity. */
    int firstPosition(int entity) {
        return firstPosition[entity];
    }

    long lossUnits(int position) {
        return lossUnits[position];
    }

    /** At its own recovery. */
    public double loss(int position) {
        return scale.toAmount(lossUnits[position]);
    }

    public double maturity(int position) {
        return maturities[position];
    }

    /** When the book's last exposure to an entity ends. */
    double lastMaturity(int entity) {
        return maturities[firstPosition[entity + 1] - 1];
    }
}
