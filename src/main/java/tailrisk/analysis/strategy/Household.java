package tailrisk.analysis.strategy;

import java.io.Serializable;
import tailrisk.market.Market;

/** What all strategies have in common. */
record Household(Market market, Loan loan, Investment investment, CashFlow cashFlow) implements Serializable {}
