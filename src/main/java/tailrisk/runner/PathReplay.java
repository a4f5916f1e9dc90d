package tailrisk.runner;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import tailrisk.input.Checksums;
import tailrisk.input.Correction;
import tailrisk.input.InputException;
import tailrisk.input.InputFile;
import tailrisk.input.Inputs;
import tailrisk.input.Storage;
import tailrisk.result.Manifest;
import tailrisk.result.RunFolder;
import tailrisk.result.Version;
import tailrisk.simulation.Listing;
import tailrisk.simulation.Sampler;
import tailrisk.simulation.Series;
import tailrisk.simulation.Simulation;

/** Draws one path of a stored run again, from the run's own copies of its inputs. */
public final class PathReplay {
    private PathReplay() {}

    /** What happened on the path, and then its values. Paths are numbered from 0. */
    public static List<Listing> explain(RunFolder run, long path) {
        JsonNode manifest = run.manifest();
        Job job = jobOf(run);
        checkUnchanged(run, job, manifest);
        long paths = run.summary().path("paths").asLong();
        if (path < 0 || path >= paths) {
            throw new InputException("--path must be from 0 to " + (paths - 1) + ", not " + path);
        }
        String corrections = Manifest.correctionsMissingFrom(manifest, job.inputs()).stream()
                .filter(Correction::changesPaths)
                .map(Correction::description)
                .collect(Collectors.joining(", and "));
        if (!corrections.isEmpty()) {
            throw new InputException(cannotReplay(run, ", because of a correction: " + corrections)
                    + ", or run its job again for the right figures");
        }
        Simulation simulation = job.plan().simulation(job.seed());
        if (!digest(simulation).equals(manifest.path("pathDigest").asText())) {
            throw new InputException(cannotReplay(run, ""));
        }
        List<Listing> listings = new ArrayList<>(simulation.newSampler().explain(path));
        listings.add(values(simulation, path));
        return listings;
    }

    private static Job jobOf(RunFolder run) {
        try {
            return JobReader.read(run.input(Inputs.RESOLVED_JOB), List.of(), new Inputs());
        } catch (InputException refusal) {
            if (releaseOf(run).equals(Version.ofProduct())) {
                throw refusal;
            }
            List<String> problems = new ArrayList<>(refusal.problems());
            problems.add(cannotReplay(run, ", because it refuses that run's inputs for the reason above"));
            throw new InputException(problems);
        }
    }

    private static String cannotReplay(RunFolder run, String reason) {
        return "this release does not draw the paths of " + Storage.display(run.path()) + reason
                + ". Explain it with Tailrisk " + releaseOf(run) + ", which made it";
    }

    private static String releaseOf(RunFolder run) {
        return run.manifest().path("versions").path("tailrisk").asText();
    }

    /** A checksum of the first group of paths. */
    static String digest(Simulation simulation) {
        double[][] columns = group(simulation, 0);
        ByteBuffer bytes = ByteBuffer.allocate(columns.length * Sampler.PATH_GROUP * Double.BYTES);
        for (double[] column : columns) {
            for (double value : column) {
                bytes.putDouble(value);
            }
        }
        return Checksums.sha256(bytes.array());
    }

    private static void checkUnchanged(RunFolder run, Job job, JsonNode manifest) {
        InputFile jobFile = job.inputs().files().get(0);
        if (!run.holdsItsJob()) {
            throw changed(jobFile);
        }
        for (JsonNode input : manifest.path("inputs")) {
            InputFile copy = job.inputs().copies().get(input.path("copy").asText());
            if (copy != null && !copy.sha256().equals(input.path("sha256").asText())) {
                throw changed(copy);
            }
        }
    }

    private static InputException changed(InputFile file) {
        return new InputException(file.display() + " has changed since the run, so its paths cannot be replayed");
    }

    private static Listing values(Simulation simulation, long path) {
        int offset = (int) (path % Sampler.PATH_GROUP);
        double[][] columns = group(simulation, path - offset);
        List<List<Object>> rows = new ArrayList<>();
        for (Series series : simulation.series()) {
            rows.add(List.of(series.measure(), series.tenor(), columns[rows.size()][offset]));
        }
        return new Listing("values", List.of("measure", "tenor", "value"), rows);
    }

    private static double[][] group(Simulation simulation, long firstPath) {
        double[][] columns = new double[simulation.series().size()][Sampler.PATH_GROUP];
        simulation.newSampler().fill(firstPath, Sampler.PATH_GROUP, columns);
        return columns;
    }
}
