package tailrisk.importance;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Shares out a proposal's paths among directions and rungs so as to minimise sum(stake / density ratio). The problem is
 * convex, and multiplying each share by the root of its gradient never makes the sum worse.
 */
final class ShareFit {
    static final double DEFENSIVE_SHARE = 0.1;

    private static final int STEPS = 100;

    /** A direction with less costs every path time, and adds nothing that the others do not cover. */
    private static final double LEAST_SHARE = 0.001;

    /**
     * The pilot has not seen every way into the tail, so this part of each share moves to lower rungs. That replaces a
     * cliff in the weights by a slope.
     */
    private static final double SPILL = 0.35;

    private static final double SPILL_DECAY = 0.85;

    private ShareFit() {}

    static Proposal of(List<double[]> directions, List<double[]> points, double[] stakes) {
        int[][] passed = directions.stream()
                .map(direction -> points.stream()
                        .mapToInt(point -> Proposal.rungsPassed(direction, point))
                        .toArray())
                .toArray(int[][]::new);
        double[][] shares = new double[directions.size()][Proposal.RUNGS];
        for (double[] ofDirection : shares) {
            Arrays.setAll(ofDirection, rung -> 1 / Math.sqrt(Proposal.rarity(rung)));
        }
        for (int step = 0; step < STEPS && normalise(shares); step++) {
            improve(shares, passed, stakes);
        }
        if (!normalise(shares)) {
            return Proposal.PLAIN;
        }
        int[] kept = IntStream.range(0, shares.length)
                .filter(at -> total(shares[at]) >= LEAST_SHARE)
                .toArray();
        double[][] spilt = Arrays.stream(kept).mapToObj(at -> spill(shares[at])).toArray(double[][]::new);
        normalise(spilt);
        return new Proposal(Arrays.stream(kept).mapToObj(directions::get).toList(), spilt);
    }

    private static void improve(double[][] shares, int[][] passed, double[] stakes) {
        double[] pull = new double[stakes.length];
        Arrays.fill(pull, DEFENSIVE_SHARE);
        for (int direction = 0; direction < shares.length; direction++) {
            double[] stairs = Proposal.stairsOf(shares[direction]);
            for (int point = 0; point < pull.length; point++) {
                pull[point] += stairs[passed[direction][point]];
            }
        }
        Arrays.setAll(pull, point -> stakes[point] / (pull[point] * pull[point]));
        for (int direction = 0; direction < shares.length; direction++) {
            double[] byRungsPassed = new double[Proposal.RUNGS + 1];
            for (int point = 0; point < pull.length; point++) {
                byRungsPassed[passed[direction][point]] += pull[point];
            }
            double beyond = 0;
            for (int rung = Proposal.RUNGS - 1; rung >= 0; rung--) {
                beyond += byRungsPassed[rung + 1];
                shares[direction][rung] *= Math.sqrt(beyond * Proposal.rarity(rung));
            }
        }
    }

    /** False if there is nothing to scale. */
    private static boolean normalise(double[][] shares) {
        double total = Arrays.stream(shares).mapToDouble(ShareFit::total).reduce(0, Double::sum);
        for (double[] ofDirection : shares) {
            Arrays.setAll(ofDirection, rung -> total > 0 ? ofDirection[rung] / total * (1 - DEFENSIVE_SHARE) : 0);
        }
        return total > 0;
    }

    private static double total(double[] shares) {
        return Arrays.stream(shares).reduce(0, Double::sum);
    }

    private static double[] spill(double[] shares) {
        double[] spilt = new double[shares.length];
        double falling = 0;
        for (int rung = shares.length - 1; rung >= 0; rung--) {
            spilt[rung] = (1 - SPILL) * shares[rung] + (rung == 0 ? falling : (1 - SPILL_DECAY) * falling);
            falling = SPILL_DECAY * falling + SPILL * shares[rung];
        }
        return spilt;
    }
}
