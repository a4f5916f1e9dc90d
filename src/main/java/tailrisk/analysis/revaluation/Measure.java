package tailrisk.analysis.revaluation;

import tailrisk.simulation.Series;

/** What a revaluation gives on each path. Every loss is today's value less a value at the horizon. */
enum Measure {
    LOSS("loss"),
    /** With today's ratings. */
    MARKET_LOSS("marketLoss"),
    /** With today's market. */
    CREDIT_LOSS("creditLoss"),
    VALUE("value");

    private final String label;

    Measure(String label) {
        this.label = label;
    }

    Series at(String tenor) {
        return new Series(label, tenor, this == VALUE ? Series.Kind.FAN : Series.Kind.LOSS);
    }
}
