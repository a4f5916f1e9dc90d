package tailrisk.analysis.defaultloss;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import tailrisk.testing.Edition2;
import tailrisk.testing.Slow;
import tailrisk.testing.Stats;

/** The same expectations, of paths that are drawn name by name. */
@Slow
@Edition2
class SecondEditionTest {
    @Nested
    class Oracle extends OracleTest {}

    @Nested
    class Coverage extends CoverageTest {}

    @Nested
    class SameBits extends SameBitsTest {}

    @Nested
    class ClosedForm extends ClosedFormTest {}

    @Nested
    class Factors extends FactorsTest {
        /** A factor's stream is keyed by its name, so a sector and a column agree in law and not path for path. */
        @Test
        @Override
        void sectorsAreTheSameAsColumnsOfLoadingsInAnyRowOrder() {
            String keys = "'factorModel': {'type': 'MULTI_FACTOR'%s}";
            String columns = "entity,loading_market,loading_t,notional,lgd,pd\n";
            double[][] byColumns =
                    draw(columns + "A,0.4,0.5,1,1,0.5\nB,0.4,0.5,2,1,0.5\n", keys.formatted(""), 400_000);
            double[][] bySector = draw(
                    "entity,sector,notional,lgd,pd\nA,T,1,1,0.5\nB,T,2,1,0.5\n",
                    keys.formatted(", 'systemicLoadingDefault': 0.4, 'sectorLoading': 0.5"),
                    400_000);

            assertThat(draw(columns + "B,0.4,0.5,2,1,0.5\nA,0.4,0.5,1,1,0.5\n", keys.formatted(""), 400_000))
                    .isDeepEqualTo(byColumns);
            for (double[] losses : List.of(byColumns[0], bySector[0])) {
                Stats.assertFrequency(
                        "both",
                        Arrays.stream(losses).filter(loss -> loss == 3).count(),
                        400_000,
                        0.25 + Math.asin(0.41) / (2 * Math.PI));
            }
        }
    }

    @Nested
    class RandomRecovery extends RandomRecoveryTest {}

    @Nested
    class ImportanceSampling extends ImportanceSamplingTest {
        /** Twisted paths take several times as long. */
        @Override
        int seedsForTwoCauses() {
            return 200;
        }
    }
}
