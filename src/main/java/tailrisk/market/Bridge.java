package tailrisk.market;

/**
 * Turns the shocks of each step into draws given where one Brownian motion ends. That motion's increment becomes the
 * step of a Brownian bridge, and every other shock moves by its regression on the increment.
 */
final class Bridge {
    private final int pinnedShock;
    private final double endTime;

    /** By lane: how far the motion has yet to go. */
    private final double[] distances = new double[Factor.LANES];

    private final double[] changes = new double[Factor.LANES];

    /** From time 0, to the standard normals times the root of the end time. */
    Bridge(int pinnedShock, double endTime, double[] standardNormals) {
        this.pinnedShock = pinnedShock;
        this.endTime = endTime;
        Columns.setScaled(distances, Math.sqrt(endTime), standardNormals);
    }

    /** Adjusts the shocks of the step that ends at a time, which is no later than the end. */
    void condition(double time, double length, ShockMix mix, double[][] shocks) {
        double timeAfter = Math.max(0, endTime - time);
        double timeLeft = timeAfter + length;
        Columns.setScaled(changes, length / timeLeft, distances);
        Columns.addScaled(changes, Math.sqrt(timeAfter / timeLeft) - 1, shocks[pinnedShock]);
        for (int shock = 0; shock < shocks.length; shock++) {
            Columns.addScaled(shocks[shock], mix.covariance(shock, pinnedShock) / length, changes);
        }
        Columns.addScaled(distances, -1, shocks[pinnedShock]);
    }
}
