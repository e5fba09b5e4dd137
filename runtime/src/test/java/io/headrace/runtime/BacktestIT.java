package io.headrace.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.result.StepResult;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What strategies earn, by hand. The lake's water is worth 45 per MWh, and an hour at full load takes 0.036 Mm3. */
class BacktestIT extends InProcessStudies {
    private static final String REPEAT = "{forecast: {repeat: 2h}, pipeline: [{use: shop}]}";
    private static final String ACTUAL = "{forecast: actual, pipeline: [{use: shop}]}";
    private static final String PRICES = hourly(60, 30, 30, 70, 80, 20);

    /** The first two values are from before the start. */
    private static String hourly(double... values) {
        return IntStream.range(0, values.length)
                .mapToObj(hour -> "2027-01-02T%02d:00Z: %s".formatted(hour, values[hour]))
                .collect(Collectors.joining(", ", "{", "}"));
    }

    private static String study(String market, String lake, String strategies) {
        return """
            time: {start: 2027-01-02T02:00Z, step: 1h, steps: 4}
            market: {price: %s}
            reservoirs: [{name: Lake, max_volume: 2, end_value: 12500, %s}]
            plants: [{name: Mill, from: Lake, curve: [[0, 0], [10, 10]]}]
            pipeline: [{use: backtest, every: 2h, horizon: 2h, strategies: {%s}}]
            """.formatted(market, lake, strategies);
    }

    private static void assertColumn(StepResult result, String table, String column, double... expected) {
        assertThat(numbers(result, table, column)).containsExactly(expected, within(0.01));
    }

    private static List<String> warnings(StepResult result) {
        return result.warnings().stream().map(Fault::problem).toList();
    }

    /** The late forecast runs at 30 and 20, and foresight at 70 and 80. With two plans, t is 12.706 and the standard error 100. */
    @Test
    void aRepeatedForecastIsPaidTheRealPrices() throws IOException {
        StepResult result = run(study(PRICES, "start_volume: 1", "late: " + REPEAT + ", Før tiden: " + ACTUAL));
        assertThat(result.figure("late.objective")).isCloseTo(500 + 11_600, within(0.01));
        assertThat(result.figure("hindsight")).isCloseTo(1500 + 11_600, within(0.01));
        assertThat(result.figure("Før tiden.margin")).isCloseTo(2 * 1270.62, within(0.01));
        assertThat(texts(result, "ranking", "strategy")).containsExactly("Før tiden", "late");
        assertColumn(result, "ranking", "share_of_hindsight", 1, 0);
        assertColumn(result, "ranking", "achieved_price", 75, 25);
        assertColumn(result, "late-schedule", "Mill.discharge", 10, 0, 0, 10);
        assertColumn(result, "days", "Før tiden.gain", 400, 600);
        assertColumn(result, "decisive-days", "highest_price", 80, 70);
    }

    @Test
    void aDroughtCutsThePlanAsLateAsItCan() throws IOException {
        StepResult result = run(study(
                hourly(90, 90, 60, 99, 1, 1), "start_volume: 0.036, inflow: " + hourly(10, 10, 0), "a: " + REPEAT));
        assertColumn(result, "a-schedule", "Mill.discharge", 10, 0, 0, 0);
        assertColumn(result, "ranking", "impossible", 1);
        assertThat(result.figure("a.objective")).isCloseTo(600, within(0.01));
    }

    /** The second plan expects the flood to last, runs the plant since the water would be lost, and would spill the rest. */
    @Test
    void anUnforeseenFloodIsSpilledAndOneThatFailsToComeIsNot() throws IOException {
        StepResult result = run(study("20", "start_volume: 2, inflow: " + hourly(0, 0, 30, 30, 0), "a: " + REPEAT));
        assertColumn(result, "a-schedule", "Lake.spill", 30, 30, 0, 0);
        assertColumn(result, "a-schedule", "Mill.discharge", 0, 0, 10, 10);
        assertColumn(result, "ranking", "impossible", 1);
    }

    @Test
    void aDayWithoutAPlanIsNamedAndAStandInKeepsTheLimitsAsFarAsItCan() throws IOException {
        StepResult result = run(study("20", "start_volume: 0.045, inflow: " + hourly(5, 5, 0), "a: " + REPEAT)
                + "gates: [{name: Fish, from: Lake, min_flow: 5}]");
        assertThat(Arrays.stream(numbers(result, "a-schedule", "Fish.flow")).sum())
                .isCloseTo(12.5, within(0.01));
        assertColumn(result, "ranking", "failed", 1);
        assertThat(warnings(result))
                .anyMatch(text -> text.contains("gave no plan") && text.contains("2027-01-02T04:00Z"))
                .anyMatch(text -> text.contains("a hard limit was missed") && text.contains("min_flow"))
                .anyMatch(text -> text.contains("no figure for hindsight"));
    }

    /** The orders sell 10 MW from 50 on. At 70 the inflow has failed and 5 MW are short, at a fee of 0.2 × 70 each. */
    @Test
    void ordersAreClearedAtTheRealPricesAndImbalancesArePaid() throws IOException {
        String bid =
                "a: {forecast: {repeat: 2h}, pipeline: [{use: shifted, shifts: [-10, 10]}, {use: bid, price_levels: [30, 50]}]}";
        StepResult result = run(study(
                hourly(40, 40, 20, 70, 1, 1) + ", imbalance_penalty: 0.2",
                "start_volume: 0.018, inflow: " + hourly(10, 10, 0),
                bid));
        assertThat(numbers(result, "a-schedule", "Mill.power"))
                .containsExactly(new double[] {0, 5, 0, 0}, within(0.01));
        assertColumn(result, "ranking", "imbalance", 5);
        assertThat(result.figure("a.objective")).isCloseTo(350 - 70, within(0.01));
    }

    /** The paths expect 10 after the window, so the orders sell all the water at 60. The repeated 500 must not make the plan hold it back. */
    @Test
    void ordersAreDeliveredOnTheForecastThatTheyWereMadeFor() throws IOException {
        String bid =
                "a: {forecast: {repeat: 2h}, pipeline: [{use: ensemble, time: &own {step: 1h, steps: 3}, price: [[60, 60, 10]]}, {use: bid, time: *own, price_levels: [50, 70]}]}";
        StepResult result =
                run(study(hourly(500, 500, 60, 60, 1, 1) + ", imbalance_penalty: 0.2", "start_volume: 0.072", bid));
        assertColumn(result, "a-schedule", "Mill.power", 10, 10, 0, 0);
        assertColumn(result, "ranking", "imbalance", 0);
    }

    /** They sold 8 MW in each hour. Water is worth 45, so with a fee of half the price a plan stands at 20 and runs in full only from 90. */
    @Test
    void pastProductionAndPastOrdersAreStrategies() throws IOException {
        write(
                "orders.csv",
                IntStream.range(2, 6)
                        .mapToObj(hour -> "curve,2027-01-02T0%s:00Z,2027-01-02T0%s:00Z,0,8\n".formatted(hour, hour + 1))
                        .collect(Collectors.joining("", "type,start,end,price,volume\n", "")));
        StepResult result = run(
                study(
                        hourly(0, 0, 40, 70, 100, 20) + ", imbalance_penalty: 0.5",
                        "start_volume: 1",
                        "own: {production: {Mill: [8, 4, 12, 0]}, orders: orders.csv}, planned: {forecast: {repeat: 2h}, orders: orders.csv, pipeline: [{use: shop}]}"));
        assertColumn(result, "own-schedule", "Mill.power", 8, 4, 10, 0);
        assertThat(result.figure("own.objective"))
                .isCloseTo(320 + 280 + 1000 - 0.5 * (280 + 200 + 160) + 12_500 - 22 * 45, within(0.01));
        assertThat(texts(result, "incidents", "what"))
                .contains("At 2027-01-02T04:00Z, 'Mill' misses its power by 2 MW.");
        assertColumn(result, "planned-schedule", "Mill.power", 8, 8, 10, 0);
    }

    /** The forecast of 02:30 comes too late for the first plan, and the one of 05:00 for both. */
    @Test
    void anArchiveGivesTheNewestForecastThatHadBeenIssued() throws IOException {
        write("issued.csv", """
            issued,time,price
            2027-01-02T01:00Z,2027-01-02T02:00Z,90
            2027-01-02T01:00Z,2027-01-02T03:00Z,10
            2027-01-02T02:30Z,2027-01-02T03:00Z,90
            2027-01-02T02:30Z,2027-01-02T04:00Z,10
            2027-01-02T05:00Z,2027-01-02T04:00Z,90
            2027-01-02T05:00Z,2027-01-02T05:00Z,10
            """);
        String strategy = "a: {forecast: {archive: issued.csv%s}, pipeline: [{use: shop}]}";
        assertColumn(
                run(study(PRICES, "start_volume: 1", strategy.formatted(", repeat: 2h"))),
                "a-schedule",
                "Mill.discharge",
                10,
                0,
                0,
                10);
        assertThatThrownBy(() -> run(study(PRICES, "start_volume: 1", strategy.formatted(""))))
                .hasMessageContaining("covers the step from 2027-01-02T05:00Z");
        assertThatThrownBy(() -> run(study(PRICES, "start_volume: 1, inflow: [1, 2, 3, 4]", strategy.formatted(""))))
                .hasMessageContaining("no forecast of 'Lake.inflow'");
    }

    @Test
    void pathsThatAreGivenAreNamedSinceTheyMayKnowTheFuture() throws IOException {
        StepResult result = run(study(
                PRICES,
                "start_volume: 1",
                "a: {forecast: {repeat: 2h}, pipeline: [{use: ensemble, price: [[90, 10]]}, {use: sharm}]}"));
        assertColumn(result, "a-schedule", "Mill.discharge", 10, 0, 10, 0);
        assertThat(result.notes()).anyMatch(note -> note.contains("step 'ensemble' takes 'price' as it is"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        every: 2h | every: 90min | ends inside the step
        horizon: 2h | horizon: 1h | shorter than 'every'
        repeat: 2h | repeat: 1d | begins after the start
        {repeat: 2h} | {} | 'forecast' is empty
        forecast: {repeat: 2h}, | "" | has no 'forecast'
        {use: shop} | {use: shifted} | neither a schedule nor orders
        {use: shop} | {use: shopp} | No installed provider answers to 'shopp'
        {use: shop} | {use: shop, time: {step: 2h, steps: 1}} | do not begin with
        {use: shop} | {use: shifted}, {use: sharm} | common_steps: 2
        {use: shop} | {use: shifted}, {use: bid, delivery: [1, 1]} | do not cover
        {use: shop} | {use: shifted}, {use: bid}, {use: clear}, {use: shop} | plans after the orders
        {use: shop}] | {use: shop}], renew: {step: shop, every: 4h} | No step before the plan
        {use: shop}] | {use: shop}], production: {Mill: 1} | either 'pipeline' or 'production'
        {a: | {b: {production: {Mil: 1}}, a: | 'production' lacks 'Mill'
        {a: | {A: {production: {Mill: 1}}, a: | cannot have a file of its own
        [{use: backtest | [{use: shop}, {use: carry-over}, {use: backtest | changes the watercourse
        """)
    void aCarelessStudyIsRefusedWithItsCause(String right, String wrong, String message) {
        String study = study(PRICES, "start_volume: 1", "a: " + REPEAT).replace(right, wrong);
        assertThatThrownBy(() -> run(study))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }
}
