package tailrisk.input;

/**
 * A fault of an earlier release that is mended in every edition. A run records the corrections that touched it. A
 * stored run of the same job that lacks one has the old, wrong result.
 */
public enum Correction {
    RATINGS_BELOW_CCC(true, "the ratings CC and C now take the nearest row of a matrix or a curve, such as Ca-C"),
    TWO_ROW_HEADER(true, "both rows of a two-row header are now read"),
    ROW_OF_UNITS(true, "a row of units under a header now applies to its columns"),
    UNPAID_INSTALMENTS(false, "the headlines of FROM_PORTFOLIO now count unpaid instalments");

    private final boolean changesPaths;
    private final String description;

    Correction(boolean changesPaths, String description) {
        this.changesPaths = changesPaths;
        this.description = description;
    }

    /** If not, only the summary differs, and the paths of an earlier run can still be replayed. */
    public boolean changesPaths() {
        return changesPaths;
    }

    public String description() {
        return description;
    }
}
