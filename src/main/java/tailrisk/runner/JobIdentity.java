package tailrisk.runner;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.hadoop.fs.Path;
import tailrisk.input.Checksums;
import tailrisk.result.Json;
import tailrisk.result.Manifest;
import tailrisk.result.RunFolder;
import tailrisk.result.Version;

/** Tells whether earlier work, finished or not, was for the same job on the same inputs. */
final class JobIdentity {
    private static final int KEY_LENGTH = 32;

    /** A seeded job keeps its figures from release to release, so an upgrade does not make a finished run another one. */
    private static final String ANY_VERSION = "";

    private JobIdentity() {}

    /** The seed is left out, so that the same command has the same key even if it draws one. */
    static String keyOf(Job job) {
        return keyOf(job, Version.ofProduct());
    }

    private static String keyOf(Job job, String version) {
        Map<String, String> checksums = new TreeMap<>();
        job.inputs().copies().forEach((name, file) -> checksums.put(name, file.sha256()));
        try {
            // As it would read back from a manifest.
            return key(Json.parse(Json.text(job.resolved()).getBytes(StandardCharsets.UTF_8)), checksums, version);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String key(JsonNode resolved, Map<String, String> checksums, String version) {
        ObjectNode keys = Json.object();
        // --set puts a new key last, and order means nothing at the top.
        Map<String, JsonNode> sorted = new TreeMap<>();
        resolved.fieldNames().forEachRemaining(name -> sorted.put(name, resolved.get(name)));
        keys.setAll(sorted);
        keys.remove("seed");
        return Checksums.sha256((Json.text(keys) + checksums + version).getBytes(StandardCharsets.UTF_8))
                .substring(0, KEY_LENGTH);
    }

    /** The summary of the run in a folder, if it is one of this job and no later correction has outdated it. */
    static Optional<JsonNode> finishedIn(Path folder, Job job) {
        return RunFolder.find(folder)
                .filter(run -> {
                    JsonNode manifest = run.manifest();
                    Map<String, String> checksums = new TreeMap<>();
                    manifest.path("inputs").forEach(input -> {
                        if (input.hasNonNull("copy")) {
                            checksums.put(
                                    input.get("copy").asText(),
                                    input.path("sha256").asText());
                        }
                    });
                    return (job.isSeedDrawn()
                                    || job.seed() == manifest.path("seed").asLong())
                            && Manifest.correctionsMissingFrom(manifest, job.inputs())
                                    .isEmpty()
                            && keyOf(job, ANY_VERSION).equals(key(manifest.path("job"), checksums, ANY_VERSION))
                            && PathReplay.digest(job.plan()
                                            .simulation(manifest.path("seed").asLong()))
                                    .equals(manifest.path("pathDigest").asText());
                })
                .map(RunFolder::summary);
    }
}
