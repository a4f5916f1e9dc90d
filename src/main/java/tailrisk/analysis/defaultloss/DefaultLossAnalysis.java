package tailrisk.analysis.defaultloss;

import java.util.Optional;
import tailrisk.analysis.Analysis;
import tailrisk.analysis.Levels;
import tailrisk.analysis.Timeline;
import tailrisk.analysis.defaults.DefaultModelReader;
import tailrisk.input.job.Section;

/** Portfolio loss from correlated defaults. */
public final class DefaultLossAnalysis implements Analysis {
    @Override
    public String name() {
        return "default-loss";
    }

    @Override
    public boolean hasLosses() {
        return true;
    }

    @Override
    public Optional<Plan> read(Section job, Timeline timeline) {
        return read(job, timeline, Levels.read(job, true));
    }

    @Override
    public Optional<Plan> read(Section job, Timeline timeline, Levels aims) {
        DefaultModelReader reader = new DefaultModelReader(job, timeline);
        Optional<Levels> focus = reader.isWeighted() ? Optional.of(aims) : Optional.empty();
        return reader.read(job.findOr("groupBy", "[]").asList(), timeline)
                .map(model -> new DefaultLossPlan(
                        reader,
                        model,
                        new Measures(timeline.horizons(), reader.studiesRecovery(), reader.isWeighted()),
                        focus));
    }
}
