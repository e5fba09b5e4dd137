package io.headrace.slp;

import io.headrace.api.plan.Quantity;
import io.headrace.testing.Solved;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Units of 4 to 10 MW at exactly 1 MW per m3/s, whose water is worth 36 per MWh. */
class UnitRulesTest {
    private static final String TURBINE = "turbine_efficiency: [{head: 100, points: [[4, 100], [10, 100]]}]";

    private static Solved run(String prices, String rest, String... units) {
        return Search.hours(prices.split(",").length, """
            market: {price: [%s]}
            reservoirs: [{name: A, max_volume: 9, start_volume: 1, levels: [[0, %s]], end_value: 10000}]
            plants: [{name: P, from: A, outlet_level: 0, units: [%s]}]
            %s""".formatted(
                        prices,
                        1 / 0.00981,
                        IntStream.range(0, units.length)
                                .mapToObj(unit -> "{name: G%s, %s, %s}".formatted(unit + 1, TURBINE, units[unit]))
                                .collect(Collectors.joining(", ")),
                        rest));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        46, 46, 46, 46 | outage: [0, 1, 0, 0]                                | 10, 0, 10, 10 | 300
        26, 26, 26, 26 | must_run: [0, 1, 0, 0]                              | 0, 4, 0, 0    | -40
        46, 46, 46, 46 | max_power: [6, 7, 8, 20]                            | 6, 7, 8, 10   | 310
        46, 46, 26, 26 | max_discharge: 5, min_power: [0, 0, 4.5, 0], must_run: [0, 0, 1, 0] | 5, 5, 4.5, 0 | 55
        26, 26, 26, 26 | min_discharge: 6, must_run: [1, 0, 0, 0]            | 6, 0, 0, 0    | -60
        46, 26, 46, 6  | stop_cost: 50                                       | 10, 4, 10, 0  | 110
        26, 6, 6, 6    | stop_cost: 30, running: true                        | 0, 0, 0, 0    | -30
        35, 46, 46, 46 | start_cost: [1, 50, 50, 50], running: false         | 4, 10, 10, 10 | 295
        25, 66, 26, 6  | min_up_time: 2h, running: false                     | 0, 10, 4, 0   | 260
        25, 66, 26, 6  | min_up_time: 3h, running: false, outage: [0, 0, 1, 0] | 0, 10, 0, 0 | 300
        26, 26, 26, 26 | min_up_time: 3h, running: true, state_age: 1h       | 4, 4, 0, 0    | -80
        66, 26, 46, 46 | min_down_time: 2h                                   | 10, 4, 10, 10 | 460
        46, 46, 46, 46 | min_down_time: 90min, running: false, state_age: 0  | 0, 0, 10, 10  | 200
        """)
    void eachDutyShapesThePlan(String prices, String duty, String powers, double gain) {
        run(prices, "", duty)
                .has(
                        "G1",
                        Quantity.POWER,
                        Arrays.stream(powers.split(","))
                                .mapToDouble(Double::parseDouble)
                                .toArray())
                .earns("objective", 10_000 + gain)
                .agrees();
    }

    @Test
    void aScheduleHoldsOneOfTwoEqualUnits() {
        run("46, 26", "limits: [{name: L, power: G2, schedule: [5.5, 7]}]", "", "")
                .has("G1", Quantity.POWER, 10, 0)
                .has("G2", Quantity.POWER, 5.5, 7)
                .earns("objective", 10_085)
                .agrees();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        46 | kind: frr, direction: up, obligation: 3                          | 17 | 170
        26 | kind: rr, direction: up, obligation: 6, standing: false                           | 4  | -40
        26 | kind: rr, direction: up, obligation: 7, standing: false                           | 8  | -80
        26 | kind: fcr_n, direction: down, obligation: 2                      | 6  | -60
        26 | kind: fcr_d, direction: up, obligation: 2, max_per_unit: {G1: 1, G2: 1} | 8 | -80
        46 | kind: frr, direction: up, obligation: 3, penalty: 4              | 20 | 188
        46 | kind: frr, direction: up, obligation: 15, penalty: 100           | 8  | -220
        """)
    void reservesAreHeadroomOnRunningUnits(String price, String reserve, double power, double gain) {
        run(price, "reserves: [{name: R, units: [G1, G2], %s}]".formatted(reserve), "", "")
                .has("P", Quantity.POWER, power)
                .earns("objective", 10_000 + gain)
                .agrees();
    }

    /** The dearer obligation is served first, and must then make way on the only unit that the other may use. */
    @Test
    void obligationsShareAUnitsHeadroom() {
        run("46", """
            reserves:
              - {name: Any, kind: frr, direction: up, units: [G1, G2], obligation: 5}
              - {name: Own, kind: rr, direction: up, units: G1, obligation: 6, penalty: 99}""", "", "")
                .has("G1", Quantity.RESERVE_UP, 6)
                .has("G2", Quantity.RESERVE_UP, 5)
                .earns("penalties", 0)
                .earns("objective", 10_090)
                .agrees();
    }

    private static Solved pumped(String prices, String pump) {
        return Search.hours(2, """
            market: {price: %s}
            reservoirs:
              - {name: A, max_volume: 9, start_volume: 1, levels: [[0, 100]], end_value: 10000}
              - {name: B, max_volume: 9, start_volume: 1, end_value: 1}
            plants:
              - {name: P, from: A, to: B, outlet_level: 0, main_loss: 0.01, units: [{name: G, %s}, {name: Pump, pump: true, generator_efficiency: [[0, 98]], %s}]}""".formatted(prices, TURBINE, pump));
    }

    /** A turbine gets the 100 m less its loss of 1, and a pump lifts them and its loss. */
    @Test
    void aPumpUnitLiftsAgainstItsLosses() {
        double taken = 0.00981 * 10 * 101 / 0.8 / 0.98;
        pumped("[10, 90]", "turbine_efficiency: [{head: 100, points: [[5, 80], [10, 80]]}]")
                .has("Pump", Quantity.CONSUMPTION, taken, 0)
                .has("G", Quantity.POWER, 0, 0.0981 * 99)
                .has("B", Quantity.VOLUME, 0.964, 1)
                .earns("objective", 10_001 - 10 * taken + 90 * 0.0981 * 99)
                .agrees();
    }

    /** Q = 12 − 0.2 (h − 91) and h = 100 + 0.01 Q² meet at 10 m3/s. */
    @Test
    void aFixedSpeedPumpFindsItsOneFlow() {
        pumped("10", "turbine_efficiency: [{head: 91, points: [[12, 80]]}, {head: 111, points: [[8, 80]]}]")
                .has("Pump", Quantity.FLOW, 10, 10)
                .agrees();
    }

    /** At a negative price, to pump and generate at once would burn power for money. The upper lake is full, and spill is dear. */
    @Test
    void aPlantNeverPumpsAndGeneratesAtOnce() {
        Search.hours(1, """
            market: {price: -50}
            reservoirs: [{name: A, max_volume: 1, start_volume: 1, levels: [[0, 100]], spill_cost: 1e6}, {name: B, max_volume: 9, start_volume: 1}]
            plants:
              - {name: P, from: A, to: B, outlet_level: 0, units: [{name: G, %s}, {name: Pump, pump: true, turbine_efficiency: [{head: 100, points: [[4, 70], [10, 70]]}]}]}""".formatted(TURBINE))
                .has("Pump", Quantity.FLOW, 0)
                .earns("objective", 0)
                .agrees();
    }
}
