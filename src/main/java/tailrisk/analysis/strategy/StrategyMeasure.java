package tailrisk.analysis.strategy;

import java.util.List;
import java.util.stream.Stream;
import tailrisk.simulation.Series;

/** What is reported of each strategy. */
enum StrategyMeasure {
    ADVANTAGE("advantage", Series.Kind.GAIN),
    ADVANTAGE_LESS_UNPAID("advantageLessUnpaid", Series.Kind.GAIN),
    WORSE("worseThanRepaying", Series.Kind.EVENT),
    WEALTH("wealth", Series.Kind.FAN),
    BALANCE("balance", Series.Kind.AMOUNT),
    MAX_DRAWDOWN("maxDrawdown", Series.Kind.FAN),
    MONTHS_UNDERWATER("monthsUnderwater", Series.Kind.FAN),
    TOTAL_INTEREST("totalInterest", Series.Kind.FAN),
    TOTAL_FEES("totalFees", Series.Kind.AMOUNT),
    HIGHEST_PAYMENT("highestPayment", Series.Kind.FAN),
    UNPAID("unpaid", Series.Kind.FAN),
    PAID_OFF("paidOff", Series.Kind.EVENT);

    private final String label;
    private final Series.Kind kind;

    StrategyMeasure(String label, Series.Kind kind) {
        this.label = label;
        this.kind = kind;
    }

    /** Those that can say something. */
    static List<StrategyMeasure> of(Household household, Strategy strategy) {
        return Stream.of(values())
                .filter(measure -> switch (measure) {
                    case ADVANTAGE_LESS_UNPAID, UNPAID -> household.cashFlow() == CashFlow.FROM_PORTFOLIO;
                    case TOTAL_FEES -> household.loan().fee() > 0;
                    case PAID_OFF -> strategy.hasRule();
                    default -> true;
                })
                .toList();
    }

    /** The advantage to lead with. Instalments that an empty portfolio cannot pay are owed all the same. */
    static StrategyMeasure headline(Household household) {
        return household.cashFlow() == CashFlow.FROM_PORTFOLIO ? ADVANTAGE_LESS_UNPAID : ADVANTAGE;
    }

    Series at(Strategy strategy, String tenor) {
        return new Series(strategy.name() + "." + label, tenor, kind);
    }

    double[] columnOf(Comparison comparison) {
        return switch (this) {
            case ADVANTAGE -> comparison.advantage;
            case ADVANTAGE_LESS_UNPAID -> comparison.advantageLessUnpaid;
            case WORSE -> comparison.isWorse;
            case WEALTH -> comparison.own.wealth;
            case BALANCE -> comparison.own.balance;
            case MAX_DRAWDOWN -> comparison.own.maxDrawdown;
            case MONTHS_UNDERWATER -> comparison.monthsUnderwater;
            case TOTAL_INTEREST -> comparison.own.totalInterest;
            case TOTAL_FEES -> comparison.own.totalFees;
            case HIGHEST_PAYMENT -> comparison.own.highestPayment;
            case UNPAID -> comparison.own.unpaid;
            case PAID_OFF -> comparison.hasPaidOff;
        };
    }
}
