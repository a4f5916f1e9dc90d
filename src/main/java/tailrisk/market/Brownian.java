package tailrisk.market;

import java.util.Arrays;
import java.util.function.Function;
import tailrisk.numerics.RandomStream;

/** A standard Brownian motion. It carries the credit factor, so that a job can correlate that with the market. */
public record Brownian() implements Factor {
    @Override
    public Drivers drivers() {
        return Drivers.ONE;
    }

    @Override
    public Paths newPaths(RandomStream own, Function<String, Paths> inputs) {
        double[] values = new double[LANES];
        return new Paths() {
            @Override
            public void start() {
                Arrays.fill(values, 0);
            }

            @Override
            public void advance(double time, double length, double[][] shocks) {
                Columns.addScaled(values, 1, shocks[0]);
            }

            @Override
            public double[] values() {
                return values;
            }
        };
    }
}
