package tailrisk.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tailrisk.cli.Cli;
import tailrisk.testing.Command;
import tailrisk.testing.Duck;
import tailrisk.testing.EngineRuns;
import tailrisk.testing.Jobs;
import tailrisk.testing.Runs;
import tailrisk.testing.Slow;

@Slow
class CatalogTablesTest {
    private final SparkSession spark = EngineRuns.newSession();
    private final Tailrisk tailrisk = Tailrisk.on(spark);

    @TempDir
    Path folder;

    private Dataset<Row> sample(String name, int partitions) {
        return spark.read()
                .option("header", true)
                .option("comment", "#")
                .option("inferSchema", true)
                .csv("notebooks-data/sample-" + name + ".csv")
                .repartition(partitions);
    }

    @Test
    void aViewInAnyOrderHasTheBitsOfItsFileAndItsRunNeedsNoCatalog() {
        Path ofFile = Runs.run(Path.of("jobs/credit-loss.json"), folder.resolve("file"), "--paths", "20000");
        Path out = folder.resolve("view");
        RiskJob job = RiskJob.fromFile("jobs/credit-loss.json")
                .withSetting("portfolio.table", "`sample-book`")
                .withPaths(20_000)
                .withOutput(out.toString());
        sample("book", 5).createOrReplaceTempView("`sample-book`");

        String id = tailrisk.run(job).id();
        sample("book", 2).sortWithinPartitions("notional").createOrReplaceTempView("`sample-book`");

        Runs.assertSameResults(out, ofFile);
        assertThat(tailrisk.run(job).id()).as("a repeat").isEqualTo(id);
        assertThat(Runs.json(Runs.text(out.resolve("manifest.json"))).findValuesAsText("table"))
                .containsExactly("`sample-book`");
        Command explained = Cli.execute("explain", out, "--path", 42);
        assertThat(explained.status()).as(explained.err()).isZero();
        assertThat(explained.out())
                .isEqualTo(Cli.execute("explain", ofFile, "--path", 42).out());
    }

    /** Each pair is a key and its sample file. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            integrated-risk | portfolio mixed-book migration.transitionMatrix transitions migration.spreads spreads discountCurve curve
            cva | portfolio derivatives discountCurve curve
            tranches | portfolio index
            mortgage-cover-book | portfolio policies
            """)
    void everyKindOfTableCanComeFromADataFrame(String name, String pairs) {
        String file = "jobs/" + name + ".json";
        Path out = folder.resolve("frames");
        RiskJob job = RiskJob.fromFile(file).withPaths(2000).withOutput(out.toString());
        List<String> words = List.of(pairs.split(" ", -1));
        for (int at = 0; at < words.size(); at += 2) {
            job = job.withTable(words.get(at), sample(words.get(at + 1), 3));
        }

        tailrisk.run(job);

        assertThat(Duck.table(out, "metrics"))
                .isEqualTo(Duck.table(Runs.run(Path.of(file), folder.resolve("files"), "--paths", "2000"), "metrics"));
    }

    @Test
    void cellsOfEveryTypeAreCopiedAsTheyWereTyped() {
        spark.conf().set("spark.sql.session.timeZone", "Asia/Tokyo");
        Dataset<Row> book = spark.sql("""
                SELECT 'Café, "Inc"' AS entity, CAST(1e7 AS DECIMAL(20, 4)) AS notional, CAST(0.4 AS FLOAT) AS recovery,
                  2e-4D AS pd, TIMESTAMP '2030-06-15 00:00:00' AS maturity, DATE '2020-01-31' AS `a.b``c`,
                  array(1, 2) AS nested, NULL AS nothing""");

        RiskRun run = tailrisk.run(RiskJob.fromJson("{\"valuationDate\": \"2025-10-07\", \"paths\": 10}")
                .withTable("portfolio", book)
                .withOutput(folder.resolve("run").toString()));

        assertThat(Runs.text(folder.resolve("run/inputs/portfolio.csv")))
                .isEqualTo("entity,notional,recovery,pd,maturity,a.b`c,nested,nothing\n"
                        + "\"Café, \"\"Inc\"\"\",10000000,0.4,0.0002,2030-06-15 00:00:00,2020-01-31,\"[1, 2]\",\n");
        assertThat(run.contributions().first().<String>getAs("name")).isEqualTo("Café, \"Inc\"");
        assertThat(run.notes()).anyMatch(note -> note.contains("columns not used") && note.contains("nested"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'portfolio': {'table': 'absent'} | portfolio.table: cannot read 'absent': [TABLE_OR_VIEW_NOT_FOUND]
            'portfolio': {'table': 'book; DROP TABLE book'} | PARSE_SYNTAX_ERROR
            'portfolio': {'table': 'failing'} | the source is down
            'portfolio': {'table': 'empty'} | the table empty: there are no rows under the header
            'portfolio': {'table': 'book', 'path': 'book.csv'} | give this or path, not both
            'portfolio': {'table': 'book', 'skipLines': [2]} | portfolio.skipLines: this is for files
            'portfolio': {'table': 'book'}, 'migration': {'transitionMatrix': {'table': 'bare'}} | the table bare: it needs a column that labels its rows
            """)
    void whatCannotBeReadSoundlyIsRefused(String keys, String problem) {
        spark.sql("SELECT 'A' AS entity, 1 AS notional, 1 AS lgd, 0.01 AS pd").createOrReplaceTempView("book");
        spark.table("book").where("false").createOrReplaceTempView("empty");
        spark.range(1).selectExpr("raise_error('the source is down') AS entity").createOrReplaceTempView("failing");
        spark.sql("SELECT * FROM VALUES (0.9, 0.1), (0, 1) AS bare(A, D)").createOrReplaceTempView("bare");

        assertThat(tailrisk.validate(RiskJob.fromJson(("{" + keys + "}").replace('\'', '"')))
                        .problems())
                .anyMatch(one -> one.contains(problem));
    }

    private RiskJob jobOn(String rows) {
        return RiskJob.fromJson("{\"paths\": 1000, \"portfolio\": {\"path\": \"old.csv\", \"skipLines\": [2]}}")
                .withTable(
                        "portfolio", spark.sql("SELECT * FROM VALUES " + rows + " AS book(entity, notional, lgd, pd)"));
    }

    /** Sorted, the third row is the sum of those above it, and so is the last. */
    @Test
    void noRowIsPassedOverForItsPlaceNorWhenTheRunIsRepeatedFromItsCopy() {
        Path out = folder.resolve("run");
        RiskJob job = jobOn(
                "('Zurich', 20, 1, 0.1), ('Total Energies', 10, 1, 0.1), ('Airbus', 5, 1, 0.1), ('BASF', 5, 1, 0.1)");

        RiskRun run = tailrisk.run(job.withOutput(out.toString()));

        assertThat(run.contributions().select("name").distinct().count()).isEqualTo(4);
        assertThat(Cli.execute("validate", out.resolve("inputs/job.json")).out())
                .contains("4 positions");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ('A', 10, 1, 0.1), ('B', 10, 1, 0.1), ('Zurich', 20, 1, NULL) | row 'Zurich,20,1,'
            ('A', 10, 1, 0.1), ('Source Energy', 20, NULL, NULL) | row 'Source Energy,20,,'
            ('A', 10, 1, 0.1), ('The Royal Bank of Scotland', NULL, NULL, NULL) | row 'The Royal Bank of Scotland,,,'
            ('A', 10, 1, 0.1), ('# 1 Bank', NULL, NULL, NULL) | row '# 1 Bank,,,'
            ('A', 10, 1, 0.1), ('Z', 20, 1, 0.1), ('Total', 30, 1, 0.1) | row 'Total,30,1,0.1': this may be a totals row
            ('A', 1.125D, '0,6', '0,01'), ('B', 5D, '0,6', '0,01') | row 'A,1.125,"0,6","0,01"', column lgd
            ('A', 10, 1, 0.1), ('A', 20, 1, 0.2) | on row 'A,10,1,0.1'
            """)
    void aDoubtfulRowIsReportedWhereverItIsSorted(String rows, String problem) {
        assertThat(tailrisk.validate(jobOn(rows)).problems()).anyMatch(one -> one.contains(problem));
    }

    @Test
    void aStrictFileCanSkipItsTotal() {
        String book = "entity,notional,lgd,pd\nA,1,1,0.01\nB,2,1,0.01\nTotal,3,1,0.01\n";
        String keys = "'portfolio': {'path': 'book.csv', 'strict': true%s}";

        assertThat(Jobs.errors(Jobs.write(folder, book, keys.formatted(""))))
                .singleElement()
                .asString()
                .contains("totals row");
        assertThat(Jobs.read(Jobs.write(folder, book, keys.formatted(", 'skipLines': [4]")))
                        .plan()
                        .description())
                .contains("2 positions");
    }

    @Test
    void decimalCommasAreForTextAlone() {
        assertThat(tailrisk.validate(jobOn("('A', '1,125', '0,6', '0,01')").withSetting("portfolio.decimalMark", ","))
                        .problems())
                .isEmpty();
        assertThat(tailrisk.validate(jobOn("('A', 1.125D, '0,6', '0,01')").withSetting("portfolio.decimalMark", ","))
                        .problems())
                .singleElement()
                .asString()
                .contains("decimalMark cannot be");
    }

    @Test
    void aMatrixFindsItsRowOfDefaultsByName() {
        RiskJob job = jobOn("('A', 1, 1, 0.1)").withTable("migration.transitionMatrix", spark.sql("""
                SELECT * FROM VALUES ('Pass', 0.9, 0.09, 0.01), ('Watch', 0.1, 0.8, 0.1), ('Loss', 0, 0, 1)
                AS matrix(state, Pass, Watch, Loss)"""));

        assertThat(tailrisk.validate(job).problems()).isEmpty();
    }

    @Test
    void aRowOfAHistoryWithNoDateIsReported() {
        Dataset<Row> history = spark.range(200)
                .selectExpr(
                        "if(id % 10 = 0, NULL, date_add(DATE '2020-01-01', int(id))) AS date",
                        "0.03 + sin(id) / 100 AS rate");

        assertThatThrownBy(() -> tailrisk.calibrate(CalibrationJob.fromTable("vasicek", history)))
                .hasMessageContaining("is not a date");
    }

    @Test
    void theCommandLineReadsTheCatalogAndAReaderWithoutOneSaysSo() {
        SparkSession.active()
                .sql("SELECT 'A' AS entity, 1 AS notional, 1 AS lgd, 0.01 AS pd")
                .write()
                .parquet(folder.resolve("lake").toString());
        Path job = Jobs.write(folder, "", "'portfolio': {'table': 'parquet.`" + folder.resolve("lake") + "`'}");

        assertThat(Cli.execute("validate", job).out()).contains("The job is valid", "1 position");
        assertThat(Jobs.errors(job)).singleElement().asString().contains("there is no Spark catalog here");
    }
}
