package tailrisk.engine;

import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.apache.commons.lang3.exception.ExceptionUtils;

/** Work on a thread of its own, which inherits this thread's Spark job tags. Closing waits for its end. */
public final class Background<T> implements AutoCloseable {
    private final FutureTask<T> task;

    public Background(String name, Callable<T> work) {
        task = new FutureTask<>(work);
        Thread thread = new Thread(task, name);
        thread.setDaemon(true);
        thread.start();
    }

    /** Waits for the result, and throws what the work threw, as if it had been done here. */
    public T get() {
        try {
            return task.get();
        } catch (ExecutionException e) {
            throw ExceptionUtils.<RuntimeException>rethrow(Objects.requireNonNullElse(e.getCause(), e));
        } catch (InterruptedException e) {
            throw ExceptionUtils.<RuntimeException>rethrow(e);
        }
    }

    /** Waits for the end, and is empty if the work failed. For a caller that has no more use for the result. */
    public Optional<T> outcome() {
        boolean wasInterrupted = false;
        try {
            while (true) {
                try {
                    return Optional.of(task.get());
                } catch (InterruptedException e) {
                    // The work may be writing where the caller is about to clean up.
                    wasInterrupted = true;
                }
            }
        } catch (ExecutionException unasked) {
            return Optional.empty();
        } finally {
            if (wasInterrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    @Override
    public void close() {
        outcome();
    }
}
