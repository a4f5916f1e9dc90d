package tailrisk.analysis.credit;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import tailrisk.analysis.CurrencyCodes;
import tailrisk.analysis.GroupBy;
import tailrisk.input.Convention;
import tailrisk.input.Inputs;
import tailrisk.input.job.Field;
import tailrisk.input.table.Column;
import tailrisk.input.table.Row;
import tailrisk.input.table.Schema;
import tailrisk.input.table.Table;

/** The columns of a credit portfolio. */
public final class PortfolioColumns {
    public static final String ENTITY = "entity";
    public static final String ID = "id";
    public static final String SECTOR = "sector";
    public static final String NOTIONAL = "notional";
    public static final String RECOVERY = "recovery";
    public static final String LGD = "lgd";
    public static final String MATURITY = "maturity";
    public static final String BETA = "beta";
    public static final String TYPE = "type";
    public static final String SIDE = "side";
    public static final String PD = "pd";
    public static final String HAZARD = "hazard";
    public static final String SPREAD = "spread";

    public static final String SENIORITY = "seniority";
    static final String SURVIVAL = "survival";
    static final String REGION = "region";
    static final String DRIVER = "driver";
    static final String LOADING = "loading";

    public static final String RATING = "rating";
    public static final String COUPON = "coupon";
    public static final String FREQUENCY = "frequency";
    public static final String START_DATE = "startDate";
    public static final String FLOAT_FREQUENCY = "floatFrequency";
    public static final String FIXING = "fixing";
    public static final String FACTOR = "factor";
    public static final String NETTING_SET = "nettingSet";
    public static final String PRICE = "price";
    public static final String DAY_COUNT = "dayCount";
    public static final String FLOAT_DAY_COUNT = "floatDayCount";
    public static final String FIRST_COUPON_DATE = "firstCouponDate";
    public static final String EX_COUPON_DAYS = "exCouponDays";
    public static final String STRIKE = "strike";

    public static final List<String> DEFAULT_RISKS = List.of(PD, HAZARD, SURVIVAL, SPREAD, RATING);

    private static final List<Column> COMMON = List.of(
            Column.of(ENTITY, Column.Type.TEXT, "obligor", "issuer", "ticker", "referenceEntity"),
            Column.of(ID, Column.Type.TEXT),
            Column.of(SECTOR, Column.Type.TEXT),
            Column.of(NOTIONAL, Column.Type.NUMBER, "EAD", "exposure", "notionalAmount"),
            Column.of(RECOVERY, Column.Type.RATE, "recoveryRate"),
            Column.of(LGD, Column.Type.RATE),
            Column.of(MATURITY, Column.Type.DATE, "maturityDate"),
            Column.of(BETA, Column.Type.RATE),
            Column.of(TYPE, Column.Type.TEXT),
            Column.of(SIDE, Column.Type.TEXT),
            Column.of(RATING, Column.Type.TEXT));
    private static final List<Column> RISKS =
            List.of(Column.of(PD, Column.Type.RATE), Column.of(HAZARD, Column.Type.RATE, "hazardRate"));
    private static final List<Column> TERMS =
            List.of(Column.of(COUPON, Column.Type.RATE), Column.of(FREQUENCY, Column.Type.NUMBER));

    public static final Schema OF_DEFAULTS =
            withRisks(COMMON, List.of(List.of(ENTITY), List.of(NOTIONAL), List.of(RECOVERY, LGD), DEFAULT_RISKS));

    private PortfolioColumns() {}

    /** @deprecated use {@link Row#given} */
    @Deprecated
    public static List<String> given(Row row, List<String> alternatives) {
        return row.given(alternatives);
    }

    /** @deprecated use {@link GroupBy#columns} */
    @Deprecated
    public static Map<String, String> labelColumns(List<Field> groupBy, Table table) {
        return GroupBy.columns(groupBy, table, ENTITY);
    }

    /** The same columns, and the ones that name a row's factors. */
    static Schema withFactors(Schema schema) {
        return new Schema(
                schema.with(List.of(Column.of(REGION, Column.Type.TEXT), Column.of(DRIVER, Column.Type.TEXT)))
                        .columns(),
                schema.required(),
                schema.tenorFamilies(),
                schema.bareTenorFamily(),
                List.of(LOADING),
                schema.withheld());
    }

    /** The columns of a book that is revalued. */
    public static Schema ofInstruments() {
        List<Column> columns = Stream.of(COMMON, TERMS, List.of(Column.of(FACTOR, Column.Type.TEXT)))
                .flatMap(List::stream)
                .toList();
        return new Schema(
                columns, List.of(List.of(ENTITY), List.of(NOTIONAL), List.of(TYPE)), List.of(), Optional.empty());
    }

    /** The same in a job's edition. */
    public static Schema ofInstruments(Inputs inputs) {
        // A bond list's effective date is often that of its listing, so only a book of swaps alone takes it for the
        // start.
        Schema traded = withTradedTerms(ofInstruments(), inputs, Column.of(START_DATE, Column.Type.DATE));
        List<Column> quoted = List.of(
                Column.of(PRICE, Column.Type.NUMBER, "cleanPrice"), Column.of(EX_COUPON_DAYS, Column.Type.NUMBER));
        return inputs.follows(Convention.MARKET_PRICES) ? traded.with(quoted) : traded.withholding(quoted);
    }

    /** The same columns, and those that give a name a PD of its own. */
    public static Schema withOwnPds(Schema schema) {
        return new Schema(
                schema.with(RISKS).columns(),
                schema.required(),
                List.of(PD, SURVIVAL),
                Optional.empty(),
                schema.namedFamilies(),
                schema.withheld());
    }

    /** The same columns, and that of the currency in an edition that converts amounts. */
    public static Schema withCurrency(Schema schema, Inputs inputs) {
        return inputs.follows(Convention.SEVERAL_CURRENCIES) ? schema.with(List.of(CurrencyCodes.COLUMN)) : schema;
    }

    /** The columns of swaps in a job's edition. */
    public static Schema ofSwaps(Inputs inputs) {
        return withTradedTerms(
                inEdition(
                        inputs.follows(Convention.SEVERAL_CURRENCIES) ? withoutNeedOfCoupon(ofSwaps()) : ofSwaps(),
                        inputs),
                inputs,
                Column.of(START_DATE, Column.Type.DATE, "effectiveDate", "start"));
    }

    /** A book of FX forwards has none. */
    private static Schema withoutNeedOfCoupon(Schema schema) {
        return new Schema(
                schema.columns(),
                schema.required().stream()
                        .filter(group -> !group.contains(COUPON))
                        .toList(),
                schema.tenorFamilies(),
                schema.bareTenorFamily());
    }

    /** The columns of a book whose defaults are simulated, in a job's edition. */
    public static Schema ofDefaults(Schema factorColumns, Inputs inputs) {
        return inEdition(factorColumns, inputs).with(List.of(Column.of(SENIORITY, Column.Type.TEXT)));
    }

    private static Schema inEdition(Schema withRisks, Inputs inputs) {
        return inputs.follows(Convention.SURVIVAL_BESIDE_OTHER_RISKS)
                ? withRisks
                : withRisks.withholding(List.of(Column.of(SURVIVAL, Column.Type.RATE)));
    }

    private static Schema withTradedTerms(Schema schema, Inputs inputs, Column start) {
        List<Column> terms = List.of(
                start,
                Column.of(FLOAT_FREQUENCY, Column.Type.NUMBER),
                Column.of(FIXING, Column.Type.RATE, "lastFixing"),
                Column.of(DAY_COUNT, Column.Type.TEXT, "dayCountConvention", "dayCountBasis", "DCC"),
                Column.of(FLOAT_DAY_COUNT, Column.Type.TEXT),
                Column.of(FIRST_COUPON_DATE, Column.Type.DATE),
                Column.of(STRIKE, Column.Type.NUMBER));
        return withCurrency(
                inputs.follows(Convention.TRADED_SCHEDULES) ? schema.with(terms) : schema.withholding(terms), inputs);
    }

    /** The columns of swaps with their counterparties. */
    public static Schema ofSwaps() {
        return withRisks(
                Stream.of(COMMON, TERMS, List.of(Column.of(NETTING_SET, Column.Type.TEXT)))
                        .flatMap(List::stream)
                        .toList(),
                List.of(
                        List.of(ENTITY),
                        List.of(NOTIONAL),
                        List.of(SIDE),
                        List.of(COUPON),
                        List.of(MATURITY),
                        List.of(RECOVERY, LGD),
                        DEFAULT_RISKS));
    }

    private static Schema withRisks(List<Column> columns, List<List<String>> required) {
        return new Schema(
                Stream.concat(columns.stream(), RISKS.stream()).toList(),
                required,
                List.of(PD, SURVIVAL, SPREAD),
                Optional.of(SPREAD));
    }
}
