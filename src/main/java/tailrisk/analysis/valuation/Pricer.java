package tailrisk.analysis.valuation;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import tailrisk.instrument.Claims;

/** Turns instruments' claims at one date into weights on a {@link Basis}. Not thread-safe. */
public final class Pricer {
    private final Basis basis;
    private final int date;
    private final double shift;
    private final List<String> prices;

    private final int firstNode;
    private final int size;
    private final boolean ratesMove;
    private final Map<Double, Double> todays = new HashMap<>();
    private final Map<Double, Double> references = new HashMap<>();

    /** The shift is added to all rates, from just after today. */
    public Pricer(Basis basis, int date, double shift) {
        this.basis = basis;
        this.date = date;
        this.shift = shift;
        prices = basis.rates.prices();

        firstNode = basis.firstNode(date);
        size = basis.size(date);
        ratesMove = basis.rates.model().isPresent();
    }

    public Priced price(Consumer<Claims> instrument) {
        Priced priced = new Priced();
        instrument.accept(priced);
        return priced;
    }

    /** The value of claims that are made as of today. */
    public static double today(Rates rates, Map<Double, Double> knownPrices, Consumer<Claims> instrument) {
        double[] value = {0};
        instrument.accept(new Claims() {
            @Override
            public void cash(double amount) {
                value[0] += amount;
            }

            @Override
            public void zeroBond(double tenor, double amount) {
                cash(amount * knownPrices.computeIfAbsent(tenor, rates::today));
            }

            @Override
            public void accrued(double from, double to, double amount) {
                cash(amount);
            }

            @Override
            public void invested(String factor, double amount) {
                cash(amount);
            }
        });
        return value[0];
    }

    private double today(double tenor) {
        return todays.computeIfAbsent(tenor, basis.rates::today);
    }

    /** A sum of claims. */
    public final class Priced implements Claims {
        final double[] weights = new double[size];
        double constant;

        /** Its value if the market stays as it is today. */
        double unchanged;

        private Priced() {}

        public double unchanged() {
            return unchanged;
        }

        @Override
        public void cash(double amount) {
            constant += amount;
            unchanged += amount;
        }

        @Override
        public void zeroBond(double tenor, double amount) {
            double shifted = shift == 0 ? amount : amount * StrictMath.exp(-shift * tenor);
            if (!ratesMove) {
                cash(shifted * today(tenor));
                return;
            }
            unchanged += shifted * today(tenor);
            double reference = references.computeIfAbsent(
                    tenor, key -> basis.rates.model().orElseThrow().referenceBond(basis.dates[date], key));
            basis.grids[date].spread(tenor, shifted * reference, weights, firstNode);
        }

        /** Exact at today's forward rates, and to first order in a path's departure from them. */
        @Override
        public void accrued(double from, double to, double amount) {
            double grown = amount * today(from) / today(to) * StrictMath.exp(shift * (to - from));
            cash(grown);
            if (ratesMove && to > from) {
                addDeparture(to, grown);
                addDeparture(from, -grown);
            }
        }

        /** It is 0 today, and linear between stops. */
        private void addDeparture(double time, double amount) {
            int found = Arrays.binarySearch(basis.stops, time);
            int next = found >= 0 ? found : -found - 1;
            double before = next == 0 ? 0 : basis.stops[next - 1];
            double share = (time - before) / (basis.stops[next] - before);
            weights[prices.size() + next] += amount * share;
            if (next > 0) {
                weights[prices.size() + next - 1] += amount * (1 - share);
            }
        }

        @Override
        public void invested(String factor, double amount) {
            weights[prices.indexOf(factor)] += amount;
            unchanged += amount;
        }
    }
}
