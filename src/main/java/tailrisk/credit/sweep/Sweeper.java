package tailrisk.credit.sweep;

import java.util.Arrays;
import java.util.stream.IntStream;
import tailrisk.credit.DefaultSampler;
import tailrisk.numerics.HazardQuantile;
import tailrisk.numerics.Logarithm;
import tailrisk.numerics.Normal;
import tailrisk.numerics.RandomStream;
import tailrisk.numerics.TabulatedNormal;

/**
 * Finds, name by name, the paths of a batch on which a name's score is below a threshold. Its cost follows the number of
 * those hits, and a name's outcome depends on the seed, the path and its own terms alone.
 *
 * <p>A score is below a threshold exactly if the name's unit exponential is below its conditional cumulative hazard. In
 * each of the {@link Cells} that hazard has a least and a greatest value. {@link Points} below the least are hits with no
 * test, those above the greatest are never drawn, and those between are tested exactly. Not thread-safe.
 */
public final class Sweeper {
    private static final int NODES_PER_UNIT = 128;
    private static final int NODES_BELOW_ZERO = 9 * NODES_PER_UNIT;
    private static final int LAST_NODE = 2 * NODES_BELOW_ZERO;

    /** The cumulative hazard of a normal quantile, at nodes from -9 to 9. The first stands for all below it. */
    private static final double[] HAZARDS = IntStream.rangeClosed(0, LAST_NODE + 1)
            .mapToDouble(node ->
                    node == 0 ? 0 : Normal.cumulativeHazard((double) (node - NODES_BELOW_ZERO) / NODES_PER_UNIT))
            .toArray();

    /** Widens the bounds on a systematic part by more than floats can be off. */
    private static final double ROUNDING = 1e-4;

    /** With fewer points, testing them all is quicker than finding those that need no test. */
    private static final int FEWEST_TO_DIVIDE = 6;

    private final ThresholdBook book;
    private final FactorBatch batch;
    private final Cells cells;
    private final Points points = new Points();
    private final Hits hits = new Hits();

    /** By direction: the factors on which some name's loading differs from the direction's. */
    private final int[][] leftFactors;

    /** By rank: its number among the twisted names, or a negative one. */
    private final int[] twisted;

    /** By rank: the most that its systematic part differs from its part along the direction, in this batch. */
    private final double[] slack;

    /** By point: the part of the systematic term beyond its first two factors. */
    private final double[] furtherTerms = new double[Hits.CAPACITY];

    /** By column: the last visit that drew a point in it. Only a column's lowest point counts. */
    private int[] visited = {};

    private int visit;

    // The cell in hand.
    private int firstColumn;
    private int columns;
    private double perColumn;
    private double middle;
    private double halfWidth;
    private double scaleMiddle;
    private double scaleHalfWidth;

    /** Chooses the names and paths that a sweep must cover. It may report others too. */
    public interface Focus {
        Focus ALL = new Focus() {
            @Override
            public double bar(int[] paths, int from, int to) {
                return 0;
            }

            @Override
            public double rank(int name) {
                return 0;
            }
        };

        /** The least rank that a name needs to matter on any of these paths. Infinite if none matters. */
        double bar(int[] paths, int from, int to);

        double rank(int name);
    }

    public Sweeper(ThresholdBook book, FactorBatch batch) {
        this.book = book;
        this.batch = batch;
        cells = batch.cells;
        slack = new double[book.names()];
        twisted = Arrays.stream(book.identity).mapToInt(batch::twistedNumberOf).toArray();
        leftFactors = IntStream.range(0, book.directions.length)
                .mapToObj(direction -> IntStream.range(
                                book.firstTerm[book.firstOf(direction)], book.firstTerm[book.directionEnds[direction]])
                        .filter(term -> book.leftOfTerm[term] > 0)
                        .map(term -> book.factorOfTerm[term])
                        .distinct()
                        .toArray())
                .toArray(int[][]::new);
    }

    /** Sweeps the batch in hand. */
    public void sweep(Focus focus, Hits.Sink sink) {
        visited = visited.length < batch.size() ? new int[batch.size()] : visited;
        for (int direction = 0; direction < book.directions.length; direction++) {
            int first = book.firstOf(direction);
            int end = book.directionEnds[direction];
            cells.sort(book.directions[direction], leftFactors[direction]);
            measureSlack(first, end);
            for (int cell = 0; cell < cells.count; cell++) {
                double bar = focus.bar(cells.paths, cells.start[cell], cells.start[cell + 1]);
                if (bar < Double.POSITIVE_INFINITY) {
                    enter(cell);
                    sweepCell(
                            first,
                            end,
                            RandomStream.mix(batch.key() + cell * RandomStream.GOLDEN_GAMMA),
                            bar,
                            focus,
                            sink);
                }
            }
        }
        for (int rank = 0; rank < twisted.length; rank++) {
            if (twisted[rank] >= 0) {
                sweepTwisted(rank, sink);
            }
        }
    }

    private void measureSlack(int first, int end) {
        for (int rank = first; rank < end; rank++) {
            double sum = ROUNDING;
            for (int term = book.firstTerm[rank]; term < book.firstTerm[rank + 1]; term++) {
                sum += book.leftOfTerm[term] * cells.spread[book.factorOfTerm[term]];
            }
            slack[rank] = sum;
        }
    }

    private void enter(int cell) {
        firstColumn = cells.start[cell];
        columns = cells.start[cell + 1] - firstColumn;
        perColumn = 1.0 / columns;
        middle = cells.middle[cell];
        halfWidth = cells.halfWidth[cell];
        scaleMiddle = cells.scaleMiddle[cell];
        scaleHalfWidth = cells.scaleHalfWidth[cell];
        Arrays.fill(visited, 0, columns, 0);
        visit = 0;
    }

    private void sweepCell(int first, int end, long cellKey, double bar, Focus focus, Hits.Sink sink) {
        boolean testsAll = sink.needsScores();
        for (int rank = first; rank < end; rank++) {
            if (twisted[rank] < 0 && (bar <= 0 || focus.rank(book.name[rank]) >= bar)) {
                visit(rank, cellKey, testsAll, sink);
            }
        }
    }

    private void visit(int rank, long cellKey, boolean testsAll, Hits.Sink sink) {
        double top = height(rank, book.firstThreshold[rank + 1] - 1, 1);
        points.start(book.identity[rank] ^ cellKey, columns);
        visit++;
        // Once every column is hit, as for a name that is sure to default, higher points can change nothing.
        for (int found = 0; found < columns; points.goOn()) {
            int drawn = points.drawUpTo(top);
            if (drawn == 0) {
                return;
            }
            int count = testsAll || drawn < FEWEST_TO_DIVIDE ? test(rank, 0, drawn, 0) : divide(rank, drawn);
            sink.add(book.name[rank], hits, count);
            found += count;
            if (drawn < Hits.CAPACITY) {
                return;
            }
        }
    }

    /** The greatest (side 1) or least (side -1) height in this cell at which a point can be below a threshold. */
    private double height(int rank, int threshold, int side) {
        double level = book.thresholds[threshold];
        double along = book.along[rank];
        double reach = Math.abs(level) * scaleHalfWidth + Math.abs(along) * halfWidth + slack[rank];
        double quantile =
                (level * scaleMiddle + along * middle + (side > 0 ? reach : -reach)) * book.inverseResidual[rank];
        int node = Math.max(0, Math.min(LAST_NODE, (int) (quantile * NODES_PER_UNIT + NODES_BELOW_ZERO)));
        return HAZARDS[node + (side > 0 ? 1 : 0)] * columns;
    }

    /** Goes up the thresholds. Points between one's greatest height and the next one's least are sure of their step. */
    private int divide(int rank, int drawn) {
        int first = book.firstThreshold[rank];
        int last = book.firstThreshold[rank + 1] - 1;
        int done = 0;
        int count = 0;
        for (int threshold = first; threshold <= last && done < drawn; threshold++) {
            int sure = Math.max(done, points.countBelow(height(rank, threshold, -1), drawn));
            int possible =
                    threshold == last ? drawn : Math.max(sure, points.countBelow(height(rank, threshold, 1), drawn));
            count = keep(done, sure, threshold - first, count);
            count = sure < possible ? test(rank, sure, possible, count) : count;
            done = possible;
        }
        return count;
    }

    private int keep(int from, int to, int step, int kept) {
        int count = kept;
        int now = visit;
        int[] paths = cells.paths;
        for (int point = from; point < to; point++) {
            int column = points.columns[point];
            hits.paths[count] = paths[firstColumn + column];
            hits.steps[count] = step;
            count += (visited[column] - now) >>> 31;
            visited[column] = now;
        }
        return count;
    }

    private int test(int rank, int from, int to, int kept) {
        int term = book.firstTerm[rank];
        int terms = book.firstTerm[rank + 1] - term;
        if (terms > 2) {
            addFurtherTerms(rank, from, to);
        }
        float[] firstFactor = batch.values[book.factorOfTerm[term]];
        float[] secondFactor = batch.values[book.factorOfTerm[terms > 1 ? term + 1 : term]];
        double firstLoading = book.loadingOfTerm[term];
        double secondLoading = terms > 1 ? book.loadingOfTerm[term + 1] : 0;
        double residualWeight = book.residualWeight[rank];
        double last = book.thresholds[book.firstThreshold[rank + 1] - 1];
        double[] stretches = batch.stretches;
        double[] products = points.products;
        double base = points.base;
        int[] paths = cells.paths;
        int now = visit;
        int count = kept;
        for (int point = from; point < to; point++) {
            int column = points.columns[point];
            int path = paths[firstColumn + column];
            double residual = HazardQuantile.of((base - Logarithm.of(products[point])) * perColumn);
            double score =
                    residualWeight * residual - firstLoading * firstFactor[path] - secondLoading * secondFactor[path];
            score -= terms > 2 ? furtherTerms[point] : 0;
            score *= stretches.length > 0 ? stretches[path] : 1;
            hits.paths[count] = path;
            hits.scores[count] = score;
            count += DefaultSampler.isBelow(score, last) & ((visited[column] - now) >>> 31);
            visited[column] = now;
        }
        findSteps(rank, kept, count);
        return count;
    }

    private void addFurtherTerms(int rank, int from, int to) {
        Arrays.fill(furtherTerms, from, to, 0);
        for (int term = book.firstTerm[rank] + 2; term < book.firstTerm[rank + 1]; term++) {
            float[] factor = batch.values[book.factorOfTerm[term]];
            double loading = book.loadingOfTerm[term];
            for (int point = from; point < to; point++) {
                furtherTerms[point] += loading * factor[cells.paths[firstColumn + points.columns[point]]];
            }
        }
    }

    private void findSteps(int rank, int from, int to) {
        int first = book.firstThreshold[rank];
        int last = book.firstThreshold[rank + 1] - 1;
        for (int hit = from; hit < to; hit++) {
            int step = last - first;
            for (int threshold = first; threshold < last; threshold++) {
                step -= DefaultSampler.isBelow(hits.scores[hit], book.thresholds[threshold]);
            }
            hits.steps[hit] = step;
        }
    }

    /** A twisted name has a uniform of its own on every path. */
    private void sweepTwisted(int rank, Hits.Sink sink) {
        float[] uniforms = batch.twisted.uniforms(twisted[rank]);
        double last = book.thresholds[book.firstThreshold[rank + 1] - 1];
        int count = 0;
        for (int path = 0; path < uniforms.length; path++) {
            double systematic = book.loadings.beta(rank) * batch.index(book.loadings, rank, path);
            double scale = batch.scale(path);
            if (uniforms[path] < TabulatedNormal.quickCdf((last * scale + systematic) * book.inverseResidual[rank])) {
                hits.paths[count] = path;
                hits.scores[count++] = (book.residualWeight[rank]
                                        * HazardQuantile.of(-StrictMath.log1p(-uniforms[path]))
                                - systematic)
                        / scale;
            }
            if (count == Hits.CAPACITY || path == uniforms.length - 1) {
                findSteps(rank, 0, count);
                sink.add(book.name[rank], hits, count);
                count = 0;
            }
        }
    }
}
