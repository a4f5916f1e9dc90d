package tailrisk.testing;

import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The reference books of the credit literature. */
public final class PublishedBooks {
    private PublishedBooks() {}

    /** Glasserman and Li (2005), section 6: a market factor, ten industries and ten regions. */
    public static String glassermanLi() {
        StringBuilder book = new StringBuilder("entity,sector,region,lgd,notional,pd\n");
        for (int k = 1; k <= 1000; k++) {
            book.append(String.format(
                    Locale.ROOT,
                    "N%d,I%d,R%d,1,%.12f,%.12f\n",
                    k,
                    (k - 1) / 100,
                    (k - 1) % 100 / 10,
                    1 + 99.0 * (k - 1) / 999,
                    0.01 * (1 + Math.sin(16 * Math.PI * k / 1000))));
        }
        return book.toString();
    }

    /** Names of one notional, with a hazard of 1% and a recovery of 40%. */
    public static String hullWhite(int names) {
        return IntStream.range(0, names)
                .mapToObj(name -> "N" + name + ",100,0.4,0.01\n")
                .collect(Collectors.joining("", "entity,notional,recovery,hazard\n", ""));
    }
}
