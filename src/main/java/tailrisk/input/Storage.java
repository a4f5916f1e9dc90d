package tailrisk.input;

import java.io.File;
import java.io.IOException;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;

/** Turns what users type into Hadoop paths and file systems. */
public final class Storage {
    private static final Pattern URL = Pattern.compile("(?s)(file:/|[A-Za-z][A-Za-z0-9+.-]*://).*");
    private static final String SPARK_PREFIX = "spark.hadoop.";

    private Storage() {}

    /** A path from the command line. Without a scheme it is a local file, whatever Hadoop's default is. */
    public static Path path(String text) {
        return resolve(new Path("file", null, new File("").getAbsolutePath()), text);
    }

    /** A URL, or a path from a folder. No character in it is special. */
    public static Path resolve(Path folder, String text) {
        if (text.isEmpty()) {
            throw new InputException("a path is empty");
        }
        try {
            // The ./ keeps a colon in the first name from being taken for a scheme.
            return URL.matcher(text).matches()
                    ? new Path(text)
                    : new Path(folder, new Path(null, null, text.startsWith("/") ? text : "./" + text));
        } catch (IllegalArgumentException e) {
            throw new InputException(Problems.quote(text) + " is not a usable path: " + e.getMessage());
        }
    }

    public static boolean isLocal(Path path) {
        return "file".equals(path.toUri().getScheme());
    }

    /** The path as a person would type it from the working folder. */
    public static String display(Path path) {
        if (!isLocal(path)) {
            return path.toString();
        }
        String full = path.toUri().getPath();
        String here = new File("").getAbsolutePath() + "/";
        return full.startsWith(here) ? full.substring(here.length()) : full;
    }

    /** Local files are used raw: a stale {@code .crc} beside a file that a user has edited is no error. */
    public static FileSystem fileSystem(Path path) throws IOException {
        FileSystem files = path.getFileSystem(configuration());
        return files instanceof LocalFileSystem local ? local.getRawFileSystem() : files;
    }

    /** Hadoop's settings with spark-submit's {@code spark.hadoop.*}, since inputs are read before Spark starts. */
    public static Configuration configuration() {
        Configuration configuration = new Configuration(Defaults.PARSED);
        for (String key : System.getProperties().stringPropertyNames()) {
            if (key.startsWith(SPARK_PREFIX)) {
                configuration.set(key.substring(SPARK_PREFIX.length()), System.getProperty(key));
            }
        }
        return configuration;
    }

    /** Parsing Hadoop's XML takes longer than reading most inputs, so it is done once. */
    private static final class Defaults {
        static final Configuration PARSED = new Configuration();

        static {
            PARSED.size();
        }
    }
}
