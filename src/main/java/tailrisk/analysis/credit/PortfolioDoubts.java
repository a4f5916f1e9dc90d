package tailrisk.analysis.credit;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import tailrisk.input.Problems;
import tailrisk.input.Spelling;

/** Warns of what is legal in a portfolio, but more often a slip that changes the result. */
final class PortfolioDoubts {
    private static final Pattern AFFECTS_RISK = Pattern.compile(
            "(?i)\\d ?(y|yr|m)\\b|(?<![a-z])(pd|rho|ccy|tenor)(?![a-z])|spread|hazard|loading|correl|direction|buy|sell|currency");

    /** A recovery or an LGD of 1% or less, as 0.4 under the unit percent gives. */
    private static final double TINY_SHARE = 0.01;

    private PortfolioDoubts() {}

    static void checkUnusedHeaders(List<String> unused, Problems problems) {
        List<String> suspects = unused.stream()
                .filter(header -> AFFECTS_RISK.matcher(header).find())
                .toList();
        if (!suspects.isEmpty()) {
            problems.warn("These portfolio columns are not used, though they look as if they bear on the risk: "
                    + Problems.examples(suspects)
                    + ". Name those that do under \"columns\". Amounts are taken to be in one currency");
        }
    }

    /** Takes the largest value of a column that has a unit. */
    static void checkShares(String column, double largest, Problems problems) {
        if (largest > 0 && largest <= TINY_SHARE) {
            problems.warn("No " + column + " is above 1%. If the column holds decimals, take its unit away");
        }
    }

    static void checkLookalikes(Collection<String> names, String consequence, Problems problems) {
        Map<String, String> bySpelling = new HashMap<>();
        Set<String> alike = new HashSet<>();
        for (String name : names) {
            String other = bySpelling.put(Spelling.normalise(name), name);
            if (other != null) {
                alike.addAll(List.of(name, other));
            }
        }
        if (!alike.isEmpty()) {
            problems.warn("Names that differ only in case or spacing " + consequence + ": " + Problems.examples(alike));
        }
    }
}
