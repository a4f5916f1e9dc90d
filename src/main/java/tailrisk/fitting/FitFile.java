package tailrisk.fitting;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import tailrisk.input.InputException;
import tailrisk.input.Storage;
import tailrisk.result.Json;

/** Writes a fit. It replaces an earlier fit, and no other file. */
public final class FitFile {
    private FitFile() {}

    public static void write(Path path, JsonNode fit) {
        try {
            FileSystem files = Storage.fileSystem(path);
            if (files.exists(path) && files.getFileStatus(path).getLen() > 0 && !holdsFit(files, path)) {
                throw new InputException(Storage.display(path) + " exists and is not a fit, so it is never replaced");
            }
            try (OutputStream out = files.create(path, true)) {
                out.write(Json.text(fit).getBytes(StandardCharsets.UTF_8));
            }
        } catch (IOException e) {
            throw new InputException("cannot write to " + Storage.display(path) + ": " + e.getMessage());
        }
    }

    private static boolean holdsFit(FileSystem files, Path path) throws IOException {
        try (InputStream in = files.open(path)) {
            return Json.parse(in.readAllBytes()).path("fit").has("converged");
        } catch (JsonProcessingException e) {
            return false;
        }
    }
}
