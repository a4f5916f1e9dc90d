package tailrisk.analysis.defaultloss;

import static tailrisk.analysis.LossSummary.HEADLINE_LEVEL;
import static tailrisk.analysis.LossSummary.MOST_CONTRIBUTORS;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import tailrisk.analysis.Analysis;
import tailrisk.analysis.LossSummary;
import tailrisk.analysis.credit.PortfolioColumns;
import tailrisk.input.Spelling;
import tailrisk.input.Tenor;
import tailrisk.simulation.Contribution;
import tailrisk.simulation.Metric;
import tailrisk.simulation.Results;
import tailrisk.simulation.Series;
import tailrisk.simulation.Simulation;

/** A checked default-loss job, and its part of the summary. */
record DefaultLossPlan(String portfolioId, CreditBook book, List<Tenor> horizons, Optional<Long> seed)
        implements Analysis.Plan {
    @Override
    public String description() {
        return Spelling.count(book.positions(), "position", "positions") + " on "
                + Spelling.count(book.entities(), "entity", "entities");
    }

    @Override
    public Simulation simulation(long chosenSeed) {
        return new DefaultLossSimulation(book, horizons, chosenSeed);
    }

    @Override
    public void summarise(Results results, ObjectNode summary) {
        ArrayNode cards = summary.putArray("horizons");
        horizons.forEach(horizon -> describe(horizon, results, cards.addObject()));

        Tenor last = horizons.get(horizons.size() - 1);
        double bookLoss = expectedLoss(last);
        ArrayNode contributors = summary.putArray("contributors");
        for (Contribution name : results.largestContributions(
                DefaultLossSimulation.loss(last), HEADLINE_LEVEL, PortfolioColumns.ENTITY, MOST_CONTRIBUTORS)) {
            contributors
                    .addObject()
                    .put("entity", name.name())
                    .put("beta", book.loading(book.entityNamed(name.name())))
                    .put(
                            "marginalELPct",
                            bookLoss == 0
                                    ? null
                                    : Double.valueOf(100 * Objects.requireNonNull(name.expectedLoss()) / bookLoss))
                    .put("standaloneEL", name.expectedLoss())
                    .put("conditionalEL", name.conditionalLoss())
                    .put("esContribution", name.esContribution())
                    .put("esStdError", name.esStdError());
        }
        summary.putObject("settings").put("stochasticRecovery", false);
    }

    private void describe(Tenor horizon, Results results, ObjectNode card) {
        Series loss = DefaultLossSimulation.loss(horizon);
        double mean = results.value(loss, "mean", null);
        double shortfall = results.value(loss, "es", HEADLINE_LEVEL);
        card.put("tenor", horizon.label())
                .put("pAnyDefault", results.value(DefaultLossSimulation.anyDefault(horizon), "mean", null))
                .put("expectedDefaults", results.value(DefaultLossSimulation.defaults(horizon), "mean", null));
        LossSummary.headlines(results, loss, card.putObject("loss"));
        card.putObject("diversification")
                .put("sumStandaloneEL", expectedLoss(horizon))
                .put("portfolioEL", mean)
                .put("sumStandaloneES", results.value(loss, "sumStandaloneEs", HEADLINE_LEVEL))
                .put("portfolioES", shortfall)
                .put(
                        "benefitPct",
                        results.find(loss, "benefitPct", HEADLINE_LEVEL)
                                .map(Metric::value)
                                .orElse(null));
    }

    private double expectedLoss(Tenor horizon) {
        return IntStream.range(0, book.positions())
                .mapToDouble(position -> book.expectedLoss(position, horizon.years()))
                .reduce(0, Double::sum);
    }
}
