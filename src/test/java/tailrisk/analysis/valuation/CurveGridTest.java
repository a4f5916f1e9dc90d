package tailrisk.analysis.valuation;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CurveGridTest {
    @Test
    void aGridKnowsWhetherItMetItsTolerance() {
        double[] edges = {0, 10};
        assertThat(CurveGrid.fitted(edges, tenor -> new double[] {Math.exp(-0.1 * tenor)})
                        .worstError())
                .isBetween(1e-12, CurveGrid.TOLERANCE);
        assertThat(CurveGrid.fitted(edges, tenor -> new double[] {tenor < Math.PI ? 1 : 2})
                        .worstError())
                .isGreaterThan(0.01);
    }
}
