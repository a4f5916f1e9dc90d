package tailrisk.cli;

import tailrisk.simulation.Progress;

/** What a run tells on standard error. */
interface Console extends Progress, AutoCloseable {
    void warning(String text);

    @Override
    void close();
}
