package tailrisk.analysis.exposure;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tailrisk.input.Tenor;
import tailrisk.numerics.Normal;
import tailrisk.simulation.Metric;
import tailrisk.testing.Jobs;
import tailrisk.testing.Runs;
import tailrisk.testing.Scenarios;

/**
 * The swap is that of the first example of the Open Source Risk Engine: 2% a year received on 10 million for 20 years. The
 * simulated reference values come from a separate program, with 20,000 paths in 26 steps a year and the errors given.
 */
class CollateralTest {
    private static final String SWAP =
            "entity,side,notional,coupon,maturity,recovery,hazard,beta\nX,receiver,10000000,0.02,20Y,0.4,0.01,0";
    private static final String FORTNIGHT = "0.038462Y";

    /** A forward whose value is all but Brownian, with a yearly deviation of 100,000. */
    private static final String FORWARD = "X,fxforward,buy,EUR,100000000,1,2Y,0.4,0.02";

    private static final String FORWARD_HEADER = "entity,type,side,currency,notional,strike,maturity,recovery,hazard";

    @TempDir
    Path folder;

    private Scenarios swap(String step, String keys, int paths) {
        return new Scenarios(Jobs.write(folder, SWAP, """
                'edition': 2, 'analysis': 'exposure', 'discountRate': %s,
                'market': {'step': '%s', 'factors': {'r': {'model': 'g2pp', 'a': 0.03, 'sigma': 0.0065}}}, %s""".formatted(Math.log(1.02), step, keys)), paths);
    }

    private Path forward(String table, String correlations, String keys) {
        return Jobs.write(folder, table, """
                'edition': 2, 'analysis': 'exposure', 'currency': 'USD', 'discountRate': 0, 'currencies': {'EUR': {'fx': 'eur', 'discountRate': 0}},
                'market': {'factors': {'eur': {'model': 'fx', 'spot': 1, 'sigma': 0.001}}, 'correlations': [%s]}, %s""".formatted(correlations, keys));
    }

    @Test
    void discountedExposuresAreTheSwaptionsOfJamshidiansFormula() {
        Scenarios paths = swap("1Y", "'horizons': ['1Y', '5Y', '10Y', '15Y']", 400_000);
        Map.of("1Y", 310_614.0, "5Y", 520_318.0, "10Y", 463_557.0, "15Y", 270_743.0)
                .forEach((tenor, price) -> Scenarios.assertMean(tenor, paths.of("discountedExposure", tenor), price));
    }

    @Test
    void cvaAndDvaWithoutCollateral() {
        Scenarios paths =
                swap(FORTNIGHT, "'horizons': ['20Y'], 'ownCredit': {'hazard': 0.0169, 'recovery': 0.4}", 20_000);
        Scenarios.assertMean("cva", paths.of("cva", "20Y"), 41_722, 402);
        Scenarios.assertMean("dva", paths.of("dva", "20Y"), 67_302, 445);
    }

    /** The market's step is a year, so the margin period sets the steps. */
    @ParameterizedTest
    @CsvSource({"0, 0, 3789, 5", "250000, 0, 9696, 59", "250000, 50000, 9689, 59"})
    void cvaWithAMarginPeriodOfOneStep(int threshold, int transfer, double cva, double error) {
        Scenarios paths = swap(
                "1Y",
                "'horizons': ['20Y'], 'collateral': {'threshold': %d, 'minimumTransfer': %d, 'marginPeriod': '%s'}"
                        .formatted(threshold, transfer, FORTNIGHT),
                20_000);
        Scenarios.assertMean("cva", paths.of("cva", "20Y"), cva, error);
    }

    /**
     * After the three reference values: a transfer too large ever to be made, a margin period of 0, and an independent
     * amount of one deviation of the period, which leaves 20,000 x (density(1) - N(-1)).
     */
    @ParameterizedTest
    @CsvSource({
        "',,,', 39894.23",
        "'0,,0.04Y,', 7978.85",
        "'50000,,0.04Y,', 20846.84",
        "'0,1e9,0.04Y,', 39894.23",
        "'0,,0D,', 0",
        "'0,,0.04Y,20000', 1666.31"
    })
    void aBrownianValueHasItsExpectedExposure(String terms, double exposure) {
        Path job = forward(
                FORWARD_HEADER + ",beta,threshold,MTA,marginPeriod,independentAmount\n" + FORWARD + ",0," + terms,
                "",
                "'horizons': ['1Y']");
        Scenarios.assertMean(terms, new Scenarios(job, 200_000).of("exposure", "1Y"), exposure);
    }

    @Test
    void aOneWayAgreementLeavesAllThatWeOweUnsecured() {
        Path job = forward(
                FORWARD_HEADER + "\n" + FORWARD,
                "",
                "'collateral': {'threshold': 0, 'ownThreshold': 1e18, 'marginPeriod': '0D'}");
        Scenarios paths = new Scenarios(job, 100_000);
        assertThat(paths.of("exposure", "1Y")).containsOnly(0);
        Scenarios.assertMean("negative", paths.of("negativeExposure", "1Y"), 39_894.23);
    }

    /** With one step the CVA is 0.6 x the PD x the expected exposure at half a year, whatever the copula, if nothing is correlated. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "'factorModel': {'systemicLoadingDefault': 0.6, 'copula': 'STUDENT_T', 'degreesOfFreedom': 3}",
                "'factorModel': {'systemicLoadingDefault': 0.6}, 'stochasticRecovery': {'distribution': {'stdev': 0.2}}"
            })
    void stressesChangeTheCvaAsTheySay(String model) {
        Path job = forward(FORWARD_HEADER + "\n" + FORWARD, "", model + """
                , 'stresses': {'pd': {'pdMultiplier': 3}, 'wide': {'spreadWidening': 0.006}, 'poor': {'recovery': 0.1}, 'up': {'fxShock': {'EUR': 0.01}}}""");
        Jobs.write(job, Runs.text(job).replace("\"factors\"", "\"step\": \"1Y\", \"factors\""));
        Scenarios paths = new Scenarios(job, 200_000);
        double exposure = 39_894.23 * Math.sqrt(0.5);
        double pd = 1 - Math.exp(-0.02);
        Scenarios.assertMean("base", paths.of("cva", "1Y"), 0.6 * pd * exposure);
        Scenarios.assertMean("pd", paths.of("pd.change", "1Y"), 2 * 0.6 * pd * exposure);
        Scenarios.assertMean("wide", paths.of("wide.cva", "1Y"), 0.6 * (1 - Math.exp(-0.03)) * exposure);
        Scenarios.assertMean("poor", paths.of("poor.cva", "1Y"), 0.9 * pd * exposure);
        Scenarios.assertMean("up", paths.of("up.cva", "1Y"), 0.6 * pd * 1_000_000);
    }

    /** The reference draws the default and the recovery themselves. The name loads on a sector that moves with the euro. */
    @Test
    void wrongWayRiskWithManyFactorsTheTCopulaAndRandomRecovery() {
        Path job = forward(FORWARD_HEADER + ",sector\n" + FORWARD + ",OIL", "['credit.OIL', 'eur', 0.7]", """
                'factorModel': {'type': 'MULTI_FACTOR', 'systemicLoadingDefault': 0.3, 'sectorLoading': 0.6, 'copula': 'STUDENT_T', 'degreesOfFreedom': 2},
                'stochasticRecovery': {'distribution': {'alpha': 1, 'beta': 1}, 'corrWithFactor': -0.5}""");
        Jobs.write(job, Runs.text(job).replace("\"factors\"", "\"step\": \"1Y\", \"factors\""));
        SplittableRandom random = new SplittableRandom(1);
        double threshold = new TDistribution(2).inverseCumulativeProbability(1 - Math.exp(-0.02));
        double[] drawn = DoubleStream.generate(() -> {
                    double oil = random.nextGaussian();
                    double systematic = 0.3 * random.nextGaussian() + 0.6 * oil;
                    double score = (Math.sqrt(0.55) * random.nextGaussian() - systematic)
                            / Math.sqrt(random.nextExponential());
                    double value = 100_000 * Math.sqrt(0.5) * (0.7 * oil + Math.sqrt(0.51) * random.nextGaussian());
                    return score < threshold
                            ? Math.max(0, value)
                                    * Normal.cdf(0.5 * systematic / Math.sqrt(0.45)
                                            + Math.sqrt(0.75) * random.nextGaussian())
                            : 0;
                })
                .limit(3_000_000)
                .toArray();
        Scenarios.assertSameMean("cva", new Scenarios(job, 400_000).of("cva", "1Y"), drawn, loss -> loss);
    }

    @Test
    void effectiveEpeIsTheMeanOfTheRunningMaximum() {
        List<Tenor> quarters = IntStream.rangeClosed(1, 6)
                .mapToObj(Tenor.period("3", "M")::times)
                .toList();
        double[] means = {10, 30, 20, 16, 99, 99};
        Function<Tenor, Metric> profile = tenor ->
                new Metric("", "", "", null, means[quarters.indexOf(tenor)], 1 + quarters.indexOf(tenor), 0, 0, null);
        assertThat(FirstYear.of(12, 5, quarters, profile)).contains(new FirstYear(19, 2.5, 25.5, 1.5));
        assertThat(FirstYear.of(0, 0.5, quarters, profile)).contains(new FirstYear(20, 1.5, 20, 1.5));
        assertThat(FirstYear.of(0, 5, List.of(quarters.get(3)), profile)).isEmpty();
        assertThat(FirstYear.of(0, 5, quarters.subList(0, 3), profile)).isEmpty();
    }

    @Test
    void theRowsOfASetMustAgreeOnItsAgreement() {
        assertThat(Jobs.errors(forward(
                        FORWARD_HEADER + ",threshold\n" + FORWARD + ",5\n" + FORWARD + ",6", "", "'paths': 10")))
                .singleElement()
                .asString()
                .contains("book.csv", "3", "another threshold");
    }
}
