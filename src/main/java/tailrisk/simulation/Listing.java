package tailrisk.simulation;

import java.util.List;

/** A small titled table. Each cell is a {@link Number} or text. */
public record Listing(String title, List<String> columns, List<List<Object>> rows) {}
