package tailrisk.input;

import org.apache.hadoop.fs.Path;

/** A file as it was read. It is read once, so its checksum and its stored copy are of the bytes that were used. */
public final class InputFile {
    private final Path path;
    private final byte[] content;

    public InputFile(Path path, byte[] content) {
        this.path = path;
        this.content = content;
    }

    public Path path() {
        return path;
    }

    /** The file's name in messages. */
    public String display() {
        return Storage.display(path);
    }

    /** The bytes, not copied. */
    public byte[] content() {
        return content;
    }

    public String sha256() {
        return Checksums.sha256(content);
    }
}
