package tailrisk.analysis.defaultloss;

import org.junit.jupiter.api.Nested;
import tailrisk.testing.Edition2;
import tailrisk.testing.Slow;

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
    class Factors extends FactorsTest {}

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
