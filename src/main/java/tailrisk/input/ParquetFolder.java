package tailrisk.input;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.LocalDateTime;
import java.util.Collection;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** Packs a folder that Spark has written into one zip file, which can be checksummed, copied and read like any input. */
final class ParquetFolder {
    private static final LocalDateTime ANY_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);
    private static final int MOST_DEPTH = 8;

    /** By their paths from the folder. */
    private final SortedMap<String, FileStatus> parts = new TreeMap<>();

    private final FileSystem files;

    ParquetFolder(FileSystem files, Path folder) throws IOException {
        this.files = files;
        collect(folder, "", MOST_DEPTH);
    }

    /** Only the sub-folders of a partitioned table, such as {@code sector=TECH}, belong to it. */
    private void collect(Path folder, String prefix, int depth) throws IOException {
        for (FileStatus entry : files.listStatus(folder)) {
            String name = entry.getPath().getName();
            if (name.equals("_delta_log") || name.equals(".hoodie")) {
                throw new IOException(
                        "it is a Delta or Hudi table, whose files include old versions. Export it as plain Parquet");
            }
            if (entry.isDirectory() && name.contains("=") && depth > 0) {
                collect(entry.getPath(), prefix + name + "/", depth - 1);
            } else if (entry.isFile() && name.matches("[^._].*\\.parquet")) {
                parts.put(prefix + name, entry);
            }
        }
    }

    Collection<FileStatus> parts() {
        return parts.values();
    }

    byte[] pack() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.setLevel(0);
            for (Map.Entry<String, FileStatus> part : parts.entrySet()) {
                ZipEntry entry = new ZipEntry(part.getKey());
                entry.setTimeLocal(ANY_TIME);
                zip.putNextEntry(entry);
                try (InputStream in = files.open(part.getValue().getPath())) {
                    in.transferTo(zip);
                }
            }
        }
        return bytes.toByteArray();
    }
}
