package tailrisk.analysis.revaluation;

import java.io.Serializable;
import java.util.List;
import tailrisk.analysis.valuation.Basis;
import tailrisk.analysis.valuation.LinearValue;
import tailrisk.analysis.valuation.Pricer;
import tailrisk.credit.CopulaFamily;
import tailrisk.instrument.Standing;

/** In the first edition: the book at one horizon under one stress, priced ahead in every state, so that a path only has to pick and add. */
final class HorizonBook implements StateValues, Serializable {
    private static final long serialVersionUID = 1L;

    final Issuer[] issuers;

    /** By position. One that is free of credit risk has the single state 0. */
    final LinearValue[] values;

    /** The whole book with today's ratings. */
    final LinearValue unmigrated;

    /** The positions at risk come first, entity by entity. */
    HorizonBook(Book book, Basis basis, int horizon, double years, Stress stress) {
        List<Position> positions = book.positions();
        Pricer pricer = new Pricer(basis, horizon, stress.shift().curve());
        List<Standing> rated = book.standings(stress);
        issuers = book.issuers(years, stress, CopulaFamily.gaussian()).toArray(Issuer[]::new);
        values = new LinearValue[positions.size()];
        for (Issuer issuer : issuers) {
            List<Standing> states = issuer.standings(rated);
            for (int at = issuer.firstPosition; at < issuer.endPosition; at++) {
                values[at] = price(positions.get(at), states, issuer.startState, years, pricer);
            }
        }
        for (int at = firstRiskFree(); at < positions.size(); at++) {
            values[at] = price(positions.get(at), List.of(Standing.RISK_FREE), 0, years, pricer);
        }
        unmigrated =
                new LinearValue(pricer.price(claims -> book.claim(years, rated, (currency, spreadFactor) -> claims)));
    }

    private static LinearValue price(Position position, List<Standing> states, int usual, double years, Pricer pricer) {
        return new LinearValue(
                states.stream()
                        .map(state ->
                                pricer.price(claims -> position.instrument().value(years, state, claims)))
                        .toList(),
                usual);
    }

    @Override
    public Issuer[] issuers() {
        return issuers;
    }

    @Override
    public double unchanged(int position, int state) {
        return values[position].unchanged(state);
    }
}
