package tailrisk.engine;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.jspecify.annotations.Nullable;

/** The cells of a row by column name. A schema picks its columns from them, and those that are absent are null. */
final class Cells implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Map<String, @Nullable Object> byColumn = new HashMap<>();

    Cells put(String column, @Nullable Object value) {
        byColumn.put(column, value);
        return this;
    }

    Cells putAll(Cells other) {
        byColumn.putAll(other.byColumn);
        return this;
    }

    /** The part of a schema that lists these columns as doubles. */
    static String doubles(List<String> columns) {
        return columns.stream().map(column -> column + " DOUBLE").collect(Collectors.joining(", "));
    }

    Row toRow(String[] columns) {
        return RowFactory.create(Arrays.stream(columns).map(byColumn::get).toArray());
    }
}
