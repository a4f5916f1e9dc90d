package tailrisk.simulation;

import java.util.List;

/** What only a finished run can tell: how many paths it took, and which of its figures not to trust. */
public record Outcome(long paths, List<String> warnings) {}
