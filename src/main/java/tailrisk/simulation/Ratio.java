package tailrisk.simulation;

import java.io.Serializable;

/** A figure with no value on a single path, such as a fair spread: scale x the mean of one series over that of another. */
public record Ratio(String measure, int numerator, int denominator, double scale) implements Serializable {}
