package io.headrace.hydraulics.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.fault.Breach;
import io.headrace.api.plan.Quantity;
import io.headrace.hydraulics.Rivers;
import io.headrace.hydraulics.network.PlanningProblem;
import org.junit.jupiter.api.Test;

class HydraulicStateTest {
    @Test
    void aDelayOfAnHourAndAHalfSplitsEachStepsWaterInTwo() {
        PlanningProblem problem = Rivers.hours(3, """
        reservoirs:
          - {name: Upper, max_volume: 9, start_volume: 5, end_value: 0}
          - {name: Lower, max_volume: 9, start_volume: 0, end_value: 1000}
        gates: [{name: Gate, from: Upper, to: Lower, delay: 90min, past_flow: 10}]
        """);
        ReplayedPlan replayed =
                Replay.of(problem, Rivers.plan(problem, Rivers.item("Gate", Quantity.FLOW, 100, 0, 50)));
        assertThat(replayed.volumes()[1])
                .containsExactly(new double[] {0.0036 * 10, 0.0036 * (15 + 50), 0.0036 * (15 + 100)}, within(1e-12));
        assertThat(replayed.expected(Account.END_VALUE))
                .as("with the water under way")
                .isCloseTo(3.6 * (15 + 150), within(1e-9));
    }

    @Test
    void aTunnelCarriesTheRootOfItsHeadOverItsLoss() {
        PlanningProblem problem = Rivers.hours(1, """
        reservoirs:
          - {name: High, max_volume: 100000, start_volume: 50000, levels: [[0, 108], [100000, 110]]}
          - {name: Low, max_volume: 100000, start_volume: 50000, levels: [[0, 99], [100000, 101]]}
        tunnels: [{name: Tunnel, from: Low, to: High, loss: 0.01}]
        """);
        assertThat(Replay.of(problem, Plan.idle(problem))
                        .plan()
                        .flows()[problem.ways().ofTunnel(0)][0])
                .isCloseTo(-Math.sqrt(9 / 0.01), within(1e-3));
    }

    @Test
    void aWeirSpillsByTheLevelAtTheEndOfTheStep() {
        PlanningProblem problem = Rivers.hours(
                1,
                "reservoirs: [{name: Pond, max_volume: 0.36, start_volume: 0.36, inflow: 100, levels: [[0, 9], [0.36, 10]], overflow: [[10, 0], [11, 300]]}]");
        // The level rises by h, where 100 = 300 h + 100 h.
        assertThat(Replay.of(problem, Plan.idle(problem))
                        .plan()
                        .flows()[problem.ways().ofSpill(0)][0])
                .isCloseTo(75, within(1e-6));
    }

    @Test
    void aRampIsHeldAgainstTheFlowBeforeAndASoftOneIsPaidFor() {
        PlanningProblem problem = Rivers.hours(2, """
        reservoirs: [{name: Lake, max_volume: 9, start_volume: 5}]
        gates: [{name: Gate, from: Lake}]
        limits: [{name: Up, flow: Gate, ramp_up: 10, before: 5}, {name: Down, flow: Gate, ramp_down: 4, penalty: 3}]
        """);
        ReplayedPlan replayed = Replay.of(problem, Rivers.plan(problem, Rivers.item("Gate", Quantity.FLOW, 17, 8)));
        assertThat(replayed.breaches())
                .singleElement()
                .extracting(Breach::step, Breach::amount)
                .containsExactly(0, 2.0);
        assertThat(replayed.expected(Account.PENALTIES)).isCloseTo(3 * (9 - 4), within(1e-9));
    }
}
