package io.headrace.market;

import static io.headrace.market.Studies.run;
import static io.headrace.market.Studies.units;
import static io.headrace.testing.Tables.column;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.headrace.api.plan.Quantity;
import io.headrace.api.result.StepResult;
import io.headrace.testing.Solved;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import javax.xml.validation.Validator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Water costs 36 per MWh, and a unit makes 4 to 10 MW. */
class RegulationTest {
    private static final Path SCHEMA =
            Path.of("../../shared/data/reserve-bids/iec62325-451-7-reservebiddocument_v7_4.xsd");
    private static final String CODES =
            "now: 2027-01-10T12:00Z, sender: 50XEXAMPLE-BSP-1, receiver: 50XEXAMPLE-TSO-1, control_area: 10YNO-0--------C, zone: 10YNO-2--------T";

    /** A plan at a position, as direction, MW, price and whether it is divisible, for each rung of the second of three hours. */
    private static List<String> rungs(String position, String unit, String more) {
        StepResult result = run(units(
                3,
                "price: 40, imbalance_penalty: 5, position: " + position,
                unit,
                more,
                "{use: shop}",
                "{use: regulation, bids: false}"));
        List<String> times = Studies.texts(result, "regulation", "time");
        return IntStream.range(0, times.size())
                .filter(row -> times.get(row).contains("T01:00"))
                .mapToObj(row -> String.format(
                        Locale.ROOT,
                        "%s %.1f %.1f %s",
                        Studies.texts(result, "regulation", "direction").get(row),
                        column(result, "regulation", "power")[row],
                        column(result, "regulation", "price")[row],
                        Studies.texts(result, "regulation", "divisible").get(row)))
                .toList();
    }

    @Test
    void aStartIsSpreadOverTheUnitsPowerAndAStopOverWhatItSaves() {
        // Up: the running unit's 3 MW, and then 10 for a start of 100. Down: 3 MW, and then 4 with a new start after
        // them.
        assertThat(rungs("7", "start_cost: 100, running: false,", ""))
                .containsExactly("up 3.0 36.0 yes", "up 10.0 46.0 no", "down 3.0 36.0 yes", "down 4.0 11.0 no");
    }

    @Test
    void aStartThatThePlanPaysAnHourLaterIsFree() {
        assertThat(rungs("[0, 0, 10]", "start_cost: 100, running: false,", ""))
                .containsExactly("up 10.0 36.0 no", "up 10.0 46.0 no");
    }

    @Test
    void leastTimesOutagesAndLimitsBoundTheRungs() {
        assertThat(rungs("7", "start_cost: 100, running: false, min_up_time: 2h,", ""))
                .containsExactly("up 3.0 36.0 yes", "down 3.0 36.0 yes");
        assertThat(rungs("0", "outage: [0, 1, 0],", "")).isEmpty();
        assertThat(rungs(
                        "7",
                        "start_cost: 100, running: false,",
                        "limits: [{name: L, power: Plant, max: 9, ramp_up: 1.5}]"))
                .containsExactly("up 1.5 36.0 yes", "down 1.5 36.0 yes");
    }

    @Test
    void otherReservesAreLeftOutAndMfrrIsOffered() {
        String reserve = "reserves: [{name: R, kind: %s, units: [G1, G2], obligation: 2}]";
        String alone = "start_cost: 1000, running: false,";

        assertThat(rungs("7", alone, reserve.formatted("fcr_n, direction: both"))
                        .get(0))
                .isEqualTo("up 1.0 36.0 yes");
        assertThat(rungs("7", alone, reserve.formatted("rr, direction: up, standing: false"))
                        .get(0))
                .isEqualTo("up 3.0 36.0 yes");
    }

    /** The lake is small enough for its level to matter, and the plant has losses and a curved efficiency. */
    @Test
    void aRungCostsWhatAPlanLosesThatMustMakeIt() {
        String river = """
format: 1
time: {start: 2027-01-11T00:00+01:00, step: 1h, steps: 3}
market: {price: [44, 42, 44]}
reservoirs:
  - {name: Lake, max_volume: 60, start_volume: 40, end_value: 14000, levels: [[0, 290], [60, 310]]}
  - {name: Pond, max_volume: 9, start_volume: 5, end_value: 3000, levels: [[0, 190], [9, 192]]}
plants:
  - name: Plant
    from: Lake
    to: Pond
    outlet_level: 190
    main_loss: 0.002
    units:
      - &unit {name: G1, start_cost: 120, running: true, turbine_efficiency: [{head: 110, points: [[10, 84], [16, 92], [20, 93], [25, 90]]}]}
      - {<<: *unit, name: G2, running: false, start_cost: 400}
""";
        StepResult plan = run(river + Studies.pipeline("{use: shop}"));
        StepResult result = run(river + Studies.pipeline("{use: shop}", "{use: regulation, bids: false}"));
        double[] planned = new Solved(plan).series("Plant", Quantity.POWER);
        Map<String, Double> costs = new HashMap<>();
        int[] rows = IntStream.range(0, column(result, "regulation", "price").length)
                .filter(row ->
                        Studies.texts(result, "regulation", "time").get(row).contains("T01:00"))
                .toArray();

        for (int row : rows) {
            String direction = Studies.texts(result, "regulation", "direction").get(row);
            int sign = direction.equals("up") ? 1 : -1;
            double change = sign * column(result, "regulation", "total")[row];
            double cost = costs.merge(
                    direction,
                    sign * column(result, "regulation", "power")[row] * column(result, "regulation", "price")[row],
                    Double::sum);
            // Just inside, since the ends of a range move with the head.
            String fixed = "limits: [{name: Fixed, power: Plant, schedule: [%s, %s, %s]}]\n"
                    .formatted(
                            planned[0],
                            Math.max(0, planned[1] + change * (planned[1] + change < 1e-6 ? 1.01 : 0.9999)),
                            planned[2]);
            double lost = plan.figure("objective")
                    - run(river + fixed + Studies.pipeline("{use: shop}")).figure("objective");
            assertThat(cost).as("%s MW", change).isCloseTo(lost + 42 * change, within(0.005 * Math.abs(cost)));
        }
        assertThat(rows).hasSizeGreaterThan(3);
        assertThat(costs).containsKeys("up", "down");
    }

    private static StepResult bids(String position, String keys) {
        return run(units(
                2,
                "price: 40, imbalance_penalty: 5, position: " + position,
                "start_cost: 100, running: false,",
                "",
                "{use: shop}",
                "{use: regulation, resources: {Plant: 'A<1>'}, " + keys + "}"));
    }

    @Test
    void aQuartersBidBearsTheWholeStartAndIsInWholeMegawatts() {
        StepResult result = bids("6.5", CODES);

        // A start of 100 over 2.5 MWh adds 40. To stop for a quarter saves 36 a MWh on 1 MWh, and costs a start.
        assertThat(Arrays.copyOfRange(column(result, "mfrr-bids", "power"), 3, 7))
                .containsExactly(3, 10, 2, 4);
        assertThat(Arrays.copyOfRange(column(result, "mfrr-bids", "price"), 3, 7))
                .containsExactly(36, 76, 36, -64);
        // Four bids a quarter. A stop in the first or the last adds no start, so there the two bids down are one.
        assertThat(Studies.texts(result, "mfrr-bids", "id")).hasSize(8 * 4 - 2).doesNotHaveDuplicates();
        assertThat(result.warnings()).isEmpty();
        // With a least bid of 10, the first 3.5 MW join the next 10, at their mean cost.
        assertThat(column(bids("6.5", CODES + ", min_bid: 10"), "mfrr-bids", "price"))
                .hasSize(8)
                .containsOnly(65.63);
    }

    @Test
    void aClosedGateGetsNoBidAndMissingCodesAreWarnedOf() {
        StepResult late = bids("6.5", "now: 2027-01-11T00:30+01:00");

        assertThat(Studies.texts(late, "mfrr-bids", "time")).first().isEqualTo("2027-01-11T01:30+01:00");
        assertThat(Studies.warnings(late)).singleElement().asString().contains("cannot be sent", "'sender'", "'zone'");
        assertThat(bids("6.5", "now: 2027-01-11T01:00+01:00").exports()).isEmpty();
        assertThatThrownBy(() -> bids("6.5", "zone: NO2")).hasMessageContaining("'NO2' in 'zone' is no EIC");
    }

    @Test
    void aRePlanKeepsItsIdsAndCancelsWhatNoLongerStands(@TempDir Path folder) throws IOException {
        StepResult first = bids("6.5", CODES);
        Path sent = Files.writeString(folder.resolve("sent.xml"), Studies.export(first, "mfrr-bids.xml"));
        StepResult second = bids("20", CODES + ", previous: '" + sent + "'");

        // At full load nothing can go up.
        assertThat(Studies.texts(second, "mfrr-bids", "id")).containsAll(Studies.texts(first, "mfrr-bids", "id"));
        assertThat(second.figure("cancelled")).isEqualTo(16);
        Files.writeString(sent, "<other/>");
        assertThatThrownBy(() -> bids("20", CODES + ", previous: '" + sent + "'"))
                .hasMessageContaining("no ReserveBid_MarketDocument");
    }

    @ParameterizedTest
    @CsvSource({"2027-03-28, 92", "2027-10-31, 100"})
    void aDocumentHoldsOneDayOfTheMarketsClock(String day, int quarters) {
        StepResult result = run(Studies.lake(30, "{use: shop}", "{use: regulation, days: 2, now: 2027-01-01T00:00Z}")
                .replace("2027-01-11T00:00+01:00", day + "T00:00, zone: Europe/Oslo"));

        assertThat(Studies.export(result, "mfrr-bids.xml").split("<Bid_TimeSeries>", -1))
                .hasSize(quarters + 1);
        assertThat(Studies.export(result, "mfrr-bids-2.xml").split("<Bid_TimeSeries>", -1))
                .hasSize(120 - quarters + 1);
    }

    @Test
    void theDocumentsAreValidByTheSchema(@TempDir Path folder) throws Exception {
        assumeTrue(Files.exists(SCHEMA), "There is no ../shared, which has the schema of ReserveBid 7.4");
        Validator validator =
                SchemaFactory.newDefaultInstance().newSchema(SCHEMA.toFile()).newValidator();
        String direct =
                Studies.export(bids("6.5", CODES + ", direct_activation: true, resource_coding: NNO"), "mfrr-bids.xml");
        Path sent = Files.writeString(folder.resolve("sent.xml"), direct);

        for (String xml : List.of(
                direct,
                Studies.export(bids("20", CODES + ", previous: '" + sent + "'"), "mfrr-bids.xml"),
                Studies.export(bids("6.5", "now: 2027-01-10T12:00Z"), "mfrr-bids.xml"))) {
            validator.validate(new StreamSource(new StringReader(xml)));
        }
        assertThat(direct)
                .contains(
                        "<linkedBidsIdentification>",
                        ">A07<",
                        "A&lt;1&gt;",
                        "<start>2027-01-10T23:00Z</start>",
                        "<createdDateTime>2027-01-10T12:00:00Z<");
        assertThatThrownBy(() -> validator.validate(
                        new StreamSource(new StringReader(direct.replace("<resolution>PT15M</resolution>", "")))))
                .hasMessageContaining("resolution");
    }
}
