package tailrisk.input;

/**
 * What edition 2 of a job does otherwise than edition 1. This list is the one place that ties a behaviour to an edition.
 * The readers of a job ask {@link Inputs#follows}, and hand the models plain parameters.
 */
public enum Convention {
    /** A name's defaults are drawn from streams of its own, which what-ifs and averaged contributions rest on. */
    DRAWS_BY_NAME,
    /** The market's normals and equity shocks come from formulas that suit vector code. */
    MARKET_IN_VECTORS,
    /** Start dates, a running period with its fixing, a frequency for each leg, and the end-of-month rule. */
    TRADED_SCHEDULES,
    /** Floating interest that has accrued by a horizon is compounded, and not linear in the short rate. */
    COMPOUNDED_ACCRUAL,
    /** Hazards are bootstrapped with the recovery that the model pays, so that names reprice their CDS quotes. */
    QUOTES_REPRICED,
    /** Stresses reach bond funds, equity and downgrades. */
    WHOLE_STRESSES,
    /** A bond fund can follow a point on a curve. */
    FUNDS_ON_CURVES,
    /** An equity index also moves within its periods. */
    PARTS_OF_PERIODS,
    /** One credit factor serves every horizon of a path, so a default is never undone. */
    FINAL_DEFAULT,
    /** A recovery moves with the factors themselves, whatever the sign of the name's loadings. */
    RECOVERY_WITH_FACTORS,
    /** Importance sampling also aims at the levels that limits name. */
    SAMPLING_AIMS_AT_LIMITS,
    /** Survival probabilities count in a table that has other columns of default risk too. */
    SURVIVAL_BESIDE_OTHER_RISKS,
    /** Positions are ordered by their numbers, and not by a text that depends on the JDK. */
    POSITIONS_IN_ORDER_OF_TERMS,
    /** A default-loss book may have repayments, commitments, pools and regulatory classes. */
    LOAN_TERMS,

    /** Revaluation and exposure take many factors, the t copula and random recoveries, and revaluation takes what-ifs. */
    FULL_CREDIT_MODEL,
    /** A bond is valued at its quoted price and on its day count. */
    MARKET_PRICES,
    /** Credit spreads can follow market factors. */
    MOVING_SPREADS,
    /** Amounts are converted at given or simulated exchange rates. */
    SEVERAL_CURRENCIES,
    /** Exposure allows for collateral and one's own default, takes stresses, and gives the first year's means. */
    FULL_EXPOSURE,
    /** A book whose column of currencies holds several is refused, unless the job has exchange rates. */
    ONE_CURRENCY;

    /** The edition of a job that names none. */
    public static final int FIRST_EDITION = 1;

    public static final int LATEST_EDITION = 2;

    /** The end of an error about a key or a column that the first edition lacks. */
    public static final String NEEDS_LATEST = "it needs \"edition\": " + LATEST_EDITION;

    boolean holdsIn(int edition) {
        return edition >= LATEST_EDITION;
    }
}
