package io.headrace.series;

import static org.assertj.core.api.Assertions.assertThat;

import io.headrace.api.parameter.Dimension;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each file here is about the last two hours of 11 January 2027 in Oslo, and the first of the next day. */
class TableFormsTest {
    private static final String START = "2027-01-11T22:00+01:00";

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            2027-01-11 22:00             | 2027-01-11 23:00             | 2027-01-11 24:00             |
            11/01/2027 22:00             | 11/01/2027 23:00             | 12/01/2027 00:00             |
            1/11/2027 10:00 PM           | 1/11/2027 11:00 PM           | 1/12/2027 12:00 AM           |
            11.01.27 22.00               | 11.01.27 23.00               | 12.01.27                     |
            27/01/11 22:00               | 27/01/11 23:00               | 27/01/12 00:00               | dates: year-first
            11 Jan 2027 22:00            | 11-jan-2027 23:00            | January 12, 2027 00:00       |
            46398.916667                 | 46398,958333                 | 46399                        |
            46398.917                    | 46398.958                    | 46399.000                    |
            202701112200                 | 202701112300                 | 202701120000                 |
            20270111/2200                | 20270111T2200Z               | 20270112 00:00               |
            2027-01-11 21:00 UTC         | 2027-01-11 23:00 CET         | 2027-01-12 01:00 UTC+2       |
            2027-01-11 16:00-05:00       | 2027-01-11 17:00-05:00       | 2027-01-11 18:00-0500        |
            2027-01-11 22:00-23:00       | 2027-01-11 23:00-24:00       | 2027-01-12 00:00-01:00       |
            2027-01-11 22:00 – 22:59     | 2027-01-11 23:00 – 23:59     | 2027-01-12 00:00 – 00:59     |
            2027-01-11 22 - 23           | 2027-01-11 23 - 00           | 2027-01-12 00 - 01           |
            2027-01-11T23:00             | 2027-01-11T24:00             | 2027-01-12T01:00             | stamps: end
            """)
    void readsTimes(String first, String second, String third, String keys) {
        Download file = Download.of("Time;p\n%s;1\n%s;2\n%s;3".formatted(first, second, third));
        assertThat(file.with(keys).hours(START, 3)).containsExactly(1, 2, 3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            date;hour;p // A;23;1 // A;24;2 // B;1;3                                          |
            date;hour;p // A;22;1 // A;23;2 // B;0;3                                          |
            År;Måned;Dag;Time;p // 2027;1;11;22;1 // 2027;1;11;23;2 // 2027;1;12;0;3          |
            Datum;Tid (UTC);p // A;21:00:00;1 // A;22:00:00;2 // A;23:00:00;3                 |
            date;from;to;p // A;22:00;23:00;1 // A;23:00;00:00;2 // B;00:00;01:00;3           |
            Prices (UTC+02:00) // t;p // A 23:00;1 // B 00:00;2 // B 01:00;3                  |
            Wet year // t;p // A 22:00;1 // A 23:00;2 // B 00:00;3                            |
            Zone NO1, saved 12:00 UTC // t;p // A 22:00;1 // A 23:00;2 // B 00:00;3           |
            t;p;time zone // A 21:00;1;UTC // A 22:00;2;UTC // A 23:00;3;UTC                  |
            t;p;;notes // A 22:00;1;;64.5 // A 23:00;2 // B 00:00;3                           |
            Time zone: UTC+2 // t;p // A 23:00;1 // B 00:00;2 // B 01:00;3                    |
            Exported;A 12:00 UTC;3 // t;p // A 22:00;1 // A 23:00;2 // B 00:00;3              |
            p;t // 1;A 22:00 // 2;A 23:00 // 3;B 00:00 // 6;Sum                               |
            sep=; // time;p // ;EUR/MWh // A 22:00;1 // ;; // A 23:00;2 // B 00:00;3          |
            ;Area;Area // time;p;q // A 22:00;1;0 // A 23:00;2;0 // B 00:00;3;0               | column: p
            time;x;;y; // ;p;q;p;q // A 22:00;0;0;1;0 // A 23:00;0;0;2;0 // B 00:00;0;0;3;0   | column: y p
            t;p // A 22:00;1 // A 23:00;2 // t;p // A 23:00;2 // B 00:00;3                    |
            t;p // # checked // A 22:00;1 // # restarted // A 23:00;2 // B 00:00;3            |
            t;p // A 23:00;2 // B 00:00;3 // A 22:00;1                                        |
            "t", "p" // "A 22:00", "1" // "A 23:00", "2" // "B 00:00", "3"                    | column: p
            t;p // A 22:00;9 // A 23:00;9 // x // t;p // A 22:00;1 // A 23:00;2 // B 00:00;3  | table: 2
            date;timestamp;p // A;A 22:00;1 // A;A 23:00;2 // B;B 00:00;3                     |
            made;t;p // A;A 22:00;1 // A;A 23:00;2 // A;B 00:00;3                             | time_column: t
            """)
    void findsTheTable(String rows, String keys) {
        assertThat(dated(rows).with(keys).hours(START, 3)).containsExactly(1, 2, 3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1 234,5  | −0,25    | 1,000   |                | 1234.5 | -0.25  | 1
            1.234,5  | –3       | 1.000   |                | 1234.5 | -3     | 1000
            1,234.5  | +.5      | 1,000   |                | 1234.5 | 0.5    | 1000
            1'234.5  | 1e−3     | 1.000   |                | 1234.5 | 0.001  | 1
            1,5E+03  | 0,125    | 1 000   |                | 1500   | 0.125  | 1000
            1,234    | 2,345    | 3       | decimal: comma | 1.234  | 2.345  | 3
            1,234    | 2,345    | 3       | decimal: point | 1234   | 2345   | 3
            -9999    | -999     | 3       | missing: []    | -9999  | -999   | 3
            """)
    void readsNumbers(String first, String second, String third, String keys, double a, double b, double c) {
        Download file = dated("t;p // A 22:00;%s // A 23:00;%s // B 00:00;%s".formatted(first, second, third));
        assertThat(file.with(keys).hours(START, 3)).containsExactly(a, b, c);
    }

    @Test
    void anotherColumnCanShowTheDecimalMarkAndBetweenCommasItIsAPoint() {
        assertThat(dated("t;p;q // A 22:00;1,234;0,5 // A 23:00;2,345;1")
                        .with("column: p")
                        .hours(START, 2))
                .containsExactly(1.234, 2.345);
        assertThat(dated("t,p // A 22:00,1.234 // A 23:00,2.345").hours(START, 2))
                .containsExactly(1.234, 2.345);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            t;p // 11/01/2027 22:00;1 // 11/01/2027 23:00;2               | f:2: The date order is ambiguous | day-first or month-first
            t;p // 11/01/2027;1 // 12/01/2027;2                           | f:2: The date order is ambiguous | 'dates'
            t;p // 13/01/2027;1 // 01/14/2027;2                           | f:3: The date in '01/14/2027'    | swapped
            t;p // 2027-12-01;1 // 13/01/2027;2                           | f:3: The date in '13/01/2027'    | swapped
            t;p // A 22:00;1,234 // A 23:00;2,345                         | f:2: The number '1,234' is ambig | 'decimal'
            t;p // A 22:00;1.234 // A 23:00;14                            | f:2: The number '1.234' is ambig | 'decimal'
            t;p // A 22:00;108.709.999 // A 23:00;14                      | f:2: The number '108.709.999'    | damaged
            t,p // A 22:00,"1,234" // A 23:00,14                          | f:2: The number '1,234' is ambig | 'decimal'
            t;p // A 22:00;1,5 // A 23:00;2.5                             | f:3: The numbers under 'p'       | '1,5' in line 2
            t;p // A;108.709.999 // A;10.26 // A;14                       | f:3: This time also stands       | cutting off the hours
            t;p // A 22:00;1 // A 23:00;2 // A 23:00;3                    | f:4: This time also stands       | Remove one
            t;p;q // A 22:00;€1.5;1 // A 23:00;€2;2                       | has 2 series                     | one of: p, q.
            t;p;tz // A 22:00;1;UTC+1 // A 23:00;2;UTC+2                  | f:3: The zone changes            | Europe/Oslo
            t;p // A 22:00;1 2 // A 23:00;2                               | f:2: 'p' is '1 2' here           | finite number
            t;p // A 22:00;1 // A 23:00;(2)                               | f:3: 'p' is '(2)' here           | finite number
            t;p // A 22:00;1 // A 23:00;1e999                             | f:3: 'p' is '1e999' here         | finite number
            t;p // A 22:00;1 // A 23:00;-9999,0                           | f:3: 'p' is '-9999,0' here       | 'max_gap: 1h'
            t;p // A 22:00;1 // A 23:00;n/e                               | f:3: 'p' is 'n/e' here           | gap
            t;p // A 21:00;1 // oops;NA // A 23:00;2                      | f:3: 'oops' is not a time        | Write it like
            t;p // A 22:00;1 // A 23:00;2 // 2027-02-30;3                 | f:4: '2027-02-30' is not a time  | Write it like
            t;p // 2027-13-01;0 // A 22:00;1 // A 23:00;2                 | f:2: '2027-13-01' is not a time  | Write it like
            A 22:00;1;3 // A 23:00;2;4                                    | f has 2 series                  | one of: 2, 3
            t,p,note // A 22:00,1, // A 23:00,2,5,                        | f:3: The row has 4 cells         | with a point
            t,p // A 22:00,"1 // A 23:00,2                                | f:2: This is not valid CSV       | quotes
            date;hour;p // A;22;1 // A;23;2                               | f:1: The hours under 'hour'      | 'stamps'
            t;p // A 08:00;1 // A 16:00;2 // A 24:00;3                    | f:1: The times are ambiguous     | 'stamps'
            t;p // 2027-03-28 01:00;1 // 2027-03-28 02:00;2               | f:3: The time '2027-03-28 02:00' | no summer time
            t;p // 2027-07-01 01:00 CET;1 // 2027-07-01 02:00 CET;2       | f:2: The time '2027-07-01 01:00  | winter time
            t;p // B;1 // 2027-10-31 02:00;2 // A;3                       | f:3: The time '2027-10-31 02:00' | Sort the rows
            t;p // A;1 // B;2 // x // t;p // A;3 // B;4                   | has 2 tables of series           | 2 (lines 5 to 7)
            t;p // A 21:00 - 22:00;1 // A 23:00 - 24:00;2                 | f:2: After this row there is a gap | 'fill'
            t;p                                                           | f:1: The file has no values      | headings
            <html><body>Log in</body></html>                              | web page without a table         | Download
            {"data": []}                                                  | no list of records               | has data
            <a><Reason><text>No matching data</text></Reason></a>         | no matching data                 | Download
            """)
    void refusesWithTheRowAndARemedy(String rows, String problem, String remedy) {
        assertThat(dated(rows).refusal(START, 2)).contains(problem, remedy);
    }

    @Test
    void aRowThatHasLostACellIsRefused() {
        assertThat(Download.rows("t p q // 2027-01-11T22:00Z 1 2 // 2027-01-11T23:00Z 2")
                        .with("column: p")
                        .refusal("2027-01-11T22:00Z", 2))
                .contains("f:3: The row has 2 cells");
    }

    @Test
    void theOtherRowsShowWhetherAnEndDateCounts() {
        String lastHour = "2027-01-14T23:00+01:00";
        assertThat(dated("from;to;p // A;B;1 // 2027-01-13;2027-01-14;2").hours(lastHour, 1))
                .containsExactly(2);
        assertThat(dated("from;to;p // A;B;1 // B;2027-01-14;2 // 2027-01-15;2027-01-16;3")
                        .refusal(lastHour, 1))
                .contains("gap from 2027-01-14T00:00+01:00 to 2027-01-15T00:00+01:00");
    }

    @Test
    void localTimesNeedAZone() {
        assertThat(dated("t;p // A 22:00;1 // A 23:00;2").withoutZone().refusal(START, 2))
                .contains("f:2:", "no zone is known");
    }

    @Test
    void theSeriesZoneGoesBeforeTheFilesWithAWarning() {
        Download file = dated("time (UTC);p // A 22:00;1 // A 23:00;2").with("zone: Europe/Oslo");
        assertThat(file.hours(START, 2)).containsExactly(1, 2);
        assertThat(file.warnings()).singleElement().asString().contains("are in UTC, but they are read in Europe/Oslo");
    }

    @Test
    void anAutumnHourThatStandsOnceLeavesAGapAlsoWithItsEndGiven() {
        assertThat(Download.of(Samples.NORD_POOL.replaceFirst("31.*3,00\n", ""))
                        .with("column: SYS")
                        .refusal(Samples.AUTUMN, 4))
                .contains("gap from 2027-10-31T02:00+01:00 to 2027-10-31T03:00+01:00");
    }

    @Test
    void theAutumnHourKeepsItsOrderWhenOnlyTheDaysRunBackwards() {
        String days = IntStream.of(1, 2, 2, 3)
                .mapToObj(hour -> "2027-10-31 0" + hour + ":00;%s\n")
                .collect(Collectors.joining());
        assertThat(Download.of("t;p\n" + days.formatted(1, 2, 3, 4) + "2027-10-30 23:00;0")
                        .hours(Samples.AUTUMN, 4))
                .containsExactly(1, 2, 3, 4);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Pris (øre/kWh) | PRICE  | 10
            NOK_per_kWh    | PRICE  | 1000
            Q [l/s]        | FLOW   | 0.001
            load (GW)      | POWER  | 1000
            V (m³)         | VOLUME | 0.000001
            """)
    void aUnitOfAnotherSizeNeedsItsScale(String heading, Dimension measure, String scale) {
        Download file = dated("t;" + heading + " // A 22:00;1 // A 23:00;1").as(measure);
        assertThat(file.refusal(START, 2)).contains("f:1: The unit of", "Set 'scale' to " + scale + ".");
        assertThat(file.with("scale: " + scale).hours(START, 1)).containsExactly(Double.parseDouble(scale));
        assertThat(file.warnings()).isEmpty();
        assertThat(file.with("scale: 0.5").hours(START, 1)).containsExactly(0.5);
        assertThat(file.warnings()).singleElement().asString().contains("includes the factor " + scale);
    }

    @Test
    void energyPerHourIsPowerAndPerQuarterIsNot() {
        assertThat(dated("t;load (MWh) // A 22:00;1 // A 23:00;2")
                        .as(Dimension.POWER)
                        .hours(START, 2))
                .containsExactly(1, 2);
        assertThat(dated("t;load (MWh) // A 22:00;1 // A 22:30;2")
                        .as(Dimension.POWER)
                        .refusal(START, 1))
                .contains("is MWh");
    }

    private static Download dated(String rows) {
        return Download.rows(rows.replaceAll("\\bA\\b", "2027-01-11").replaceAll("\\bB\\b", "2027-01-12"));
    }
}
