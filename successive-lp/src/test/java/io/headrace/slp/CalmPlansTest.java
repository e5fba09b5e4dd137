package io.headrace.slp;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.headrace.api.plan.Quantity;
import io.headrace.testing.Solved;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class CalmPlansTest {
    private static final String PUMPED = """
            market: {price: %s}
            reservoirs:
              - {name: High, max_volume: %s, start_volume: 0, end_value: 10000}
              - {name: Low, max_volume: 10, start_volume: 5, end_value: 0}
            pumps: [{name: Lift, from: Low, to: High, max_flow: 10, max_power: 10, %s}]""";

    @Test
    void aGateWithNoCostPassesASteadyInflowWithoutMoving() {
        // The pond is to end empty, which takes 0.072 Mm3 or 20 m3/s-hours more than its inflow.
        Solved solved = Search.hours(10, """
                market: {price: 30}
                reservoirs:
                  - {name: Pond, max_volume: 0.2, start_volume: 0.072, inflow: 30, end_value: 100}
                  - {name: Low, max_volume: 50, start_volume: 0, end_value: 200}
                gates: [{name: Gate, from: Pond, to: Low, max_flow: 500}]""");
        solved.has(
                "Gate", Quantity.FLOW, DoubleStream.generate(() -> 32).limit(10).toArray());
    }

    @Test
    void aPlantSpreadsItsWaterEvenlyOverHoursOfOnePrice() {
        Search.hours(4, """
                market: {price: 30}
                reservoirs: [{name: A, max_volume: 1, start_volume: 0.072, end_value: 0}]
                plants: [{name: P, from: A, curve: [[0, 0], [20, 20]]}]""").has("P", Quantity.DISCHARGE, 5, 5, 5, 5);
    }

    /** A m3/s-hour that is lifted is worth 36, and takes 1 MWh. */
    @Test
    void aPumpStartsOnlyWhereThatPaysAndRunsThroughADearHourAtItsLeastFlow() {
        Search.hours(
                        6,
                        PUMPED.formatted(
                                "[30, 90, 10, 40, 10, 90]", 10, "start_cost: 100, min_flow: 4, running: false"))
                .has("Lift", Quantity.FLOW, 0, 0, 10, 4, 10, 0)
                .earns("start_cost", 100)
                .earns("objective", 2 * 10 * 26 - 4 * 4 - 100);
    }

    @Test
    void aPumpThatRanBeforeGoesOnForNothing() {
        Search.hours(2, PUMPED.formatted("[30, 90]", 10, "start_cost: 100, running: true"))
                .has("Lift", Quantity.FLOW, 10, 0)
                .earns("objective", 60);
    }

    @Test
    void aPumpStandsIfItsLeastFlowWouldNotFit() {
        Search.hours(1, PUMPED.formatted("30", 0.0072, "min_flow: 4")).has("Lift", Quantity.FLOW, 0);
        Search.hours(1, PUMPED.formatted("30", 0.0072, "min_flow: 1")).has("Lift", Quantity.FLOW, 2);
    }

    @Test
    void aLeastFlowAboveTheLargestIsRefused() {
        assertThatThrownBy(() -> Search.hours(1, PUMPED.formatted("30", 1, "min_flow: 11")))
                .hasMessageContaining("Pump 'Lift' has a min_flow of 11, above its max_flow of 10");
    }
}
