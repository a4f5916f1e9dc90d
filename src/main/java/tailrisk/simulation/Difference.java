package tailrisk.simulation;

import java.io.Serializable;
import java.util.List;

/** A figure of one loss less the same figure of another, on the same paths. The two are given by their series. */
public record Difference(String measure, int base, int variant) implements Serializable {
    /** The statistics that a difference has. */
    public static final List<String> STATISTICS = List.of("mean", "var", "es", "economicCapital");
}
