package io.headrace.slp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.plan.Quantity;
import io.headrace.testing.Solved;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Units here have no losses of their own, so they give 0.00981 MW per m3/s and metre. */
class TunnelsTest {
    private static final String UNIT =
            "outlet_level: 0, units: [{name: G, turbine_efficiency: [{head: 100, points: [[1, 100], [30, 100]]}]}]";
    private static final String LAKE = "{name: A, max_volume: 20, start_volume: 10, levels: [[0, 90], [20, 110]]}";

    /** 10 m3/s for an hour move each level a metre, which leaves 4 − 2 = 0.02 × 10² between them. */
    @ParameterizedTest
    @CsvSource({
        "0.36, 0.216, 0.02, 1, 10",
        "0.216, 0.36, 0.02, 1, -10",
        "0.36, 0.216, 0.01, 0.5, 10",
        "0.36, 0.216, 0.02, 0, 0",
        "0.36, 0.216, 0, 1, 20"
    })
    void flowFollowsTheLevelsAtTheEndOfTheStep(double first, double second, double loss, double opening, double flow) {
        Search.hours(1, """
            reservoirs:
              - {name: A, max_volume: 0.72, start_volume: %s, levels: [[0, 100], [0.72, 120]], end_value: 1000}
              - {name: B, max_volume: 0.72, start_volume: %s, levels: [[0, 100], [0.72, 120]], end_value: 1000}
            tunnels: [{name: T, from: A, to: B, loss: %s, opening: %s}]""".formatted(first, second, loss, opening))
                .near("T", Quantity.FLOW, 1e-3, flow)
                .has("A", Quantity.VOLUME, first - 0.0036 * flow)
                .earns("objective", 576)
                .agrees();
    }

    /** Losses of 0.01 and 0.04 share 30 m3/s as 20 and 10, and take 4 m. */
    @Test
    void twoReservoirsFeedOnePlant() {
        Search.hours(1, """
            market: {price: 100}
            reservoirs: [%s, {name: B, max_volume: 10, start_volume: 5, levels: [[0, 90], [10, 110]]}]
            junctions: [{name: J}]
            tunnels: [{name: TA, from: A, to: J, loss: 0.01}, {name: TB, from: B, to: J, loss: 0.04}]
            plants: [{name: P, from: J, %s}]""".formatted(LAKE.replace("}", ", end_value: 1}"), UNIT)
                        .replace("[10, 110]]}", "[10, 110]], end_value: 1}"))
                .has("TA", Quantity.FLOW, 20)
                .has("TB", Quantity.FLOW, 10)
                .has("J", Quantity.PRESSURE, 96)
                .earns("sales", 100 * 0.00981 * 30 * 96)
                .agrees();
    }

    private static Solved behind(double loss, String junction) {
        return Search.hours(1, """
            market: {price: 100}
            reservoirs: [%s]
            junctions: [{name: J, %s}]
            tunnels: [{name: T, from: A, to: J, loss: %s}]
            plants: [{name: P, from: J, %s}]""".formatted(LAKE, junction, loss, UNIT));
    }

    /** Q × (100 − 0.05 Q²) is largest at Q² = 100 / 0.15, where two thirds of the head are left. */
    @Test
    void theLossSetsTheBestFlow() {
        Solved solved = behind(0.05, "")
                .near("P", Quantity.DISCHARGE, 0.05, Math.sqrt(100 / 0.15))
                .agrees();
        assertThat(solved.result().figure("sales")).isCloseTo(0.981 * Math.sqrt(100 / 0.15) * 200 / 3, within(0.01));
    }

    @Test
    void aLeastPressureCapsTheFlow() {
        behind(0.01, "min_pressure: 96")
                .near("P", Quantity.DISCHARGE, 1e-3, 20)
                .near("J", Quantity.PRESSURE, 1e-4, 96)
                .agrees();
    }

    /** The creek gives 10 of the 30 m3/s, so only 20 lose head in the tunnel. */
    @Test
    void anIntakeLetsInWhatItHasRoomFor() {
        behind(0.01, "inflow: 13, max_inflow: 10, spill_cost: 1000")
                .has("J", Quantity.SPILL, 3)
                .has("T", Quantity.FLOW, 20)
                .has("J", Quantity.PRESSURE, 96)
                .earns("spill_cost", 10.8)
                .agrees();
    }

    /** The metre from the lake up to the crest drives 5 m3/s through a loss of 0.04. */
    @Test
    void aShaftOverflowsWhatTheTunnelCannotTake() {
        Search.hours(1, """
            reservoirs: [{name: A, max_volume: 200, start_volume: 100, levels: [[0, 99], [200, 101]], end_value: 1}]
            junctions: [{name: J, inflow: 8, crest: 101}]
            tunnels: [{name: T, from: A, to: J, loss: 0.04}]""")
                .near("T", Quantity.FLOW, 0.01, -5)
                .near("J", Quantity.SPILL, 0.01, 3)
                .agrees();
    }

    /** The tailwater is the lower lake's 20 m and the 0.01 × 30² that the flow needs to get there. */
    @Test
    void aPlantThatDischargesIntoATunnelMeetsItsPressure() {
        Search.hours(1, """
            market: {price: 100}
            reservoirs: [%s, {name: B, max_volume: 20, start_volume: 10, levels: [[0, 10], [20, 30]]}]
            junctions: [{name: J}]
            tunnels: [{name: T, from: J, to: B, loss: 0.01}]
            plants: [{name: P, from: A, to: J, %s}]""".formatted(LAKE, UNIT))
                .has("G", Quantity.HEAD, 71)
                .earns("sales", 0.981 * 30 * 71)
                .agrees();
    }

    @ParameterizedTest
    @CsvSource({"'from_mouth: 108,', 108", "'', 100"})
    void aTunnelDrainsALakeOnlyToItsMouth(String mouth, double level) {
        Solved solved = Search.hours(2, """
            reservoirs:
              - {name: A, max_volume: 0.72, start_volume: 0.36, levels: [[0, 100], [0.72, 120]], end_value: 1}
              - {name: B, max_volume: 20, start_volume: 10, levels: [[0, 10], [20, 30]], end_value: 1}
            tunnels: [{name: T, from: A, to: B, %s loss: 0.001}]""".formatted(mouth));
        solved.near("A", Quantity.LEVEL, 0.01, level, level)
                .earns("objective", 10.36)
                .agrees();
    }

    /** An empty upper lake passes on its 4 m3/s, and the plant draws the other 26 from a lake at 100 m. */
    @Test
    void aDryLakeDoesNotHoldThePressureUp() {
        Solved solved = Search.hours(1, """
            market: {price: 100}
            reservoirs: [%s, {name: High, max_volume: 1, start_volume: 0, inflow: 4, levels: [[0, 150], [1, 160]]}]
            junctions: [{name: J}]
            tunnels: [{name: T, from: A, to: J, loss: 0.01}, {name: Shaft, from: High, to: J, loss: 0.01}]
            plants: [{name: P, from: J, %s}]""".formatted(LAKE, UNIT));
        solved.has("Shaft", Quantity.FLOW, 4)
                .has("J", Quantity.PRESSURE, 100 - 0.01 * 26 * 26)
                .agrees();
    }
}
