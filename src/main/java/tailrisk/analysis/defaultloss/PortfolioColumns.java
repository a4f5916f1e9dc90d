package tailrisk.analysis.defaultloss;

import java.util.List;
import java.util.Optional;
import tailrisk.input.table.Column;
import tailrisk.input.table.Row;
import tailrisk.input.table.Schema;

/** The columns of a credit portfolio. */
final class PortfolioColumns {
    static final String ENTITY = "entity";
    static final String ID = "id";
    static final String SECTOR = "sector";
    static final String NOTIONAL = "notional";
    static final String RECOVERY = "recovery";
    static final String LGD = "lgd";
    static final String MATURITY = "maturity";
    static final String BETA = "beta";
    static final String TYPE = "type";
    static final String SIDE = "side";
    static final String PD = "pd";
    static final String HAZARD = "hazard";
    static final String SPREAD = "spread";

    static final Schema SCHEMA = new Schema(
            List.of(
                    Column.of(ENTITY, Column.Type.TEXT, "obligor", "issuer", "ticker", "referenceEntity"),
                    Column.of(ID, Column.Type.TEXT),
                    Column.of(SECTOR, Column.Type.TEXT),
                    Column.of(NOTIONAL, Column.Type.NUMBER, "EAD", "exposure", "notionalAmount"),
                    Column.of(RECOVERY, Column.Type.RATE, "recoveryRate"),
                    Column.of(LGD, Column.Type.RATE),
                    Column.of(MATURITY, Column.Type.TEXT, "maturityDate"),
                    Column.of(BETA, Column.Type.RATE),
                    Column.of(TYPE, Column.Type.TEXT),
                    Column.of(SIDE, Column.Type.TEXT),
                    Column.of(PD, Column.Type.RATE),
                    Column.of(HAZARD, Column.Type.RATE, "hazardRate")),
            List.of(List.of(ENTITY), List.of(NOTIONAL), List.of(RECOVERY, LGD), List.of(PD, HAZARD, SPREAD)),
            List.of(PD, SPREAD),
            Optional.of(SPREAD));

    private PortfolioColumns() {}

    /** Of columns that are alternatives, those with a cell on this row or, if none has, those with a default. */
    static List<String> given(Row row, List<String> alternatives) {
        List<String> inFile = alternatives.stream().filter(row::hasCell).toList();
        return inFile.isEmpty() ? alternatives.stream().filter(row::has).toList() : inFile;
    }
}
