package tailrisk.simulation;

/**
 * Asks for as many paths as it takes to pin down ES.
 *
 * @param relativeError the most that half the 95% interval may be, as a share of ES
 * @param level one of the run's confidence levels
 */
public record Precision(double relativeError, double level, long maxPaths) {}
