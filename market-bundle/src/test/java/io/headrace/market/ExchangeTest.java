package io.headrace.market;

import static io.headrace.market.Studies.run;
import static io.headrace.market.Studies.units;
import static io.headrace.testing.Tables.column;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.plan.Quantity;
import io.headrace.api.result.StepResult;
import io.headrace.testing.Solved;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The exchange's files, and the way back from them to a position. */
class ExchangeTest {
    private static final String HEADINGS = "type,start,end,first_step,last_step,price,volume\n";

    @TempDir
    Path folder;

    private String file(String name, String text) throws IOException {
        return "'" + Files.writeString(folder.resolve(name), text) + "'";
    }

    /** Each hour has a contract, and so has its first quarter. */
    private String auction(int hours, double leastVolume) throws IOException {
        Instant start = Instant.parse("2027-01-10T23:00:00Z");
        String contracts = IntStream.range(0, hours)
                .mapToObj(hour -> start.plus(Duration.ofHours(hour)))
                .flatMap(from -> Stream.of(60, 15)
                        .map(minutes -> "{\"id\": \"%s/%s\", \"deliveryStart\": \"%s\", \"deliveryEnd\": \"%s\"}"
                                .formatted(
                                        from.atZone(ZoneOffset.UTC).getHour(),
                                        minutes,
                                        from,
                                        from.plus(Duration.ofMinutes(minutes)))))
                .collect(Collectors.joining(","));
        return file("auction.json", """
{"id": "DA-1", "state": "Open", "currencies": [{"currencyCode": "NOK", "minPrice": -5000, "maxPrice": 40000}, {"currencyCode": "EUR", "minPrice": -500, "maxPrice": 3000}],
 "portfolios": [{"name": "Ours", "currency": "EUR", "areas": [{"code": "NO2", "curveMinVolumeLimit": %s, "curveMaxVolumeLimit": 50}]}],
 "contracts": [{"areaCode": "NO1", "contracts": []}, {"areaCode": "NO2", "contracts": [%s]}]}
""".formatted(leastVolume, contracts));
    }

    private static String compact(StepResult result, String name) {
        return Studies.export(result, name).replaceAll("\\s", "").replace('"', '\'');
    }

    @Test
    void salesAreNegativeAndTheAuctionsLimitsAndContractsHold() throws IOException {
        StepResult result = run(Studies.lake(
                2,
                Studies.prices("[[20, 20], [60, 60]]"),
                "{use: bid, imbalance_penalty: 0.2, exchange: nordpool, auction: %s}".formatted(auction(1, -7.55))));

        assertThat(compact(result, "nordpool-curves.json"))
                .isEqualTo(
                        "{'auctionId':'DA-1','portfolio':'Ours','areaCode':'NO2','curves':[{'contractId':'23/60','curvePoints':["
                                + "{'price':-500,'volume':0},{'price':35.99,'volume':0},{'price':36,'volume':-7.5},{'price':3000,'volume':-7.5}]}]}");
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void blocksHaveAFileOfTheirOwnAndAllClearAsTheCsvDoes() throws IOException {
        String bid =
                "{use: bid, price_levels: [50], blocks: [[1, 2]], imbalance_penalty: 0.1, exchange: nordpool, max_block: 6, auction: %s}"
                        .formatted(auction(2, -100));
        String paths = Studies.prices("[[40, 60], [10, 20]]");
        StepResult result = run(Studies.lake(2, paths, bid));
        String files = "[%s, %s]"
                .formatted(
                        file("c.json", Studies.export(result, "nordpool-curves.json")),
                        file("b.json", Studies.export(result, "nordpool-blocks.json")));

        assertThat(compact(result, "nordpool-blocks.json"))
                .endsWith(
                        "'blocks':[{'name':'Block1','price':50,'minimumAcceptanceRatio':1,'linkedTo':null,'exclusiveGroup':null,"
                                + "'periods':[{'contractId':'23/60','volume':-6},{'contractId':'0/60','volume':-6}]}]}");
        for (String study : List.of(
                Studies.lake(2, paths, bid, "{use: clear}"),
                Studies.lake(2, "{use: clear, orders: %s, auction: %s}".formatted(files, auction(2, -100))))) {
            assertThat(column(run(study.replace("price: 0", "price: [70, 90]")), "position", "position"))
                    .containsExactly(10, 10);
            assertThat(column(run(study.replace("price: 0", "price: [5, 94]")), "position", "position"))
                    .containsExactly(0, 4);
        }
    }

    @ParameterizedTest
    @CsvSource({"2027-03-28, 92, 2027-03-28T21:45:00Z", "2027-10-31, 100, 2027-10-31T22:45:00Z"})
    void aDayWithAClockChangeGoesFromOrdersToDelivery(String day, int quarters, String last) throws IOException {
        UnaryOperator<String> dated = study ->
                study.replace("2027-01-11T00:00+01:00, step: 1h", day + "T00:00, zone: Europe/Oslo, step: 15min");
        String reserve = "reserves: [{name: R, kind: frr, direction: up, units: [G1], price: 30, max_sale: 2}]";
        StepResult orders = run(dated.apply(units(
                quarters,
                "price: 50",
                "",
                reserve,
                "{use: shifted, shifts: [-30, 0]}",
                "{use: bid, imbalance_penalty: 0.2, exchange: nordpool, delivery: " + day + "}")));
        String json = Studies.export(orders, "nordpool-curves.json");
        StepResult plan = run(dated.apply(units(
                quarters,
                "price: 50, imbalance_penalty: 0.2",
                "",
                reserve,
                "{use: clear, orders: %s}".formatted(file("c.json", json)),
                "{use: shop}")));

        assertThat(json.lines().filter(line -> line.contains("contractId")).distinct())
                .hasSize(quarters)
                .last()
                .asString()
                .contains(last);
        assertThat(Studies.warnings(orders)).singleElement().asString().contains("cannot be sent as they are");
        new Solved(plan)
                .earns("production", 18.0 * quarters / 4)
                .earns("imbalance_cost", 0)
                .earns("reserve_sales", 60.0 * quarters / 4);
    }

    @Test
    void ordersThatBreakARuleAreNotWritten() {
        String study =
                Studies.lake(2, Studies.prices("[[20, 60]]"), "{use: bid, imbalance_penalty: 0.2, exchange: nordpool}");

        for (String broken : List.of(study.replace("step: 1h", "step: 3h"), study.replace("T00:00", "T23:00"))) {
            StepResult result = run(broken);
            assertThat(result.exports()).isEmpty();
            assertThat(Studies.warnings(result)).anyMatch(problem -> problem.startsWith("No order file is written"));
        }
    }

    @Test
    void aCurveIsThinnedToTheMostPoints() {
        String curve = IntStream.rangeClosed(0, 20)
                .mapToObj(flow -> "[%s, %s]".formatted(flow, flow - 0.02 * flow * flow))
                .toList()
                .toString();
        StepResult result = run(Studies.lake(
                        1,
                        Studies.prices("[[20]]"),
                        "{use: bid, imbalance_penalty: 0.2, exchange: nordpool, max_points: 10}")
                .replace("[[0, 0], [10, 10]]", curve));

        assertThat(column(result, "orders", "volume"))
                .hasSizeBetween(6, 10)
                .startsWith(0)
                .endsWith(12)
                .isSorted();
        assertThat(result.exports()).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    portfolio: Ours                                 | has no effect without an
    exchange: nordpool, price_floor: 5000           | The price limits are 5000 and 4000
    exchange: nordpool, price_levels: [0, 4500]     | beyond the price limits
    exchange: nordpool, price_levels: [0.005]       | not a multiple
    delivery: [1, 1], blocks: [[1, 2]]              | outside the delivery
    delivery: tomorrow                              | is 'tomorrow'
    exchange: nordpool, auction: @, portfolio: Them | no portfolio 'Them'
    exchange: nordpool, auction: @, delivery: [1, 2] | no contract from 2027-01-11T01:00
    """)
    void badKeysAreRefusedByName(String keys, String message) throws IOException {
        String study = Studies.lake(
                2, Studies.prices("[[20, 60]]"), "{use: bid, " + keys.replace("@", auction(1, -100)) + "}");

        assertThatThrownBy(() -> run(study))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aCsvFileClearsBetweenItsPointsAndLaterStepsTradeFreely() throws IOException {
        // A spreadsheet's semicolons and decimal commas. The block that buys is accepted at a mean of 45, and the one
        // that sells is not.
        String orders = file(
                "orders.csv",
                (HEADINGS
                                + "curve,,,1,1,20,-4\ncurve,,,1,1,60,6.5\ncurve,,,2,2,0,1\nblock,,,1,2,45.01,3\nblock,,,1,2,45,-2\n")
                        .replace(',', ';')
                        .replace('.', ','));
        String study =
                units(3, "price: [40, 50, 50], imbalance_penalty: 0.9", "", "", "{use: clear, orders: " + orders + "}");
        StepResult result = run(study);

        assertThat(column(result, "position", "position")).containsExactly(new double[] {-0.75, -1}, within(1e-9));
        assertThat(result.figure("bought")).isCloseTo(1.75, within(1e-9));
        new Solved(run(study + "  - {use: shop}")).has("Plant", Quantity.POWER, 0, 0, 20);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    curve,,,1,1,20,5\\ncurve,,,1,1,60,0                                | sells less at 60
    curve,,,1,1,20,5\\ncurve,,,1,1,20,6                                | the price 20 twice
    curve,,,1,1,20,5,5                                                | more cells than
    curve,,,1,1,20,                                                   | The volume of an order
    curve,,,1,3,20,5                                                  | the steps 1 to 3
    bid,,,1,1,20,5                                                    | The type of an order
    curve,2027-01-10T00:00+01:00,2027-01-10T01:00+01:00,1,1,20,5      | an order from 2027-01-10
    ''                                                                | no orders
    """)
    void aFaultyFileIsRefusedByName(String rows, String message) throws IOException {
        String study = Studies.lake(
                2, "{use: clear, orders: " + file("orders.csv", HEADINGS + rows.replace("\\n", "\n")) + "}");

        assertThatThrownBy(() -> run(study))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }
}
