package tailrisk.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.util.Optional;

/** Standard output that remembers why a write failed, which a PrintWriter would hide. */
final class StandardOutput extends FileOutputStream {
    private Optional<String> failure = Optional.empty();

    StandardOutput() {
        super(FileDescriptor.out);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        try {
            super.write(bytes, offset, length);
        } catch (IOException e) {
            failure = Optional.of(String.valueOf(e.getMessage()));
            throw e;
        }
    }

    /** A reader that has seen enough and closed the pipe is no failure. */
    Optional<String> failure() {
        return failure.filter(cause -> !cause.contains("Broken pipe"));
    }
}
