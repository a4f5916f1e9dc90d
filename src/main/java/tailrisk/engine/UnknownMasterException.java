package tailrisk.engine;

/** Spark has no cluster manager for the master that was asked for. */
public final class UnknownMasterException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    UnknownMasterException(String master, Throwable cause) {
        super(
                "Spark cannot use the master '" + master + "'. Give local[*], local[N] or spark://HOST:PORT, or go"
                        + " through spark-submit for YARN and Kubernetes",
                cause);
    }
}
