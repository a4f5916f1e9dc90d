package tailrisk.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tailrisk.simulation.Batches;

class ThinningTest {
    @ParameterizedTest
    @CsvSource({"1000, 500", "65536, 30000", "200001, 80000", "1000000, 50000", "1048577, 1000000"})
    void itCountsThePathsThatItKeeps(long paths, double tailPaths) {
        Thinning thinning = Thinning.of(paths, new Batches(4096, 65_536), tailPaths, 10_000);

        assertThat(thinning.count(paths))
                .isEqualTo(LongStream.range(0, paths).filter(thinning::keeps).count());
        assertThat(tailPaths * (double) thinning.count(paths) / (double) paths)
                .isBetween(Math.min(tailPaths, 4096), 4.0 * 4096);
    }
}
