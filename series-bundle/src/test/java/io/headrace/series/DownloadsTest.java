package io.headrace.series;

import static io.headrace.series.Samples.AUTUMN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.headrace.api.model.History;
import io.headrace.api.model.Member;
import io.headrace.api.parameter.Dimension;
import io.headrace.api.study.Inspection;
import java.nio.charset.Charset;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class DownloadsTest {
    private static final String SEQUENCE = "classificationSequence_AttributeInstanceComponent.position>";

    static Stream<Arguments> layouts() {
        return Stream.of(
                arguments(new Download(Samples.NORD_POOL.getBytes(Charset.forName("windows-1252"))), "column: Tromsø"),
                arguments(Download.of(Samples.HTML), "column: TROMSØ"),
                arguments(Download.of(Samples.ENTSOE).withoutZone(), null),
                arguments(Download.of(Samples.ENTSOE.replaceAll(" \\(CES?T\\)", "")), "column: day-ahead price"),
                arguments(Download.of(Samples.ENERGINET).withoutZone(), "where: {pricearea: dk1}"),
                arguments(Download.of(Samples.ENERGINET), "where: {PriceArea: DK1}, zone: Europe/Copenhagen"),
                arguments(Download.of(Samples.ENERGINET), "where: {PriceArea: DK1}, zone: UTC"),
                arguments(Download.of(Samples.NVE), null),
                arguments(Download.of(Samples.HYDAPI), "where: {parameter: 1001}"),
                arguments(
                        Download.of(Samples.market(Samples.timeSeries("", "PT60M", 1, 1.5, 2, -2, 3, 3, 4, 4))), null),
                arguments(
                        Download.rows(
                                "Delivery Start (CET);Delivery End (CET);NO1;NO2 // ;;Price (EUR);Price (EUR)"
                                        + " // 31.10.2027 01:00:00;31.10.2027 02:00:00;0;1.5 // 31.10.2027 02:00:00;31.10.2027 02:00:00;0;-2"
                                        + " // 31.10.2027 02:00:00;31.10.2027 03:00:00;0;3 // 31.10.2027 03:00:00;31.10.2027 04:00:00;0;4"),
                        "column: NO2"),
                arguments(
                        Download.rows(
                                "RESTPRICE\t101 // Date\tPrice // 2027103100\t1.5 // 2027103101\t-2 // 2027103102\t3 // 2027103103\t4"),
                        "zone: '+01:00'"),
                arguments(
                        Download.rows(
                                "Date_NodeID  0 3 // 2027103100  9  1.5 // 2027103101 9 -2 // 2027103102 9 3 // 2027103103 9 4"),
                        "column: 3, zone: '+01:00'"));
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void readsEachPublishersLayoutAcrossTheDoubledHour(Download file, String keys) {
        assertThat(file.with(keys).hours(AUTUMN, 4)).containsExactly(1.5, -2, 3, 4);
        assertThat(file.warnings()).isEmpty();
    }

    @Test
    void smhisDaysAreInSummerTimeAllYear() {
        // They change at 23:00 in Oslo's winter, so a day there has 23 hours of one and one hour of the next.
        assertThat(Download.of(Samples.SMHI).as(Dimension.FLOW).means("2027-01-11T00:00+01:00", Duration.ofDays(1), 2))
                .containsExactly(25, 49);
    }

    @Test
    void aLeftOutPositionRepeatsTheValueBeforeItUpToThePeriodsEnd() {
        String xml = Samples.market(Samples.timeSeries("<curveType>A03</curveType>", "PT15M", 1, 8, 4, 4, 10, 12));
        assertThat(Download.of(xml).hours(AUTUMN, 4)).containsExactly(7, 4, 10, 12);
    }

    @Test
    void aLeftOutPositionIsAGapWhereEveryBlockHasItsOwnPoint() {
        String xml = Samples.market(Samples.timeSeries("<curveType>A01</curveType>", "PT60M", 1, 8, 3, 4, 4, 4));
        assertThat(Download.of(xml).refusal(AUTUMN, 4)).contains("gap inside the horizon, from 2027-10-31T02:00+02:00");
    }

    @Test
    void twoAuctionsInOneDocumentAreToldApart() {
        Download xml = Download.of(Samples.market(Samples.timeSeries("<" + SEQUENCE + "1</" + SEQUENCE, "PT60M", 1, 5)
                + Samples.timeSeries("<" + SEQUENCE + "2</" + SEQUENCE, "PT60M", 1, 6)));
        assertThat(xml.refusal(AUTUMN, 4)).contains("{sequence: 1}, {sequence: 2}");
        assertThat(xml.with("where: {sequence: 2}").hours(AUTUMN, 1)).containsExactly(6);
    }

    @Test
    void severalSeriesAreListed() {
        assertThat(Download.of(Samples.ENERGINET).refusal(AUTUMN, 4)).contains("{PriceArea: DK1}, {PriceArea: DK2}");
        assertThat(Download.of(Samples.NORD_POOL).refusal(AUTUMN, 4)).contains("one of: SYS, Tromsø.");
        assertThat(Download.of(Samples.HYDAPI).refusal(AUTUMN, 4)).contains("unit: m}");
    }

    @Test
    void aUnitIsFoundInATitleAHeadingANoteOrAField() {
        assertThat(Download.of(Samples.NORD_POOL)
                        .with("column: SYS")
                        .as(Dimension.FLOW)
                        .refusal(AUTUMN, 4))
                .contains("is EUR/MWh", "needs m3/s");
        assertThat(Download.of(Samples.NVE).as(Dimension.PRICE).refusal(AUTUMN, 4))
                .contains("is m³/s");
        assertThat(Download.of(Samples.SMHI).as(Dimension.PRICE).refusal(AUTUMN, 4))
                .contains("is m³/s");
        assertThat(Download.of(Samples.HYDAPI)
                        .with("where: {parameter: 1000}")
                        .as(Dimension.FLOW)
                        .refusal(AUTUMN, 1))
                .contains("is m,");
    }

    @Test
    void aYearAndAnIsoWeekStartOnItsMonday() {
        History weeks = Download.rows("iso_aar;iso_uke;fyllingsgrad // 2026;53;0,7 // 2027;1;0,6")
                .history();
        assertThat(List.of(weeks.startOf(0), weeks.startOf(1), weeks.startOf(2)))
                .map(Instant::toString)
                .containsExactly("2026-12-27T23:00:00Z", "2027-01-03T23:00:00Z", "2027-01-10T23:00:00Z");
        assertThat(weeks.valueOf(1)).isEqualTo(0.6);
    }

    @Test
    void aYearbookHasAColumnForEachMonth() {
        History months = Download.rows("YEAR;JAN;FEB;MAR;APR;MAY;JUN;JUL;AUG;SEP;OCT;NOV;DEC"
                        + " // 2026;1;2;3;4;5;6;7;8;9;10;11;12.5 // 2027;NA;14;15;16;17;18;19;20;21;22;23;24")
                .with("zone: UTC")
                .history();
        assertThat(months.startOf(13)).hasToString("2027-02-01T00:00:00Z");
        assertThat(months.startOf(24)).hasToString("2028-01-01T00:00:00Z");
        assertThat(List.of(months.valueOf(11), months.valueOf(12), months.valueOf(13)))
                .containsExactly(12.5, Double.NaN, 14.0);
    }

    @Test
    void anEnsembleHasAColumnForEachMemberAndNoneMayBeEmpty() {
        String rows = ",time,2026-01-12,Year 2025 // 0,1/13/2027 0:00,1,2 // 1,1/13/2027 3:00,3,4";
        List<Member> members = Download.rows(rows).members("2027-01-13T02:00+01:00", 2);
        assertThat(members).map(Member::name).containsExactly("2026-01-12", "Year 2025");
        assertThat(members.get(1).values().toArray()).containsExactly(2, 4);
        assertThatThrownBy(() -> Download.rows("time,a,b // 2027-01-13T02:00,1, // 2027-01-13T03:00,1,")
                        .members("2027-01-13T02:00+01:00", 2))
                .hasMessageContaining("'b' is empty");
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void everyLineThatInspectPrintsCanBePastedAndOneGivesTheValues(Download file, String keys) {
        Map<String, String> zone = keys != null && keys.contains("+01:00") ? Map.of("zone", "+01:00") : Map.of();
        List<double[]> read = facts(file.inspect(zone), "in a study").stream()
                .map(line -> file.named(line.substring(line.indexOf('{'))).hours(AUTUMN, 2))
                .toList();
        assertThat(read).contains(new double[] {1.5, -2});
    }

    @Test
    void inspectTellsHowTheFileWasUnderstood() {
        Inspection nve = Download.of(Samples.NVE).inspect(Map.of());
        assertThat(facts(nve, "encoding")).containsExactly("UTF-8 with a byte-order mark");
        assertThat(facts(nve, "range")).containsExactly("2027-10-30T22:00Z to 2027-10-31T03:00Z");
        assertThat(facts(nve, "resolution")).containsExactly("1h");
        assertThat(facts(nve, "gaps")).singleElement().asString().contains("2027-10-30T22:00Z to 2027-10-30T23:00Z");
        assertThat(facts(nve, "values")).singleElement().asString().startsWith("4, from -2 to 4, with a mean of 1.625");
        assertThat(facts(nve, "in a study")).containsExactly("inflow: {file: f, column: 'Vannføring (m³/s)'}");
        assertThat(facts(Download.of(Samples.NORD_POOL).inspect(Map.of()), "zone"))
                .singleElement()
                .asString()
                .contains("not stated", "as in Europe/Oslo");
    }

    private static List<String> facts(Inspection inspection, String label) {
        return inspection.sections().stream()
                .flatMap(section -> section.facts().stream())
                .filter(fact -> fact.label().equals(label))
                .map(Inspection.Fact::text)
                .toList();
    }
}
