package tailrisk.analysis.scenarios;

import java.io.Serializable;
import tailrisk.market.Factor;
import tailrisk.market.RateFactor.RatePaths;
import tailrisk.market.RateFactor.ZeroBond;
import tailrisk.numerics.Exponential;

/**
 * A measure that is read off a factor's paths at each horizon.
 *
 * @param start for a forward rate, the years from the horizon until its period starts
 * @param tenor the years of the bond or of the rate's period
 */
record Output(String measure, String factor, Quantity quantity, double start, double tenor) implements Serializable {
    enum Quantity {
        VALUE,
        DISCOUNT,
        ZERO_BOND,
        /** Continuously compounded. */
        ZERO_RATE,
        /** Simply compounded, as EURIBOR is. */
        FORWARD_RATE
    }

    /** Writes a group's values at the time that its paths have reached. */
    interface Reader {
        void read(double time, double[] out);
    }

    Reader readerOn(Factor.Paths paths) {
        return switch (quantity) {
            case VALUE -> (time, out) -> System.arraycopy(paths.values(), 0, out, 0, out.length);
            case DISCOUNT -> (time, out) -> exponentiate(((RatePaths) paths).accrued(), -1, out);
            case ZERO_BOND -> bondPrices(((RatePaths) paths).zeroBond(tenor));
            case ZERO_RATE -> zeroRates(((RatePaths) paths).zeroBond(tenor));
            case FORWARD_RATE ->
                forwardRates(((RatePaths) paths).zeroBond(start), ((RatePaths) paths).zeroBond(start + tenor));
        };
    }

    private static void exponentiate(double[] logs, double sign, double[] out) {
        for (int lane = 0; lane < out.length; lane++) {
            out[lane] = Exponential.exp(sign * logs[lane]);
        }
    }

    private static Reader bondPrices(ZeroBond bond) {
        return (time, out) -> {
            bond.logPrices(time, out);
            exponentiate(out, 1, out);
        };
    }

    private Reader zeroRates(ZeroBond bond) {
        return (time, out) -> {
            bond.logPrices(time, out);
            for (int lane = 0; lane < out.length; lane++) {
                out[lane] /= -tenor;
            }
        };
    }

    private Reader forwardRates(ZeroBond near, ZeroBond far) {
        double[] farLogs = new double[Factor.LANES];
        return (time, out) -> {
            near.logPrices(time, out);
            far.logPrices(time, farLogs);
            for (int lane = 0; lane < out.length; lane++) {
                out[lane] = (Exponential.exp(out[lane] - farLogs[lane]) - 1) / tenor;
            }
        };
    }
}
