package tailrisk.analysis.defaultloss;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tailrisk.analysis.Analysis;
import tailrisk.analysis.Levels;
import tailrisk.analysis.defaults.DefaultKernel;
import tailrisk.analysis.defaults.DefaultModel;
import tailrisk.analysis.defaults.DefaultModelReader;
import tailrisk.importance.Goal;
import tailrisk.importance.Pilot;
import tailrisk.importance.Proposal;
import tailrisk.simulation.Results;
import tailrisk.simulation.Simulation;

/** A checked default-loss job. */
final class DefaultLossPlan implements Analysis.Plan {
    /** A pilot looks at no more horizons than this, evenly spread and with the last. */
    private static final int MOST_PILOT_HORIZONS = 4;

    private final String portfolioId;
    private final Optional<Long> seed;
    private final DefaultModel model;
    private final Measures measures;

    /** What importance sampling aims at, if it is on. */
    private final Optional<Levels> focus;

    private @Nullable Prepared prepared;

    /** What every seed shares. It takes too long to be part of checking the job. */
    private record Prepared(DefaultKernel kernel, Proposal proposal) {}

    DefaultLossPlan(DefaultModelReader reader, DefaultModel model, Measures measures, Optional<Levels> focus) {
        portfolioId = reader.portfolioId();
        seed = reader.factors().betas().seed();
        this.model = model;
        this.measures = measures;
        this.focus = focus;
    }

    DefaultModel model() {
        return model;
    }

    @Override
    public String portfolioId() {
        return portfolioId;
    }

    @Override
    public Optional<Long> seed() {
        return seed;
    }

    @Override
    public String description() {
        return model.book().description()
                + (model.factors().size() > 1 ? " and " + model.factors().size() + " factors" : "");
    }

    @Override
    public boolean isWeighted() {
        return focus.isPresent();
    }

    @Override
    public Simulation simulation(long chosenSeed) {
        return new DefaultLossSimulation(
                prepared().kernel(), measures, prepared().proposal(), chosenSeed);
    }

    private synchronized Prepared prepared() {
        if (prepared == null) {
            DefaultKernel kernel = new DefaultKernel(model, measures.years);
            prepared = new Prepared(
                    kernel,
                    focus.map(levels -> Pilot.choose(
                                    model.suspects(),
                                    goals(levels),
                                    (proposal, pilotSeed, firstPath, paths) -> new DefaultLossSampler(
                                                    new DefaultLossSimulation(kernel, measures, proposal, pilotSeed))
                                            .trials(firstPath, paths)))
                            .orElse(Proposal.PLAIN));
        }
        return prepared;
    }

    private List<Goal> goals(Levels levels) {
        List<Goal> goals = new ArrayList<>();
        int looked = Math.min(MOST_PILOT_HORIZONS, measures.horizons());
        for (int step = 1; step <= looked; step++) {
            int horizon = step * measures.horizons() / looked - 1;
            levels.all()
                    .forEach(level -> goals.add(new Goal(
                            horizon, Goal.Kind.TAIL, level, levels.asked().contains(level))));
            levels.exceedances().forEach(loss -> goals.add(new Goal(horizon, Goal.Kind.EXCEEDANCE, loss, true)));
        }
        return goals;
    }

    @Override
    public void summarise(Results results, ObjectNode summary) {
        new DefaultLossSummary(model, measures, results).addTo(summary);
        if (isWeighted()) {
            model.describe(prepared().proposal(), summary);
        }
    }
}
