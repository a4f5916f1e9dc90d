package tailrisk.instrument;

import java.util.stream.DoubleStream;

/** A contract with a counterparty, whose default is the business of the exposure analysis. */
public interface Derivative extends Instrument {
    double notional();

    /** In years from today. */
    double maturity();

    /** When it pays or receives, in any order. */
    DoubleStream flowTimes();

    /** The value of the payments after the horizon alone. */
    void valueRemaining(double horizon, Claims claims);
}
