package tailrisk.instrument;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The published values are from ISDA's memo "EMU and market conventions" (1998), as QuantLib's tests have them. */
class DayCountTest {
    @ParameterizedTest
    @CsvSource({
        "ACT_ACT_ISDA, 2003-11-01, 2004-05-01, 2004-05-01, 0.497724380567",
        // Printed as 1.001377348600. It is 184 / 365 + 182 / 366.
        "ACT_ACT_ISDA, 1999-07-01, 2000-07-01, 2000-07-01, 1.001377348604",
        "ACT_ACT_ICMA, 2002-08-15, 2003-07-15, 2003-07-15, 0.915760869565",
        "ACT_ACT_ICMA, 2000-01-30, 2000-06-30, 2000-01-30, 0.417582417582"
    })
    void publishedFractions(DayCount count, LocalDate from, LocalDate to, LocalDate regularCoupon, double years) {
        assertThat(count.years(from, to, new CouponDates(regularCoupon, 2))).isCloseTo(years, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({
        "THIRTY_360, 2017-02-13, 2017-07-31, 168",
        "THIRTY_E_360, 2017-02-13, 2017-07-31, 167",
        "THIRTY_360, 2023-02-28, 2023-08-31, 180",
        "THIRTY_E_360, 2023-02-28, 2023-08-31, 182",
        "THIRTY_360, 2023-08-31, 2024-02-29, 179",
        "THIRTY_360, 2023-02-28, 2024-02-29, 360",
        "ACT_360, 2024-01-01, 2025-01-01, 366"
    })
    void daysOver360(DayCount count, LocalDate from, LocalDate to, int days) {
        assertThat(count.years(from, to, new CouponDates(to, 2))).isCloseTo(days / 360.0, within(1e-15));
    }

    @Test
    void aFirstCouponAtTheEndOfFebruaryKeepsTheMaturitysDay() {
        Schedule schedule = new CalendarTerms(
                        Optional.of(LocalDate.parse("2022-08-28")),
                        Optional.of(LocalDate.parse("2023-02-28")),
                        LocalDate.parse("2030-08-28"),
                        2,
                        DayCount.THIRTY_360,
                        true,
                        0)
                .from(LocalDate.parse("2025-10-07"));
        assertThat(schedule.accruedToday()).isCloseTo(39 / 360.0, within(1e-15));
    }

    @Test
    void aFirstCouponDateGivesALongFirstPeriodAndAShortLastOne() {
        Schedule schedule = new CalendarTerms(
                        Optional.of(LocalDate.parse("2002-08-15")),
                        Optional.of(LocalDate.parse("2003-07-15")),
                        LocalDate.parse("2004-04-15"),
                        2,
                        DayCount.ACT_ACT_ICMA,
                        true,
                        0)
                .from(LocalDate.parse("2003-01-15"));
        assertThat(schedule.counted().orElseThrow().accruals().stream()
                        .mapToDouble(Double::doubleValue)
                        .toArray())
                .containsExactly(new double[] {0.915760869565, 0.5, 91.0 / 182 / 2}, within(1e-12));
        assertThat(schedule.accruedToday()).isCloseTo(153.0 / 184 / 2, within(1e-12));
        assertThat(schedule.periodsAhead(0)).isCloseTo(1, within(1e-12));
    }
}
