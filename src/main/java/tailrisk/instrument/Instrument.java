package tailrisk.instrument;

import java.util.stream.DoubleStream;

/** A position's terms. Its notional is negative if it is short. Times are years from today. */
public interface Instrument {
    /** Its value at a horizon, with the payments up to then at their face amounts. */
    void value(double horizon, Standing issuer, Claims claims);

    /** The times at which it matters whether the issuer has defaulted yet. */
    DoubleStream paymentTimes();
}
