package io.headrace.io.study;

import static org.assertj.core.api.Assertions.assertThat;

import io.headrace.api.model.History;
import io.headrace.api.model.Member;
import io.headrace.api.parameter.Dimension;
import io.headrace.api.study.Inspection;
import java.nio.charset.Charset;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Layouts that publishers use, with invented values. Times without a zone are Oslo's. */
class PublishersTest {
    private static final String MIDNIGHT = "2027-01-13T00:00+01:00";
    private static final Duration DAY = Duration.ofDays(1);

    private static String joined(int from, int to, String between, IntFunction<String> part) {
        return IntStream.rangeClosed(from, to).mapToObj(part).collect(Collectors.joining(between));
    }

    private static String facts(Download file) {
        return file.inspect(Map.of()).toString();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            t,flow_cfs                                                         | 0.0283
            t,q_ls                                                             | 0.001
            t,FlowCfs                                                          | 0.0283
            t,Outflow (kcfs)                                                   | 28.3
            t,Discharge (ML/day)                                               | 0.01157
            t,Q [l s-1]                                                        | 0.001
            t,Tilsig GWh                                                       | 'scale'
            t,inflow_mm3                                                       | 'scale'
            t,12_00060_00003                                                   | 0.0283
            Tilsig i GWh // t,v                                                | 'scale'
            Débit en litres par seconde // t,v                                 | 0.001
            Abfluss in Liter pro Sekunde // t,v                                | 0.001
            Caudal (litros por segundo) // t,v                                 | 0.001
            Einheit: l/s // t,v                                                | 0.001
            "# Units: cubic feet per second" // t,v                            | 0.0283
            Stage in feet // Discharge in cubic feet per second // t,v         | 0.0283
            Either m3/s // or l/s // t,v                                       | ambiguous
            """)
    void aFlowInAnotherUnitIsRefusedWithItsFactor(String head, String said) {
        Download file = Download.rows(head + " // 2027-01-13,1 // 2027-01-14,2").as(Dimension.FLOW);

        assertThat(file.refusal(MIDNIGHT, 1)).contains(said);
        assertThat(file.with("scale: 2").hours(MIDNIGHT, 1)).containsExactly(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            price (円/kWh)  | 1000
            Rs/kWh          | 1000
            Rp./kWh         | 10.
            price_per_kwh   | 1000
            KRW_kWh         | 1000
            Pris per kWh    | 1000
            Price (kWh)     | 1000
            ¢/kWh           | 10.
            元/千瓦时       | 1000
            """)
    void aPricePerKilowattHourIsRefusedInAnyCurrency(String heading, String factor) {
        assertThat(Download.rows("t," + heading + " // 2027-01-13,1 // 2027-01-14,2")
                        .as(Dimension.PRICE)
                        .refusal(MIDNIGHT, 1))
                .contains("Set 'scale' to " + factor);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "t,flow_m3s",
                "t,Q (m³ s-1)",
                "t,Mühle LS",
                "Yearly production 350 GWh // Least flow 80 l/s // t,v",
                "t,Station"
            })
    void whatOnlyLooksLikeAnotherUnitIsRead(String head) {
        assertThat(Download.rows(head + " // 2027-01-13,1.5 // 2027-01-14,2.5")
                        .as(Dimension.FLOW)
                        .hours(MIDNIGHT, 1))
                .containsExactly(1.5);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'variable':{'unit':{'unitCode':'ft3/s'}},'values':[{'value':[{'dateTime':'2027-01-13','value':'1'},{'dateTime':'2027-01-14','value':'2'}]}]}",
                "{'daily_units':{'q':'ft³/s'},'daily':{'time':['2027-01-13','2027-01-14'],'q':[1,2]}}",
                "date,q,unit_of_measure // 2027-01-13,1,ft^3/s // 2027-01-14,2,ft^3/s"
            })
    void aUnitIsFoundInTheFieldsAroundTheValues(String text) {
        assertThat(Download.rows(text.replace('\'', '"')).as(Dimension.FLOW).refusal(MIDNIGHT, 1))
                .contains("0.0283");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2027-01-13;1,5 // 2027-01-14;2,5",
                "20270113/0000 1.5 // 20270114/0000 2.5",
                "Pegel:;X // gültig seit:;Höhe [m]: // 01.01.1980;500,1 // 01.01.1990;500,2 // Werte: // 13.01.2027 00:00;1,5 // 14.01.2027 00:00;2,5 // 15.01.2027 00:00;Lücke",
                "#SANR1|*|TZUTC+2|*|RINVAL-777|*| // #LAYOUT(timestamp,value,status)|*| // 20270113010000 1.5 200 // 20270114010000 2.5 200 // 20270115010000 -777 255",
                "# missing values are -999.000 // YYYY-MM-DD;hh:mm; Value // 2027-01-13;--:--; 1.500 // 2027-01-14;--:--; 2.500",
                "site_no\tdatetime\ttz_cd\tq // 15s\t20d\t6s\t14n // 001\t2027-01-12 18:00\tEST\t1.5 // 001\t2027-01-13 18:00\tEST\t2.5",
                "timestamp,q // 1799794800,1.5 // 1799881200,2.5",
                "1799794800000,1.5 // 1799881200000,2.5",
                "[[1799794800000,1.5],[1799881200000,2.5]]",
                "['2027-01-13',1.5,'2027-01-14',2.5]",
                "{'data':[['2027-01-13',1.5],['2027-01-14',2.5]]}",
                "{'unix_seconds':[1799794800,1799881200],'price':[1.5,2.5]}",
                "{'name':'x','flows':{'2027-01-13':1.5,'2027-01-14':2.5}}",
                "issued,valid,q // 2027-01-01,2027-01-13,1.5 // 2027-01-01,2027-01-14,2.5",
                "Jahr;Monat;Tag;Q // 2027;1;13;1,5 // 2027;1;14;2,5"
            })
    void readsTwoDaysWithNoKey(String text) {
        Download file = Download.rows(text.replace('\'', '"'));

        assertThat(file.means(MIDNIGHT, DAY, 2)).containsExactly(1.5, 2.5);
        assertThat(file.warnings()).isEmpty();
        assertThat(facts(file)).contains("from 1.5 to 2.5");
    }

    /** 1801011200 s is 27 January 2027, 00:53:20 UTC, and also reads as 12 January 1801. */
    @Test
    void secondsSince1970ThatLookLikeADateAreToldByTheirNeighbours() {
        assertThat(Download.rows(
                                "time,p // " + joined(0, 9, " // ", hour -> (1_801_011_200 + 3600 * hour) + "," + hour))
                        .hours("2027-01-27T01:53:20Z", 2))
                .containsExactly(1, 2);
    }

    @Test
    void eachSeriesHasItsOwnDatesWhereTheyStandInPairs() {
        Download file = Download.rows(
                "Date,a,Date,b // 2027-01-12,1,2027-01-13,5 // 2027-01-13,2,2027-01-14,6 // 2027-01-14,3,,");

        assertThat(file.with("column: a").means(MIDNIGHT, DAY, 2)).containsExactly(2, 3);
        assertThat(file.with("column: b").means(MIDNIGHT, DAY, 2)).containsExactly(5, 6);
    }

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

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            station_id,m1,m2,mean,std | m1,m2
            Stasjonsnr,a,b,c,p90      | a,b,c
            lat,q1,q2,q5,ens_mean     | q1,q2,q5
            id,dry,mean,wet,spread    | dry,mean,wet
            code,p10,p50,p90,sd       | p10,p50,p90
            """)
    void stationsMeansAndSpreadsAreNoMembers(String headings, String members) {
        assertThat(Download.rows("t," + headings + " // 2027-01-13,897,1,2,3,4 // 2027-01-14,897,2,3,4,5")
                        .members(MIDNIGHT, 1))
                .extracting(Member::name)
                .containsExactly(members.split(","));
    }

    @Test
    void rowsOfTwoKindsAreNotJoinedUnasked() {
        Download file = Download.rows(
                "date,parameter,v // 2027-01-13,Q,1 // 2027-01-14,Q,2 // 2027-01-15,H,3 // 2027-01-16,H,4");
        String third = "2027-01-15T00:00+01:00";

        assertThat(file.refusal(third, 1)).contains("{parameter: Q}", "'join'");
        assertThat(file.hours(MIDNIGHT, 1)).containsExactly(1);
        assertThat(file.warnings()).singleElement().asString().contains("2 series");
        assertThat(facts(file)).contains("where: {parameter: H}");
        assertThat(file.with("join: parameter").hours(third, 1)).containsExactly(3);
    }

    @Test
    void timesFromOneStepAfterMidnightToMidnightMayBeEnds() {
        Download file = Download.rows("t,p // 2027-01-13 08:00,1 // 2027-01-13 16:00,2 // 2027-01-14 00:00,3");

        assertThat(file.hours("2027-01-13T08:00+01:00", 1)).containsExactly(1);
        assertThat(file.warnings()).singleElement().asString().contains("'stamps'");
        assertThat(file.with("stamps: end").hours("2027-01-13T08:00+01:00", 1)).containsExactly(2);
        assertThat(file.warnings()).isEmpty();
    }

    @Test
    void monthsAndQuartersBeginAtMidnightOnTheFirst() {
        Download curve = Download.rows(
                "date,p // 2027-01-01,1 // 2027-02-01,2 // 2027-03-01,3 // 2027-04-01,4 // 2027-07-01,5 // 2027-10-01,6");
        Download gap = Download.rows(
                        "date,p // 2027-01-01,1 // 2027-02-01,2 // 2027-03-01,3 // 2027-06-01,4 // 2027-07-01,5")
                .with("fill: previous");

        assertThat(curve.hours("2027-06-30T23:00+02:00", 2)).containsExactly(4, 5);
        assertThat(curve.hours("2027-12-31T23:00+01:00", 1)).containsExactly(6);
        assertThat(curve.refusal("2027-12-31T23:00+01:00", 2)).contains("to 2028-01-01T00:00+01:00");
        History filled = gap.history();
        assertThat(IntStream.range(0, filled.size())
                        .mapToObj(month ->
                                filled.startOf(month).atZone(Download.OSLO).toLocalDateTime()))
                .containsExactlyElementsOf(IntStream.rangeClosed(1, 7)
                        .mapToObj(month -> LocalDateTime.of(2027, month, 1, 0, 0))
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(strings = {"2027-01-32;9", "lost;9", "2027-01-02;7,5", "2027-01-03;1;2", "2027-01-03;x"})
    void aBadRowDoesHarmOnlyNearTheHorizon(String bad) {
        Download file = Download.rows("t;p // 2027-01-01;1,5 // 2027-01-02;2,5 // " + bad + " // "
                + joined(4, 30, " // ", day -> "2027-01-%02d;%d,5".formatted(day, day)));

        assertThat(file.hours(MIDNIGHT, 1)).containsExactly(13.5);
        assertThat(file.refusal("2027-01-02T00:00+01:00", 48)).contains("f:4");
        assertThat(facts(file)).contains("warnings=[f:4");
    }

    @Test
    void aRowMayLeaveOutItsLastCellsUnlessTheFileEndsInIt() {
        String text = "t;a;b\n2027-01-13;1\n2027-01-14;2;3\n2027-01-15;4";

        assertThat(Download.of(text + "\n").with("column: a").means(MIDNIGHT, DAY, 3))
                .containsExactly(1, 2, 4);
        assertThat(Download.of(text).with("column: a").refusal(MIDNIGHT, 72)).contains("f:4: The row has 2 cells");
    }

    @Test
    void anExchangesReplyNeedsOnlyTheAreaAndSaysWhatIsPreliminary() {
        String hour =
                "{'deliveryStart':'2027-01-13T0%d:00:00Z','deliveryEnd':'2027-01-13T0%d:00:00Z','%s':{'NO1':%4$s,'SE3':%4$s}}";
        Download file = Download.of(
                        ("{'deliveryDateCET':'2027-01-13','version':2,'deliveryAreas':['NO1','SE3'],'multiAreaEntries':["
                                        + joined(0, 1, ",", n -> hour.formatted(n, n + 1, "entryPerArea", n + 40))
                                        + "],'blockPriceAggregates':["
                                        + joined(
                                                0,
                                                1,
                                                ",",
                                                n -> hour.formatted(n, n + 1, "averagePricePerArea", "{'average':9}"))
                                        + "],'currency':'EUR','areaStates':[{'state':'Final','areas':['NO1']},{'state':'Preliminary','areas':['SE3']}]}")
                                .replace('\'', '"'))
                .as(Dimension.PRICE);

        assertThat(file.named("f#NO1").hours("2027-01-13T00:00Z", 2)).containsExactly(40, 41);
        assertThat(file.warnings()).isEmpty();
        assertThat(file.named("f#SE3").hours("2027-01-13T00:00Z", 1)).containsExactly(40);
        assertThat(file.warnings()).singleElement().asString().contains("preliminary");
    }

    @Test
    void readsImbalanceAndReservePrices() {
        String series =
                "<TimeSeries><currency_Unit.name>EUR</currency_Unit.name><Period><timeInterval><start>2027-01-13T00:00Z</start>"
                        + "<end>2027-01-13T02:00Z</end></timeInterval><resolution>PT60M</resolution><Point><position>1</position>%s</Point></Period></TimeSeries>";
        String imbalance =
                "<imbalance_Price.amount>%s</imbalance_Price.amount><imbalance_Price.category>A0%<s</imbalance_Price.category>";
        String document = "<Balancing_MarketDocument>%s</Balancing_MarketDocument>";
        Download both = Download.of(document.formatted(
                series.formatted(imbalance.formatted(4)) + series.formatted(imbalance.formatted(5))));
        Download reserve = Download.of(document.formatted(
                series.formatted("<quantity>30</quantity><procurement_Price.amount>7</procurement_Price.amount>")));

        assertThat(both.refusal("2027-01-13T00:00Z", 2)).contains("{category: A04}, {category: A05}");
        assertThat(both.with("where: {category: A05}").hours("2027-01-13T00:00Z", 2))
                .containsExactly(5, 5);
        assertThat(reserve.hours("2027-01-13T00:00Z", 1)).containsExactly(7);
        assertThat(reserve.with("column: quantity").hours("2027-01-13T00:00Z", 1))
                .containsExactly(30);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "[]",
                "{\"count\":0,\"data\":[]}",
                "{\"areas\":[{\"name\":\"a\"}],\"entries\":[]}",
                "time,price",
                "<Acknowledgement_MarketDocument><Reason><text>No matching data found</text></Reason></Acknowledgement_MarketDocument>"
            })
    void anEmptyReplyIsCalledEmpty(String reply) {
        assertThat(Download.of(reply).refusal(MIDNIGHT, 1)).contains("empty");
    }

    @Test
    void theLineThatInspectAdvisesReadsInAStudy() {
        Download file =
                Download.rows("t,q,q // " + joined(0, 5, " // ", hour -> "2027-03-28 0" + hour + ":00,1," + hour));
        List<String> lines = file.inspect(Map.of()).sections().stream()
                .flatMap(section -> section.facts().stream())
                .filter(fact -> fact.label().equals("in a study"))
                .map(Inspection.Fact::text)
                .toList();

        assertThat(file.named(lines.get(1)).hours("2027-03-28T02:00Z", 2)).containsExactly(2, 3);
    }

    @Test
    void aTraitOfEachHourDoesNotSplitASeriesAndAnIntradayPriceIsNoIdentifier() {
        Download file = Download.rows(
                "t,DA,ID,direction // 2027-01-13,1.5,2.5,up // 2027-01-14,3.5,4.5,down // 2027-01-15,5.5,6.5,up");

        assertThat(file.refusal(MIDNIGHT, 1)).contains("one of: DA, ID");
        assertThat(file.with("column: ID").means(MIDNIGHT, DAY, 3)).containsExactly(2.5, 4.5, 6.5);
        assertThat(file.warnings()).isEmpty();
    }

    @Test
    void readsNumbersAsOtherProgramsSaveThem() {
        assertThat(Download.rows("date,period,p // 2027-01-13,1.0,2.5- // 2027-01-13,2.0,１．５")
                        .with("period_length: 1h")
                        .hours(MIDNIGHT, 2))
                .containsExactly(-2.5, 1.5);
    }
}
