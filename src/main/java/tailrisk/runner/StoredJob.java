package tailrisk.runner;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import tailrisk.input.Correction;
import tailrisk.input.InputException;
import tailrisk.input.InputFile;
import tailrisk.input.Inputs;
import tailrisk.input.Storage;
import tailrisk.result.Manifest;
import tailrisk.result.RunFolder;
import tailrisk.result.Version;
import tailrisk.simulation.Simulation;

/** The job of a stored run, read from the run's own copies of its inputs, and shown to draw the same paths still. */
record StoredJob(Job job, Simulation simulation) {
    static StoredJob of(RunFolder run) {
        JsonNode manifest = run.manifest();
        Job job = jobOf(run);
        checkUnchanged(run, job, manifest);
        String corrections = Manifest.correctionsMissingFrom(manifest, job.inputs()).stream()
                .filter(Correction::changesPaths)
                .map(Correction::description)
                .collect(Collectors.joining(", and "));
        if (!corrections.isEmpty()) {
            throw new InputException(cannotReplay(run, ", because of a correction: " + corrections)
                    + ", or run its job again for the right figures");
        }
        Simulation simulation = job.plan().simulation(job.seed());
        if (!PathReplay.digest(simulation).equals(manifest.path("pathDigest").asText())) {
            throw new InputException(cannotReplay(run, ""));
        }
        return new StoredJob(job, simulation);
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
                + ". Replay it with Tailrisk " + releaseOf(run) + ", which made it";
    }

    private static String releaseOf(RunFolder run) {
        return run.manifest().path("versions").path("tailrisk").asText();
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
}
