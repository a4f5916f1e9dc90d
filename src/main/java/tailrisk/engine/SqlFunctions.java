package tailrisk.engine;

import static tailrisk.numerics.Normal.Z_95;

import org.apache.spark.sql.UDFRegistration;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.api.java.UDF3;
import org.apache.spark.sql.types.DataTypes;

/** Formulas that the queries use more than once. */
final class SqlFunctions {
    private SqlFunctions() {}

    static void register(UDFRegistration functions) {
        UDF2<Number, Double, Double> lower = (hits, trials) -> wilsonLower(hits.doubleValue(), trials);
        UDF2<Number, Double, Double> upper = (hits, trials) -> 1 - wilsonLower(trials - hits.doubleValue(), trials);
        UDF3<Double, Double, Double, Double> difference = SqlFunctions::errorOfDifference;
        functions.register("wilson_lower", lower, DataTypes.DoubleType);
        functions.register("wilson_upper", upper, DataTypes.DoubleType);
        functions.register("error_of_difference", difference, DataTypes.DoubleType);
    }

    /** The lower end of Wilson's 95% interval, in a form that is exactly 0 for no hits. */
    private static double wilsonLower(double hits, double trials) {
        double reach = Z_95 * Math.sqrt(hits * (trials - hits) / trials + Z_95 * Z_95 / 4);
        return hits * hits / (trials * (hits + Z_95 * Z_95 / 2 + reach));
    }

    private static double errorOfDifference(double first, double second, double correlation) {
        return Math.sqrt(Math.max(0, first * first + second * second - 2 * correlation * first * second));
    }
}
