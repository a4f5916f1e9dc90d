package tailrisk.analysis.revaluation;

import java.nio.file.Path;
import tailrisk.testing.Jobs;

/** Small revaluation jobs. Unless a test says otherwise, ratings are G and B, with flat spreads of 1% and 4%. */
final class Books {
    static final String HEADER = "id,entity,rating,type,side,notional,recovery,maturity,coupon,frequency,factor,beta\n";
    static final String MATRIX = "from,G,B,D\nG,0.9,0.08,0.02\nB,0.1,0.8,0.1\nD,0,0,1";
    static final String STILL = "from,G,B,D\nG,1,0,0\nB,0,1,0\nD,0,0,1";

    private Books() {}

    static Path job(Path folder, String rows, String matrix, String migration, String keys) {
        Jobs.write(folder.resolve("matrix.csv"), matrix);
        Jobs.write(folder.resolve("spreads.csv"), "rating,1Y\nG,0.01\nB,0.04");
        return Jobs.write(
                folder,
                HEADER + rows,
                "'analysis': 'revaluation', 'seed': 1, 'factorModel': {'systemicLoadingDefault': 0.4},"
                        + " 'migration': {'transitionMatrix': 'matrix.csv', 'spreads': 'spreads.csv', " + migration
                        + "}, " + keys);
    }

    static double valueToday(Path job) {
        return ((RevaluationPlan) Jobs.read(job).plan()).totalToday();
    }
}
