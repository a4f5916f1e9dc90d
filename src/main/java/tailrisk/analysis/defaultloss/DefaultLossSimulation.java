package tailrisk.analysis.defaultloss;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import tailrisk.analysis.defaults.DefaultKernel;
import tailrisk.analysis.defaults.Standalone;
import tailrisk.importance.Proposal;
import tailrisk.simulation.Attribution;
import tailrisk.simulation.Sampler;
import tailrisk.simulation.Series;
import tailrisk.simulation.Simulation;

/** The undiscounted loss from defaults, the number of defaults, and whether there is any, at each horizon. */
final class DefaultLossSimulation implements Simulation {
    private static final long serialVersionUID = 1L;

    final DefaultKernel kernel;
    final Measures measures;
    final Proposal proposal;
    final long seed;
    private transient @Nullable Map<Integer, Standalone> standalone;

    DefaultLossSimulation(DefaultKernel kernel, Measures measures, Proposal proposal, long seed) {
        this.kernel = kernel;
        this.measures = measures;
        this.proposal = proposal;
        this.seed = seed;
    }

    @Override
    public List<Series> series() {
        return measures.series();
    }

    @Override
    public OptionalInt weightOf(int series) {
        return measures.hasWeight && series != measures.weight()
                ? OptionalInt.of(measures.weight())
                : OptionalInt.empty();
    }

    @Override
    public OptionalInt sensitivityOf(int series) {
        return measures.hasSensitivity ? OptionalInt.of(measures.sensitivity(series)) : OptionalInt.empty();
    }

    @Override
    public Sampler newSampler() {
        return new DefaultLossSampler(this);
    }

    @Override
    public Optional<Attribution> attribution() {
        return Optional.of(new DefaultLossAttribution(this));
    }

    /** Kept, as each remembers its quadratures. */
    synchronized Standalone standalone(int horizon) {
        if (standalone == null) {
            standalone = new HashMap<>();
        }
        return standalone.computeIfAbsent(horizon, first -> new Standalone(kernel.model(), measures.years[horizon]));
    }
}
