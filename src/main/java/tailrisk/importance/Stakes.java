package tailrisk.importance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * How much each pilot path matters to the goals: its weighted share in their relative second moments. A proposal with
 * the density ratio h then has, in all, the second moment sum(stake / h).
 */
final class Stakes {
    /** A goal that fewer paths have reached is moved in to where that many have. The next round gets further. */
    private static final int LEAST_HITS = 50;

    /** Beside goals that were asked for, the others get about a twentieth of the paths each. */
    private static final double UNASKED = 0.002;

    /**
     * Paths spent on a near goal help the far ones too, and a far one gains most from sampling anyway. So a goal counts
     * by its probability to this power, relative to the nearest that was asked for.
     */
    private static final double NEARNESS = 0.3;

    private static final double LEAST_PRIORITY = 0.02;

    private final List<Trials.Trial> trials;
    private final double[] weights;

    private Stakes(List<Trials.Trial> trials, double[] weights) {
        this.trials = trials;
        this.weights = weights;
    }

    /** The weights are the paths' probabilities under the true law. */
    static double[] of(List<Trials.Trial> trials, double[] weights, List<Goal> goals) {
        return new Stakes(trials, weights).of(goals);
    }

    static double[] thresholds(List<Trials.Trial> trials, double[] weights, List<Goal> goals) {
        Stakes stakes = new Stakes(trials, weights);
        return goals.stream()
                .mapToDouble(goal -> stakes.wanted(goal, stakes.highestFirst(goal.column())))
                .toArray();
    }

    private double[] of(List<Goal> goals) {
        Map<Integer, int[]> orders = new HashMap<>();
        List<double[]> payoffs = new ArrayList<>();
        for (Goal goal : goals) {
            double threshold = goal.kind() == Goal.Kind.MEAN
                    ? 0
                    : threshold(goal, orders.computeIfAbsent(goal.column(), this::highestFirst));
            payoffs.add(trials.stream()
                    .mapToDouble(trial -> payoff(goal, trial.values[goal.column()], threshold))
                    .toArray());
        }
        double[] chances = payoffs.stream()
                .mapToDouble(
                        payoff -> mean(Arrays.stream(payoff).map(Math::signum).toArray()))
                .toArray();
        double nearest = IntStream.range(0, goals.size())
                .filter(at -> goals.get(at).isAsked())
                .mapToDouble(at -> chances[at])
                .max()
                .orElse(0);
        double[] stakes = new double[trials.size()];
        for (int at = 0; at < goals.size(); at++) {
            Goal goal = goals.get(at);
            double priority = nearest == 0
                    ? 1
                    : goal.isAsked()
                            ? Math.max(LEAST_PRIORITY, StrictMath.pow(chances[at] / nearest, NEARNESS))
                            : UNASKED;
            add(payoffs.get(at), goal.kind() == Goal.Kind.TAIL ? priority / 2 : priority, stakes);
            if (goal.kind() == Goal.Kind.TAIL) {
                add(Arrays.stream(payoffs.get(at)).map(Math::signum).toArray(), priority / 2, stakes);
            }
        }
        return stakes;
    }

    private static double payoff(Goal goal, double value, double threshold) {
        return switch (goal.kind()) {
            case TAIL -> Math.max(0, value - threshold);
            case EXCEEDANCE -> value > threshold ? 1 : 0;
            case MEAN -> Math.abs(value);
        };
    }

    private int[] highestFirst(int column) {
        return IntStream.range(0, trials.size())
                .boxed()
                .sorted(Comparator.comparingDouble(path -> -trials.get(path).values[column]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private double threshold(Goal goal, int[] highestFirst) {
        IntToDoubleFunction valueAt = rank -> trials.get(highestFirst[rank]).values[goal.column()];
        int reached = LEAST_HITS;
        while (reached < highestFirst.length - 1
                && valueAt.applyAsDouble(reached) == valueAt.applyAsDouble(LEAST_HITS - 1)) {
            reached++;
        }
        double wanted = wanted(goal, highestFirst);
        // Paths tied with the last of the fewest hits count too, unless they are the bulk of the distribution.
        boolean tiesAreRare = reached < highestFirst.length / 2;
        return Math.min(wanted, valueAt.applyAsDouble(tiesAreRare ? reached : LEAST_HITS));
    }

    private double wanted(Goal goal, int[] highestFirst) {
        if (goal.kind() != Goal.Kind.TAIL) {
            return goal.level();
        }
        int rank = 0;
        for (double above = weights[highestFirst[0]]; above <= 1 - goal.level() && rank < highestFirst.length - 1; ) {
            above += weights[highestFirst[++rank]];
        }
        return trials.get(highestFirst[rank]).values[goal.column()];
    }

    private double mean(double[] payoff) {
        return Vectors.dot(weights, payoff);
    }

    private void add(double[] payoff, double priority, double[] stakes) {
        double mean = mean(payoff);
        for (int path = 0; mean > 0 && path < stakes.length; path++) {
            double relative = payoff[path] / mean;
            stakes[path] += priority * weights[path] * relative * relative * trials.get(path).weight;
        }
    }
}
