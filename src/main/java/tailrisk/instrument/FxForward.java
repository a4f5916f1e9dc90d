package tailrisk.instrument;

import java.util.stream.DoubleStream;

/**
 * An agreement to buy a foreign amount for the base currency. Once it has matured, both amounts are held as cash.
 *
 * @param notional in the foreign currency; negative if that is sold
 * @param strike what is paid for a foreign unit
 */
public record FxForward(double notional, double strike, double maturity) implements Derivative {
    @Override
    public DoubleStream paymentTimes() {
        return DoubleStream.empty();
    }

    @Override
    public DoubleStream flowTimes() {
        return DoubleStream.of(maturity);
    }

    @Override
    public void value(double horizon, Standing issuer, Claims claims) {
        if (Schedule.isPast(maturity, horizon)) {
            claims.cash(notional);
            claims.inBaseCurrency().cash(-notional * strike);
        }
        valueRemaining(horizon, claims);
    }

    @Override
    public void valueRemaining(double horizon, Claims claims) {
        if (!Schedule.isPast(maturity, horizon)) {
            claims.zeroBond(maturity - horizon, notional);
            claims.inBaseCurrency().zeroBond(maturity - horizon, -notional * strike);
        }
    }
}
