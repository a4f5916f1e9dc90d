package tailrisk.runner;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import tailrisk.engine.Engine;
import tailrisk.engine.UnknownMasterException;
import tailrisk.input.InputException;
import tailrisk.result.Manifest;
import tailrisk.result.StagedRun;
import tailrisk.simulation.Outcome;
import tailrisk.simulation.Progress;
import tailrisk.simulation.Simulation;

/** Takes a checked job to a published run folder. Every front door calls this. */
public final class Runner {
    private Runner() {}

    /** Runs the job and returns its summary. */
    public static JsonNode run(Job job, RunId id, RunOptions options, Progress progress) throws IOException {
        StepTimer timer = new StepTimer(progress);
        try (StagedRun staged = StagedRun.begin(options.out(), id.text(), options.overwrite())) {
            timer.step("Preparing");
            staged.writeInputs(job.resolved(), job.inputs().copies());
            Simulation simulation = job.plan().simulation(job.seed());

            timer.step("Starting Spark");
            try (Engine engine = Engine.start(options.master())) {
                Outcome outcome = engine.run(simulation, job.settings(), options.partitions(), staged.folder(), timer);

                timer.step("Finishing");
                outcome.warnings().forEach(job.inputs().problems()::warn);
                JsonNode summary = Summary.of(id.text(), job, outcome.paths(), staged.results());
                Manifest manifest = new Manifest(
                        id.text(),
                        id.started(),
                        job.seed(),
                        job.resolved(),
                        job.inputs(),
                        PathReplay.digest(simulation),
                        engine.sparkVersion(),
                        engine.master(),
                        timer.secondsSoFar());
                staged.publish(summary, manifest.toJson());
                return summary;
            } catch (UnknownMasterException e) {
                throw new InputException(String.valueOf(e.getMessage()));
            }
        }
    }
}
