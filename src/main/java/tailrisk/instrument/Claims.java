package tailrisk.instrument;

/** Receives an instrument's value at a horizon, as amounts of a few things whose prices the market gives. */
public interface Claims {
    void cash(double amount);

    /** Paid this many years after the horizon, free of credit risk. */
    void zeroBond(double tenor, double amount);

    /** An amount that has earned the short rate between two times, neither after the horizon. */
    void accrued(double from, double to, double amount);

    /** An amount invested today in a price factor. */
    void invested(String factor, double amount);

    /**
     * Receives once more the claims that were discounted by the issuer's spread over some years. If that spread has risen by
     * d since today, each of them changes by exp(-d x years) - 1 times its value. By default spreads do not move.
     */
    default Claims atSpreadOver(double years) {
        return IgnoredClaims.ALL;
    }

    /** Receives amounts in the job's base currency, where all others are in the instrument's own. */
    default Claims inBaseCurrency() {
        return this;
    }
}
