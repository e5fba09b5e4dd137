package io.headrace.slp;

import io.headrace.api.plan.Quantity;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RiversTest {
    /** 10 m3/s for an hour raise it a metre. */
    private static final String WEIR = "name: A, max_volume: 0.36, levels: [[0, 100], [0.72, 120]]";

    /** The height x above the crest solves x = x0 + 1 − x. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "overflow: [[110, 0], [111, 10]], spill_to: R}]\nrivers: [{name: R}]",
                "}]\nrivers: [{name: R, from: A, flow_curve: [[110, 0], [111, 10]]}]"
            })
    void overflowFollowsTheLevel(String weir) {
        Search.hours(3, "reservoirs: [{%s, start_volume: 0.36, inflow: 10, end_value: 1000, %s".formatted(WEIR, weir))
                .has("R", Quantity.FLOW, 5, 7.5, 8.75)
                .has("A", Quantity.LEVEL, 110.5, 110.75, 110.875)
                .earns("objective", 391.5)
                .agrees();
    }

    @Test
    void nothingSpillsBelowTheCrestHoweverWellItWouldPay() {
        Search.hours(3, """
            reservoirs:
              - {%s, start_volume: 0.288, inflow: 10, overflow: [[110, 0], [111, 10]], spill_to: B, spillway: Weir}
              - {name: B, max_volume: 9, start_volume: 0, end_value: 1000}""".formatted(WEIR))
                .has("A", Quantity.SPILL, 0, 0, 5)
                .has("Weir", Quantity.FLOW, 0, 0, 5)
                .earns("objective", 18)
                .agrees();
    }

    @Test
    void aDelayIsSpreadOutAndWhatIsUnderWayKeepsItsValue() {
        Search.hours(3, """
            reservoirs: [{name: B, max_volume: 9, start_volume: 0, end_value: 1000}]
            rivers:
              - {name: Creek, inflow: [100, 0, 50], to: Main, delays: [[0, 0.2], [1.5, 0.8]], past_flows: [[-9, 0], [-1, 10]]}
              - {name: Main, to: B}""")
                .has("Main", Quantity.FLOW, 20 + 4, 40 + 4, 40 + 10)
                .earns("objective", 3.6 * (150 + 8))
                .agrees();
    }

    /** A m3/s for an hour gains 3.6 below. The first 10 cost 1 each and the rest 5, and the bypass costs 3. */
    @Test
    void flowCostsChooseTheWay() {
        Search.hours(1, """
            reservoirs: [{name: A, max_volume: 9, start_volume: 5, end_value: 1000}, {name: B, max_volume: 9, start_volume: 0, end_value: 2000}]
            rivers: [{name: R, from: A, to: B, flow_cost: 1}]
            gates: [{name: Bypass, from: A, to: B, max_flow: 7, flow_cost: 3}]
            fees: [{name: Erosion, flow: R, above: 10, price: 4}]""")
                .has("R", Quantity.FLOW, 10)
                .has("Bypass", Quantity.FLOW, 7)
                .earns("fees", 31)
                .earns("objective", 5000 + 17 * 3.6 - 31)
                .agrees();
    }

    @Test
    void aRiversLeastFlowCountsWhatThePlantGivesIt() {
        Search.hours(2, """
            market: {price: [100, -50]}
            reservoirs: [{name: A, max_volume: 9, start_volume: 5, end_value: 1000}]
            plants: [{name: P, from: A, to: R, curve: [[0, 0], [10, 10]]}]
            gates: [{name: Bypass, from: A, to: R}]
            rivers: [{name: R, inflow: 1, min_flow: 4}]""")
                .has("Bypass", Quantity.FLOW, 0, 3)
                .has("R", Quantity.FLOW, 11, 4)
                .agrees();
    }

    @Test
    void intakeAndTailraceLossesComeOffTheHead() {
        Search.hours(1, """
            market: {price: 100}
            reservoirs: [{name: A, max_volume: 9, start_volume: 5, levels: [[0, 100]]}]
            plants:
              - {name: P, from: A, outlet_level: 0, intake_loss: [[0, 0], [20, 1]], tailrace_loss: [[0, 0], [5, 1], [15, 5]],
                 units: [{name: G, turbine_efficiency: [{head: 100, points: [[1, 100], [10, 100]]}]}]}""")
                .has("G", Quantity.HEAD, 96.5)
                .earns("sales", 9.81 * 96.5)
                .agrees();
    }

    /** Worth is the lower of 10,000 A and 60 + 5,000 A, with 1,000 per Mm3 in B. Water sells for 7,500 per Mm3. */
    @Test
    void cutsValueSeveralReservoirs() {
        Search.hours(1, """
            market: {price: 27}
            reservoirs: [{name: A, max_volume: 9, start_volume: 0.03}, {name: B, max_volume: 9, start_volume: 1}, {name: C, max_volume: 9, start_volume: 3, end_value: [[0, 7], [2, 5]]}]
            plants: [{name: P, from: A, curve: [[0, 0], [10, 10]]}]
            cut_sets: [{name: S, reservoirs: [A, B], cuts: [{value: 0, slopes: [10000, 1000]}, {value: 1060, slopes: [5000, 1000], at: [0, 1]}]}]""")
                .has("A", Quantity.VOLUME, 0.012)
                .earns("end_value", 120 + 1000 + 19)
                .agrees();
    }

    /** The upper plant gives 9.81 × 0.9 × (100 − 0.01 × 10²) / 3.6 MWh per Mm3 at its best flow, and the lower 0.5 / 0.0036. */
    @Test
    void anEnergyValuePricesTheNextPlantAndAddsWhatLiesBelow() {
        double lower = 20 * 0.5 / 0.0036;
        double upper = 30 * 9.81 * 0.9 * 99 / 3.6 + lower;
        Search.hours(1, """
            market: {price: 0}
            reservoirs:
              - {name: Top, max_volume: 9, start_volume: 1, end_energy_value: 30}
              - {name: A, max_volume: 9, start_volume: 2, levels: [[0, 98], [9, 107]], end_energy_value: 30}
              - {name: B, max_volume: 9, start_volume: 4, end_energy_value: 20}
            gates: [{name: Transfer, from: Top, to: A}]
            junctions: [{name: J}]
            tunnels: [{name: T, from: A, to: J, loss: 0.01}]
            plants:
              - {name: P, from: J, to: B, outlet_level: 0, units: [{name: G, turbine_efficiency: [{head: 100, points: [[5, 80], [10, 90], [20, 85]]}]}]}
              - {name: Q, from: B, curve: [[0, 0], [10, 5], [20, 8]]}""").earns("objective", 3 * upper + 4 * lower).agrees();
    }
}
