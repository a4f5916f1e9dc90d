package tailrisk.instrument;

import java.util.stream.DoubleStream;

/**
 * Shares or fund units, by their value today. They move with a price factor, and are worthless once the issuer defaults.
 *
 * @param factor empty to hold the price fixed
 */
public record Holding(double notional, String factor) implements Instrument {
    @Override
    public DoubleStream paymentTimes() {
        return DoubleStream.empty();
    }

    @Override
    public void value(double horizon, Standing issuer, Claims claims) {
        if (issuer.misses(horizon)) {
            return;
        }
        if (factor.isEmpty()) {
            claims.cash(notional);
        } else {
            claims.invested(factor, notional);
        }
    }
}
