package io.headrace.series;

import static io.headrace.series.Download.joined;
import static org.assertj.core.api.Assertions.assertThat;

import io.headrace.api.parameter.Dimension;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Days whose hours, half-hours or quarters are numbered, in rows or in columns. */
class NumberedPeriodsTest {
    private static final String MIDNIGHT = "2027-01-13T00:00+01:00";

    /** London's clocks go forward on 28 March 2027 and back on 31 October. */
    @ParameterizedTest
    @CsvSource({"28/03/2027,46,2027-03-28T22:00Z", "31/10/2027,50,2027-10-31T23:00Z", "13/01/2027,48,2027-01-13T23:00Z"
    })
    void aDaysLastNumberedPeriodEndsAtMidnight(String day, int periods, String lastHour) {
        Download file = Download.rows("Settlement Date,Settlement Period,p // "
                        + joined(1, periods, " // ", n -> day + "," + n + "," + n))
                .with("zone: Europe/London");

        assertThat(file.means(lastHour, Duration.ofMinutes(30), 2)).containsExactly(periods - 1, periods);
        assertThat(file.with("zone: Europe/London, where: {Settlement Period: '3'}")
                        .refusal(lastHour, 1))
                .contains("covers");
    }

    @Test
    void aPartOfADayNeedsTheLengthOfItsPeriods() {
        Download file = Download.rows("date,period,p // " + joined(1, 6, " // ", n -> "2027-01-13," + n + "," + n));

        assertThat(file.refusal(MIDNIGHT, 1)).contains("'period_length'");
        assertThat(file.with("period_length: 30min").hours(MIDNIGHT, 2)).containsExactly(1.5, 3.5);
    }

    @Test
    void readsJapaneseHalfHoursInShiftJis() {
        String text = "受渡日,時刻コード,システムプライス(円/kWh)\n" + joined(1, 48, "\n", n -> "2027/01/13," + n + "," + n);
        Download file = new Download(text.getBytes(Charset.forName("windows-31j"))).as(Dimension.PRICE);

        assertThat(file.refusal(MIDNIGHT, 1)).contains("円/kWh", "1000");
        assertThat(file.with("scale: 1000, zone: Asia/Tokyo").hours("2027-01-13T01:00+09:00", 1))
                .containsExactly(3500);
    }

    @Test
    void readsBothIberianLayouts() {
        Download rows = Download.rows(
                "MARGINALPDBC; // " + joined(1, 24, " // ", n -> "2027;01;13;" + n + ";" + n + ".5;" + n + ".5;")
                        + " // " + joined(1, 96, " // ", n -> "2027;01;14;" + n + ";" + n + ";" + n + ";") + " // *");
        Download columns = Download.rows("Mercado;Fecha Emisión :12/01/2027 - 13:20;;13/01/2027;Precio (EUR/MWh); // ;"
                + joined(1, 24, ";", String::valueOf) + "; // Precio español (EUR/MWh);"
                + joined(1, 24, ";", n -> n + ",50") + "; // Energía (MWh);" + joined(1, 24, ";", n -> "25.000,1")
                + ";");

        assertThat(rows.hours("2027-01-13T23:00+01:00", 2)).containsExactly(24.5, 2.5);
        assertThat(columns.as(Dimension.PRICE).with("column: Precio español").hours(MIDNIGHT, 2))
                .containsExactly(1.5, 2.5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"%d", "H%02d", "Hour %d", "%2$02d:00", "%2$02d-%1$02d"})
    void aColumnForEachHourIsOneSeries(String heading) {
        Download file = Download.rows("Date;" + joined(1, 24, ";", n -> heading.formatted(n, n - 1)) + ";Mean // "
                + joined(13, 14, " // ", day -> "2027-01-" + day + ";" + joined(1, 24, ";", n -> day + "" + n) + ";0"));

        assertThat(file.hours("2027-01-13T23:00+01:00", 2)).containsExactly(1324, 141);
        assertThat(file.members(MIDNIGHT, 2)).hasSize(heading.equals("%d") ? 24 : 1);
        assertThat(file.warnings().toString().contains("'across'")).isEqualTo(heading.equals("%d"));
        assertThat(file.with("across: periods").members(MIDNIGHT, 2)).hasSize(1);
    }

    /** Madrid's clocks go forward on 28 March 2027 and back on 31 October. */
    @ParameterizedTest
    @CsvSource({"2027;03;28,23,2027-03-28T23:00+02:00", "2027;10;31,25,2027-10-31T23:00+01:00"})
    void aSingleDayOnWhichTheClocksChangeIsWhole(String day, int hours, String lastHour) {
        Download file = Download.rows(
                "MARGINALPDBC; // " + joined(1, hours, " // ", n -> day + ";" + n + ";" + n + ".5;") + " // *");

        assertThat(file.hours(lastHour, 1)).containsExactly(hours + 0.5);
        assertThat(file.inspect(Map.of()).toString()).contains("from 1.5 to " + (hours + 0.5));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Date,Period,p                           | H%dQ%d
            DeliveryDate,DeliveryHour,DeliveryInterval,p | %d,%d
            """)
    void quartersMayBeNumberedWithinTheirHour(String headings, String period) {
        Download file = Download.rows(headings + " // "
                + joined(0, 95, " // ", n -> "2027-01-13," + period.formatted(n / 4 + 1, n % 4 + 1) + "," + n + ".5"));

        assertThat(file.means("2027-01-13T01:15+01:00", Duration.ofMinutes(15), 2))
                .containsExactly(5.5, 6.5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Period|%d", "Time|%2$02d:00"})
    void oneBadPeriodDoesHarmOnlyNearTheHorizon(String layout) {
        String[] parts = layout.split("\\|", -1);
        Download file = Download.rows("Date;" + parts[0] + ";p // "
                + joined(0, 95, " // ", n -> "2027-01-%d;%s;%d,5"
                        .formatted(10 + n / 24, n == 2 ? "?" : parts[1].formatted(n % 24 + 1, n % 24), n)));

        assertThat(file.hours(MIDNIGHT, 2)).containsExactly(72.5, 73.5);
        assertThat(file.warnings()).singleElement().asString().contains("f:4");
        assertThat(file.refusal("2027-01-10T00:00+01:00", 6)).contains("f:4");
    }
}
