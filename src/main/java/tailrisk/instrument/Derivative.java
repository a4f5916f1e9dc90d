package tailrisk.instrument;

/** A contract with a counterparty, whose default is the business of the exposure analysis. */
public interface Derivative extends Instrument {
    double notional();

    /** In years from today. */
    double maturity();

    /** The value of the payments after the horizon alone. */
    void valueRemaining(double horizon, Claims claims);
}
