package tailrisk.analysis.pricing;

import tailrisk.testing.Edition2;
import tailrisk.testing.Slow;

/** The same expectations, of paths that are drawn name by name. */
@Slow
@Edition2
class SecondEditionPricingTest extends PricingTest {}
