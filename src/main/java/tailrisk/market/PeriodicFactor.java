package tailrisk.market;

/** A model in discrete time. It moves at its own frequency, whatever the step of the simulation. */
public interface PeriodicFactor extends Factor {
    double periodsPerYear();

    /** How many of its periods are complete at a time. Trading days go to the nearest, so that a calendar day has one. */
    default long periodsBy(double time) {
        return (long) (time * periodsPerYear() + (periodsPerYear() > 100 ? 0.5 : 1e-6));
    }
}
