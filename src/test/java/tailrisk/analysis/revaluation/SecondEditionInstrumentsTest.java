package tailrisk.analysis.revaluation;

import tailrisk.testing.Edition2;

/** The closed forms of every instrument hold on the second edition's pricer too. */
@Edition2
class SecondEditionInstrumentsTest extends InstrumentsTest {}
