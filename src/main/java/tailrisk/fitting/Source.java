package tailrisk.fitting;

import java.util.List;
import java.util.Optional;
import org.apache.hadoop.fs.Path;
import tailrisk.input.table.HistoryTable;

/**
 * A history file and what the user says of it.
 *
 * @param columns each a title or a tenor, or {@code title=tenor}; none to choose by the model
 */
public record Source(Path path, List<String> columns, Optional<Units> units, HistoryTable.Options options) {
    /** What rates or returns are written in. */
    public enum Units {
        PERCENT,
        DECIMAL
    }
}
