package tailrisk.importance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Finds where a weighted cloud of points lies: the direction of its centre, and those of its parts, halved again and again. */
final class Directions {
    private static final int HALVINGS = 3;
    private static final int STEPS = 8;

    /** The centres of smaller parts would be mostly noise. */
    private static final double LEAST_POINTS_TO_HALVE = 40;

    /** Directions with a larger cosine are as good as one. */
    private static final double SAME = 0.998;

    private final List<double[]> points;
    private final double[] weights;
    private final List<double[]> found = new ArrayList<>();

    private Directions(List<double[]> points, double[] weights) {
        this.points = points;
        this.weights = weights;
    }

    /** The weights must be positive. */
    static List<double[]> of(List<double[]> points, double[] weights) {
        Directions search = new Directions(points, weights);
        search.visit(IntStream.range(0, points.size()).toArray(), HALVINGS);
        return search.found;
    }

    /** The unit vectors of some vectors, without repeats. */
    static List<double[]> distinct(List<double[]> vectors) {
        List<double[]> kept = new ArrayList<>();
        vectors.forEach(vector -> Vectors.unit(vector)
                .filter(unit -> kept.stream().allMatch(other -> Vectors.dot(unit, other) < SAME))
                .ifPresent(kept::add));
        return kept;
    }

    private void visit(int[] members, int halvings) {
        double[] centre = centreOf(members);
        found.add(centre);
        if (halvings == 0 || centre.length == 1 || effectivePoints(members) < LEAST_POINTS_TO_HALVE) {
            return;
        }
        double[] across = widestAxis(members, centre);
        double[] middle = centre;
        int[] first = {};
        int[] second = {};
        // Lloyd's method for two means.
        for (int step = 0; step < STEPS; step++) {
            IntPredicate isFirst = sideOf(across, Vectors.dot(across, middle));
            first = Arrays.stream(members).filter(isFirst).toArray();
            second = Arrays.stream(members).filter(isFirst.negate()).toArray();
            if (first.length == 0 || second.length == 0) {
                return;
            }
            across = centreOf(first);
            middle = centreOf(second);
            Vectors.addMultiple(across, -1, middle);
            Vectors.addMultiple(middle, 0.5, across);
        }
        visit(first, halvings - 1);
        visit(second, halvings - 1);
    }

    private IntPredicate sideOf(double[] across, double boundary) {
        return point -> Vectors.dot(across, points.get(point)) > boundary;
    }

    /** By power iteration on the covariance. */
    private double[] widestAxis(int[] members, double[] centre) {
        double[] axis = points.get(members[0]);
        for (int step = 0; step < STEPS; step++) {
            double[] next = new double[centre.length];
            double middle = Vectors.dot(axis, centre);
            for (int point : members) {
                Vectors.addMultiple(
                        next, weights[point] * (Vectors.dot(axis, points.get(point)) - middle), points.get(point));
            }
            axis = Vectors.unit(next).orElse(axis);
        }
        return axis;
    }

    private double[] centreOf(int[] members) {
        double total =
                Arrays.stream(members).mapToDouble(point -> weights[point]).reduce(0, Double::sum);
        double[] centre = new double[points.get(0).length];
        for (int point : members) {
            Vectors.addMultiple(centre, weights[point] / total, points.get(point));
        }
        return centre;
    }

    private double effectivePoints(int[] members) {
        double sum = 0;
        double squares = 0;
        for (int point : members) {
            sum += weights[point];
            squares += weights[point] * weights[point];
        }
        return sum * sum / squares;
    }
}
