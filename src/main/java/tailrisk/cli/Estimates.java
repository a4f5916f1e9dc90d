package tailrisk.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;

/** Writes an estimate with no more decimals than its error supports. */
final class Estimates {
    private Estimates() {}

    /** The two cells of a table: the estimate, and its standard error. */
    static List<Object> cells(JsonNode value, JsonNode stdError) {
        return List.of(figure(value, stdError), error(stdError.asDouble()));
    }

    static AlignedTable.Figure figure(JsonNode value, JsonNode stdError) {
        return new AlignedTable.Figure(value(value.asDouble(), stdError.asDouble()));
    }

    private static String value(double value, double stdError) {
        return stdError == 0 ? Text.rounded(value, 6) : toDecimalsOf(stdError, value);
    }

    private static String error(double stdError) {
        return "± " + (stdError == 0 ? "0" : toDecimalsOf(stdError, stdError));
    }

    /** Down to the second significant digit of the error, or to whole units if that is finer. */
    private static String toDecimalsOf(double stdError, double value) {
        BigDecimal error = new BigDecimal(stdError).round(new MathContext(2));
        int decimals = Math.max(0, Math.min(12, error.scale() + 2 - error.precision()));
        return String.format(Locale.ROOT, "%,." + decimals + "f", value);
    }
}
