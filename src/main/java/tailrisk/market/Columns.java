package tailrisk.market;

/** Loops over a group's lanes, in forms that the JIT turns into vector code. */
final class Columns {
    private Columns() {}

    static void addScaled(double[] total, double weight, double[] column) {
        for (int lane = 0; lane < total.length; lane++) {
            total[lane] += weight * column[lane];
        }
    }

    static void setScaled(double[] target, double weight, double[] column) {
        for (int lane = 0; lane < target.length; lane++) {
            target[lane] = weight * column[lane];
        }
    }
}
