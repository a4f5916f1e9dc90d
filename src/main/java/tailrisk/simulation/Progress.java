package tailrisk.simulation;

/** Hears how a run is going. Calls may come from different threads. */
public interface Progress {
    /** A step begins, and the one before it has ended. */
    void step(String label);

    /** The share of the current step that is done, from 0 to 1. */
    void advance(double share);

    /** Something about the running, and not the results, that the user should know. */
    default void note(String text) {}
}
