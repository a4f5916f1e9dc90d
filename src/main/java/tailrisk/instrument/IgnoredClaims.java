package tailrisk.instrument;

/** Receives the claims that a valuation has no use for. */
enum IgnoredClaims implements Claims {
    ALL;

    @Override
    public void cash(double amount) {}

    @Override
    public void zeroBond(double tenor, double amount) {}

    @Override
    public void accrued(double from, double to, double amount) {}

    @Override
    public void invested(String factor, double amount) {}
}
