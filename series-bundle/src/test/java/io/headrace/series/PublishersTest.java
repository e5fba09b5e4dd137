package io.headrace.series;

import static io.headrace.series.Download.joined;
import static org.assertj.core.api.Assertions.assertThat;

import io.headrace.api.model.History;
import io.headrace.api.model.Member;
import io.headrace.api.parameter.Dimension;
import io.headrace.api.study.Inspection;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Layouts that publishers use, with invented values. Times without a zone are Oslo's. */
class PublishersTest {
    private static final String MIDNIGHT = "2027-01-13T00:00+01:00";
    private static final Duration DAY = Duration.ofDays(1);

    private static String facts(Download file) {
        return file.inspect(Map.of()).toString();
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
                "#SANR1|*|TZUTC+1|*| // 20270113000000 1,5 // 20270114000000 2,5",
                "# GRDC STATION DATA FILE // YYYY-MM-DD;hh:mm; Value // 2027-01-13;--:--; 1.500 // 2027-01-14;--:--; 2.500",
                "20270113/0000 1.500 // 20270114/0000 2.500",
                "Missing;-999.0 // Date;Q // 2027-01-13;1.500 // 2027-01-14;2.500",
                "2027-01-13;1,5; // 2027-01-14;2,5;",
                "[['day','q'],['2027-01-13',1.5],['2027-01-14',2.5]]",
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

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            station_id,m1,m2,mean,std | m1,m2
            Stasjonsnr,a,b,c,p90      | a,b,c
            lat,q1,q2,q5,ens_mean     | q1,q2,q5
            id,dry,mean,wet,spread    | dry,mean,wet
            code,p10,p50,p90,sd       | p10,p50,p90
            Messort,m1,m2,m3,iqr      | m1,m2,m3
            lead,m1,m2,m3,ensmean     | m1,m2,m3
            """)
    void stationsMeansAndSpreadsAreNoMembers(String headings, String members) {
        assertThat(Download.rows("t," + headings
                                + " // 2027-01-13,897,1,2,3,4 // 2027-01-14,897,2,3,4,5 // 2027-01-15,897,3,4,5,6")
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

    @Test
    void aColumnThatNamesFlowsAndLevelsTellsThemApartUnderAnyHeading() {
        Download file = Download.rows(
                "date,what,v // 2027-01-11,Discharge,1 // 2027-01-12,Discharge,2 // 2027-01-13,Water level,3 // 2027-01-14,Water level,4");

        assertThat(file.refusal(MIDNIGHT, 1)).contains("{what: Discharge}");
        assertThat(file.with("where: {what: Water level}").hours(MIDNIGHT, 1)).containsExactly(3);
    }

    @Test
    void anEmptyTextChoosesTheRowsWithAnEmptyCell() {
        assertThat(Download.rows(
                                "date,auction,p // 2027-01-13,,1 // 2027-01-14,,2 // 2027-01-13,second,3 // 2027-01-14,second,4")
                        .with("where: {auction: ''}")
                        .means(MIDNIGHT, DAY, 2))
                .containsExactly(1, 2);
    }

    @Test
    void aFileThatIsOneStepShortAtMidnightIsAskedWhetherItsTimesAreEnds() {
        assertThat(Download.rows("t,p // 2027-01-13 08:00,1 // 2027-01-13 16:00,2 // 2027-01-14 00:00,3")
                        .refusal(MIDNIGHT, 24))
                .contains("covers", "Set 'stamps' to end");
    }

    @Test
    void aListBesideBareRowsNamesTheirColumns() {
        Download file =
                Download.of("{'columns':['day','stage','flow'],'data':[['2027-01-13',7,1.5],['2027-01-14',8,2.5]]}"
                        .replace('\'', '"'));

        assertThat(file.with("column: flow").means(MIDNIGHT, DAY, 2)).containsExactly(1.5, 2.5);
    }

    @Test
    void aListOfCodesUnderTheTimeOfTheReplyIsNoSeries() {
        Download file = Download.of(
                "{'created':'2027-01-20T10:00Z','codes':[{'id':1,'weight':0.5},{'id':2,'weight':0.7}],'values':[{'day':'2027-01-13','q':1.5},{'day':'2027-01-14','q':2.5}]}"
                        .replace('\'', '"'));

        assertThat(file.means(MIDNIGHT, DAY, 2)).containsExactly(1.5, 2.5);
    }

    @Test
    void aReplyWithValuesAndNoTimesIsNotCalledEmpty() {
        assertThat(Download.of("{\"prices\":[1,2,3]}").refusal(MIDNIGHT, 1))
                .contains("begins with a time")
                .doesNotContain("empty");
    }

    @Test
    void notANumberInJsonIsAGapAndALineAboveItIsNamed() {
        String reply =
                "[{'t':'2027-01-13','q':1},{'t':'2027-01-14','q':NaN},{'t':'2027-01-15','q':3}]".replace('\'', '"');

        assertThat(Download.of(reply).with("fill: linear").means(MIDNIGHT, DAY, 3))
                .containsExactly(1, 2, 3);
        assertThat(Download.of("// flows\n" + reply).refusal(MIDNIGHT, 1)).contains("f:1: This is not valid JSON");
    }
}
