package tailrisk.credit.sweep;

/**
 * The scales and factors of the cell in hand, by column. A cell's paths lie too far apart in the batch to stay in the
 * cache, so their values are gathered when the first name asks for them. Not thread-safe.
 */
final class CellValues {
    private final FactorBatch batch;
    private final float[][] factors;
    private double[] scales = {};

    /** Counts the cells that were entered. The two fields after it say in which of them each array was filled. */
    private long cell;

    private final long[] cellOfFactor;
    private long cellOfScales;

    private int firstColumn;
    private int columns;

    CellValues(FactorBatch batch) {
        this.batch = batch;
        factors = new float[batch.cells.spread.length][0];
        cellOfFactor = new long[factors.length];
    }

    void enter(int first, int count) {
        cell++;
        firstColumn = first;
        columns = count;
    }

    float[] factor(int factor) {
        if (cellOfFactor[factor] != cell) {
            gatherFactor(factor);
        }
        return factors[factor];
    }

    double[] scales() {
        if (cellOfScales != cell) {
            gatherScales();
        }
        return scales;
    }

    private void gatherFactor(int factor) {
        cellOfFactor[factor] = cell;
        factors[factor] = factors[factor].length < columns ? new float[columns] : factors[factor];
        for (int column = 0; column < columns; column++) {
            factors[factor][column] = batch.values[factor][batch.cells.paths[firstColumn + column]];
        }
    }

    private void gatherScales() {
        cellOfScales = cell;
        scales = scales.length < columns ? new double[columns] : scales;
        for (int column = 0; column < columns; column++) {
            scales[column] = batch.scale(batch.cells.paths[firstColumn + column]);
        }
    }
}
