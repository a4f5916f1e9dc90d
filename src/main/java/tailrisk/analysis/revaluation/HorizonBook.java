package tailrisk.analysis.revaluation;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import tailrisk.analysis.valuation.Basis;
import tailrisk.analysis.valuation.LinearValue;
import tailrisk.analysis.valuation.Pricer;
import tailrisk.instrument.Standing;

/** The book at one horizon under one stress, priced ahead in every state, so that a path only has to pick and add. */
final class HorizonBook implements Serializable {
    private static final long serialVersionUID = 1L;

    final Issuer[] issuers;

    /** By position. One that is free of credit risk has the single state 0. */
    final LinearValue[] values;

    /** The whole book with today's ratings. */
    final LinearValue unmigrated;

    /** The positions at risk come first, entity by entity. */
    HorizonBook(Book book, Basis basis, int horizon, double years, Stress stress) {
        List<Position> positions = book.positions();
        Pricer pricer = new Pricer(basis, horizon, stress.curveShift());
        List<Standing> rated = book.standings(stress);
        double[][] matrix = stress.transitions().over(years);
        List<Issuer> found = new ArrayList<>();
        values = new LinearValue[positions.size()];
        int first = 0;
        while (first < positions.size() && positions.get(first).isAtRisk()) {
            Position lead = positions.get(first);
            int end = first;
            while (end < positions.size()
                    && positions.get(end).isAtRisk()
                    && positions.get(end).entity().equals(lead.entity())) {
                end++;
            }
            Issuer issuer = new Issuer(
                    positions,
                    first,
                    end,
                    stress.loading().orElse(lead.loading()),
                    years,
                    stress.transitions(),
                    matrix[lead.rating()]);
            List<Standing> states = IntStream.range(0, issuer.states())
                    .mapToObj(state -> issuer.isDefault(state)
                            ? rated.get(lead.rating()).defaultingBy(issuer.defaultTimes[state])
                            : rated.get(issuer.ratingOf(state)))
                    .toList();
            for (; first < end; first++) {
                values[first] = price(positions.get(first), states, issuer.startState, years, pricer);
            }
            found.add(issuer);
        }
        for (; first < positions.size(); first++) {
            values[first] = price(positions.get(first), List.of(Standing.RISK_FREE), 0, years, pricer);
        }
        issuers = found.toArray(Issuer[]::new);
        unmigrated = new LinearValue(pricer.price(claims -> book.claim(years, rated, claims)));
    }

    private static LinearValue price(Position position, List<Standing> states, int usual, double years, Pricer pricer) {
        return new LinearValue(
                states.stream()
                        .map(state ->
                                pricer.price(claims -> position.instrument().value(years, state, claims)))
                        .toList(),
                usual);
    }

    int firstRiskFree() {
        return issuers.length == 0 ? 0 : issuers[issuers.length - 1].endPosition;
    }

    Issuer issuerOf(int position) {
        int low = 0;
        int high = issuers.length - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (issuers[middle].endPosition <= position) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return issuers[low];
    }
}
