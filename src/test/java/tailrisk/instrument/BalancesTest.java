package tailrisk.instrument;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BalancesTest {
    @Test
    void aFixedRateGivesTheAnnuitysBalances() {
        double[] rates = new double[360];
        Arrays.fill(rates, 0.005);
        double[] balances = new double[361];
        new Balances(360).fill(rates, 360, balances);

        for (int month = 0; month <= 360; month++) {
            assertThat(balances[month])
                    .isCloseTo((1 - Math.pow(1.005, month - 360)) / (1 - Math.pow(1.005, -360)), within(1e-12));
        }
    }

    @Test
    void everyTermHasTheBitsOfTheMonthByMonthForm() {
        Random random = new Random(1);
        Balances all = new Balances(600);
        for (int term = 1; term <= 600; term += 7) {
            double[] rates = random.doubles(600, -0.002, 0.02).toArray();
            rates[random.nextInt(term)] = term % 2 == 0 ? 0 : 50;
            double[] balances = new double[term + 1];
            all.fill(rates, term, balances);
            assertThat(balances).isEqualTo(Amortisation.balances(month -> rates[month], term));
        }
    }
}
