package tailrisk.analysis.exposure;

import java.io.Serializable;
import tailrisk.numerics.IntegratedRate;

/** Who may default on some netting sets. */
record Counterparty(String name, IntegratedRate hazard, double loading, double lossGivenDefault)
        implements Serializable {}
