package tailrisk.instrument;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * A repayment loan whose level payment is reset every month, so that it ends at its term whatever the rate does.
 *
 * <p>With the monthly rate i and n payments left, a month repays the share 1 / S of the balance, where S = 1 + (1 + i) +
 * ... + (1 + i)^(n - 1). S is built by doubling, with no division by i, so rates of zero and below need no special case,
 * and the last payment leaves exactly nothing.
 */
public final class Amortisation {
    private Amortisation() {}

    /** The share of the balance that this month's payment repays. The payment is that plus the rate. */
    public static double repaidShare(double monthlyRate, int paymentsLeft) {
        double sum = 1;
        for (int bit = Integer.highestOneBit(paymentsLeft) >> 1; bit > 0; bit >>= 1) {
            sum *= 2 + monthlyRate * sum;
            if ((paymentsLeft & bit) != 0) {
                sum += 1 + monthlyRate * sum;
            }
        }
        return 1 / sum;
    }

    /** The same bits for many paths at once, in loops that the JIT turns into vector code. */
    public static void repaidShares(double[] monthlyRates, int paymentsLeft, double[] shares) {
        Arrays.fill(shares, 1);
        for (int bit = Integer.highestOneBit(paymentsLeft) >> 1; bit > 0; bit >>= 1) {
            for (int lane = 0; lane < shares.length; lane++) {
                shares[lane] *= 2 + monthlyRates[lane] * shares[lane];
            }
            if ((paymentsLeft & bit) != 0) {
                for (int lane = 0; lane < shares.length; lane++) {
                    shares[lane] += 1 + monthlyRates[lane] * shares[lane];
                }
            }
        }
        for (int lane = 0; lane < shares.length; lane++) {
            shares[lane] = 1 / shares[lane];
        }
    }

    /** What is left of a loan of 1 after 0 to {@code term} months. The rates are by month, from 0. */
    public static double[] balances(IntToDoubleFunction monthlyRate, int term) {
        double[] balances = new double[term + 1];
        balances[0] = 1;
        for (int month = 0; month < term; month++) {
            balances[month + 1] =
                    balances[month] - balances[month] * repaidShare(monthlyRate.applyAsDouble(month), term - month);
        }
        return balances;
    }
}
