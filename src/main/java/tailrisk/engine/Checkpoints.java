package tailrisk.engine;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.CommonPathCapabilities;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.StreamCapabilities;
import org.apache.hadoop.io.IOUtils;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import tailrisk.simulation.Progress;

/**
 * The files that hold a run's simulated blocks, one per partition. They only ever save work: whatever is missing,
 * damaged or cannot be written is simulated again, to the same bits. So equal runs may share them without a lock.
 */
record Checkpoints(URI folder, BlockLayout layout, Broadcast<SerializableConfiguration> hadoop)
        implements Serializable {
    /** A lost file costs only its simulation. */
    private static final short REPLICAS = 1;

    private static final int BUFFER_BYTES = 1 << 16;
    private static final Set<String> OBJECT_STORES = Set.of("s3", "s3a", "s3n", "gs");

    /** Takes over the partitions of any earlier attempt. Empty if the paths would fill more than half the free space. */
    static Optional<Checkpoints> open(
            JavaSparkContext context,
            Configuration hadoop,
            Path folder,
            BlockLayout wanted,
            double bytesPerPath,
            Progress progress) {
        try {
            FileSystem files = fileSystem(folder, hadoop);
            files.mkdirs(folder);
            Pattern finished = Pattern.compile(wanted.paths() + "-paths-\\d+-of-(\\d{1,9})");
            Optional<Map.Entry<Integer, Long>> earlier = Stream.of(files.listStatus(folder))
                    .map(file -> finished.matcher(file.getPath().getName()))
                    .filter(Matcher::matches)
                    .collect(Collectors.groupingBy(name -> Integer.valueOf(name.group(1)), Collectors.counting()))
                    .entrySet()
                    .stream()
                    .max(Comparator.comparingDouble(parts -> (double) parts.getValue() / parts.getKey()));
            double bytes = (double) wanted.paths() * bytesPerPath;
            if (earlier.isEmpty() && bytes > (double) files.getStatus(folder).getRemaining() / 2) {
                progress.note(String.format(
                        Locale.ROOT,
                        "The output location has no room for %,.0f MB of paths, so this run cannot be resumed",
                        bytes / 1e6));
                return Optional.empty();
            }
            earlier.ifPresent(parts -> progress.note(
                    "Resuming: " + parts.getValue() + " of " + parts.getKey() + " parts were already simulated"));
            BlockLayout layout = earlier.map(parts -> wanted.in(parts.getKey())).orElse(wanted);
            return Optional.of(
                    new Checkpoints(folder.toUri(), layout, context.broadcast(new SerializableConfiguration(hadoop))));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Blocks carry their own checksums. */
    private static FileSystem fileSystem(Path path, Configuration configuration) throws IOException {
        FileSystem files = path.getFileSystem(configuration);
        return files instanceof LocalFileSystem local ? local.getRawFileSystem() : files;
    }

    /** For one task. */
    Part part(int partition) {
        return new Part(
                new Path(new Path(folder), layout.paths() + "-paths-" + partition + "-of-" + layout.partitions()));
    }

    /**
     * Whether a file appears only when it is closed, as on S3 and Google's store. There a checkpoint needs no draft, whose
     * renaming would copy it.
     */
    private static boolean appearsWhole(FileSystem files, Path file) throws IOException {
        return OBJECT_STORES.contains(files.getUri().getScheme())
                || files.hasPathCapability(file, CommonPathCapabilities.ABORTABLE_STREAM);
    }

    /** Reads a partition's file if there is one, and else writes it. */
    final class Part implements AutoCloseable {
        private final Path file;

        /** Where it is written. */
        private Path draft;

        private @Nullable FSDataInputStream in;
        private @Nullable FSDataOutputStream out;

        private Part(Path file) {
            this.file = file;
            draft = file.suffix(".draft-" + UUID.randomUUID());
            attempt(files -> {
                if (files.exists(file)) {
                    in = files.open(file, BUFFER_BYTES);
                } else {
                    if (appearsWhole(files, file)) {
                        draft = file;
                    }
                    out = files.create(draft, true, BUFFER_BYTES, REPLICAS, files.getDefaultBlockSize(draft));
                }
            });
        }

        /** The next block, unless it has to be simulated. */
        Optional<Block> read(BlockCodec codec, long firstPath, int paths) {
            if (in == null) {
                return Optional.empty();
            }
            try {
                return Optional.of(codec.read(in, firstPath, paths));
            } catch (IOException damaged) {
                close();
                attempt(files -> files.delete(file, false));
                return Optional.empty();
            }
        }

        void write(BlockCodec codec, Block block) {
            OutputStream stream = out;
            if (stream != null && !attempt(files -> codec.write(block, stream))) {
                close();
            }
        }

        /** After the last block. If a twin task was first, its file is as good. */
        void commit() {
            OutputStream stream = out;
            if (stream != null) {
                attempt(files -> {
                    stream.close();
                    if (draft.equals(file) || files.rename(draft, file)) {
                        out = null;
                    }
                });
            }
            close();
        }

        @Override
        public void close() {
            IOUtils.closeStream(in);
            FSDataOutputStream unfinished = out;
            if (unfinished != null) {
                attempt(files -> abandon(files, unfinished));
            }
            in = null;
            out = null;
        }

        /** Aborting an upload spares the file that a twin task may have finished under the same name. */
        private void abandon(FileSystem files, FSDataOutputStream unfinished) throws IOException {
            if (unfinished.hasCapability(StreamCapabilities.ABORTABLE_STREAM)) {
                unfinished.abort();
            } else {
                IOUtils.closeStream(unfinished);
                files.delete(draft, false);
            }
        }

        private boolean attempt(FileWork work) {
            try {
                work.on(fileSystem(file, hadoop.value().value()));
                return true;
            } catch (IOException | FSError e) {
                LoggerFactory.getLogger(Checkpoints.class).warn("{} will be simulated again: {}", file, e.toString());
                return false;
            }
        }
    }

    private interface FileWork {
        void on(FileSystem files) throws IOException;
    }
}
