package tailrisk.credit;

import java.io.Serializable;
import tailrisk.numerics.Exponential;
import tailrisk.numerics.SmoothTable;

/**
 * Random recovery rates. An entity in default draws y = correlation x its index + an independent normal, scaled to unit
 * variance, and all its positions recover at that quantile of their laws.
 */
public final class RandomRecovery implements Serializable {
    /** How many values of y a {@link #givenDefault} law has. */
    public static final int NODES = RecoveryTable.NODES;

    private static final long serialVersionUID = 1L;
    private static final double LEAST_CHANCE = 1e-280;

    private final RecoveryTable table;
    private final double correlation;
    private final double noiseWeight;

    public RandomRecovery(RecoveryTable table, double correlation) {
        this.table = table;
        this.correlation = correlation;
        noiseWeight = GaussianCopula.residualWeightOf(correlation);
    }

    public double normalOf(double index, double noise) {
        return correlation * index + noiseWeight * noise;
    }

    public double rate(double row, double normal) {
        return table.at(row, normal);
    }

    public double rateAtNode(double row, int node) {
        return table.at(row, RecoveryTable.normalAt(node));
    }

    /** The probability of each node of y, given that a name with this positive cumulative hazard has defaulted. */
    public double[] givenDefault(CopulaFamily family, double hazard, double beta) {
        double link = correlation * beta;
        double rest = GaussianCopula.residualDivisorOf(link);
        double threshold = family.threshold(hazard);
        // The chance of default is smooth in y unless the link is nearly perfect, so few evaluations will do.
        int cells = (int) Math.min(NODES - 1, 16 + 64 * Math.abs(link) / rest);
        SmoothTable logChance = new SmoothTable(
                y -> StrictMath.log(LEAST_CHANCE + family.chanceBelow(threshold, -link * y, rest)),
                -RecoveryTable.REACH,
                RecoveryTable.REACH,
                cells);
        double[] chances = new double[NODES];
        double total = 0;
        for (int node = 0; node < NODES; node++) {
            chances[node] =
                    RecoveryTable.probabilityOf(node) * Exponential.exp(logChance.at(RecoveryTable.normalAt(node)));
            total += chances[node];
        }
        for (int node = 0; node < NODES; node++) {
            chances[node] /= total;
        }
        return chances;
    }
}
