package tailrisk.instrument;

import java.util.Arrays;

/** {@link Amortisation#balances} for one path after another, with the same bits. It works on all months at once. Not thread-safe. */
public final class Balances {
    /** By binary digit of the payments left, from the highest down, and then by their number: 1 if that digit is set. */
    private final double[][] digits;

    /** By the number of payments left. */
    private final double[] rates;

    private final double[] sums;

    public Balances(int longestTerm) {
        digits = new double[Integer.SIZE - Integer.numberOfLeadingZeros(longestTerm)][longestTerm + 1];
        for (int digit = 0; digit < digits.length; digit++) {
            int shift = digits.length - 1 - digit;
            Arrays.setAll(digits[digit], left -> (left >> shift) & 1);
        }
        rates = new double[longestTerm + 1];
        sums = new double[longestTerm + 1];
    }

    /** Writes what is left of a loan of 1 after 0 to {@code term} months. The rates are by month, from 0. */
    public void fill(double[] monthlyRates, int term, double[] balances) {
        for (int month = 0; month < term; month++) {
            rates[term - month] = monthlyRates[month];
        }
        // A sum stays 0 until its first digit that is set, which makes it 1.
        Arrays.fill(sums, 0);
        for (double[] digit : digits) {
            addDigit(digit, term);
        }
        invert(term);
        double balance = 1;
        balances[0] = balance;
        for (int month = 0; month < term; month++) {
            double share = sums[term - month];
            // At an absurd rate a sum overflows, and a digit of 0 times that is not a number.
            balance -= balance * (share > 0 ? share : Amortisation.repaidShare(monthlyRates[month], term - month));
            balances[month + 1] = balance;
        }
    }

    /** In two loops, since the JIT makes vector code only of short ones. */
    private void addDigit(double[] digit, int term) {
        for (int left = 0; left <= term; left++) {
            sums[left] *= 2 + rates[left] * sums[left];
        }
        for (int left = 0; left <= term; left++) {
            sums[left] += digit[left] * (1 + rates[left] * sums[left]);
        }
    }

    private void invert(int term) {
        for (int left = 0; left <= term; left++) {
            sums[left] = 1 / sums[left];
        }
    }
}
