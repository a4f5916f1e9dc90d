package tailrisk.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HistogramGridTest {
    @ParameterizedTest
    @CsvSource({
        "0, 0",
        "0.3, 0.3",
        "0.3, 15.1",
        "-7.5, 12",
        "0, 199",
        "0, 6e12",
        "-3e-9, -1e-9",
        "1e13, 10000000000000.004",
        "1e20, 1e20"
    })
    void everyValueFallsBetweenTheEdgesOfItsBin(double minimum, double maximum) {
        HistogramGrid grid = new HistogramGrid(minimum, maximum, 200);
        assertThat(grid.bins()).isBetween(1, 200);
        assertThat(grid.binOf(minimum)).isZero();
        assertThat(grid.binOf(maximum)).isEqualTo(grid.bins() - 1);
        IntStream.rangeClosed(0, grid.bins())
                .mapToDouble(grid::edge)
                .flatMap(edge -> DoubleStream.of(Math.nextDown(edge), edge, Math.nextUp(edge)))
                .filter(value -> value >= minimum && value <= maximum)
                .forEach(value -> assertThat(value)
                        .isGreaterThanOrEqualTo(grid.edge(grid.binOf(value)))
                        .isLessThan(grid.edge(grid.binOf(value) + 1)));

        double[] values = DoubleStream.concat(
                        new Random(1).doubles(1000).map(share -> minimum + share * (maximum - minimum)),
                        IntStream.rangeClosed(0, grid.bins())
                                .mapToDouble(grid::edge)
                                .flatMap(edge -> DoubleStream.of(Math.nextDown(edge), edge)))
                .filter(value -> value >= minimum && value <= maximum)
                .toArray();
        long[] counts = new long[grid.bins()];
        grid.count(values, new double[values.length], counts);
        assertThat(counts)
                .isEqualTo(IntStream.range(0, grid.bins())
                        .mapToLong(bin -> Arrays.stream(values)
                                .filter(value -> value >= grid.edge(bin) && value < grid.edge(bin + 1))
                                .count())
                        .toArray());
    }
}
