package io.headrace.sddp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

/** The unit makes 0.008829 MW per m3/s and metre, up to 20 m3/s. A step of a day moves 0.0864 Mm3 per m3/s. */
class SdpRulesTest {
    private static double objective(String prices, String levels, String plant, String unit, String rules) {
        return Studies.harness()
                .run("""
format: 1
time: {start: 2027-01-04T00:00Z, step: 1d, steps: 2}
market: {price: [%s]}
reservoirs: [{name: Lake, max_volume: 17.28, start_volume: 17.28, levels: %s}]
plants: [{name: Mill, %s, outlet_level: 10, units: [{name: G, %s turbine_efficiency: [{head: 100, points: [[10, 90], [20, 90]]}]}]}]
%s
pipeline: [{use: markov, stages: [{}, {}]}, {use: sdp}]
""".formatted(prices, levels, plant, unit, rules))
                .figure("objective");
    }

    private static double level(String prices, String plant, String unit, String rules) {
        return objective(prices, "[[0, 110], [17.28, 110.000000001]]", plant, unit, rules);
    }

    /** The first day takes a tenth of the lake, and so 5 of its 100 m. */
    @Test
    void theHeadFollowsTheVolume() {
        assertThat(objective("10, 10", "[[0, 60], [17.28, 110]]", "from: Lake", "", ""))
                .isCloseTo(240 * 0.008829 * 20 * (100 + 95), within(1e-3));
    }

    @Test
    void anOutageAndALimitOnPowerHold() {
        assertThat(level("10, 10", "from: Lake", "outage: [1, 0],", "")).isCloseTo(240 * 17.658, within(1e-3));
        assertThat(level("10, 10", "from: Lake", "", "limits: [{name: Grid, power: Mill, max: [5, 50]}]"))
                .isCloseTo(240 * (5 + 17.658), within(1e-3));
    }

    /** The second day's price of 2 does not pay the penalty of 3. */
    @Test
    void softLimitsAndFeesArePaidAndARampThatNoStageFeelsIsNoObstacle() {
        assertThat(level("10, 2", "from: Lake", "", "limits: [{name: Grid, power: Mill, max: 5, penalty: 3}]"))
                .isCloseTo(24 * (10 * 17.658 - 3 * 12.658 + 2 * 5), within(1e-3));
        assertThat(
                        level(
                                "10, 10",
                                "from: Lake",
                                "",
                                "fees: [{name: Tax, discharge: Mill, price: 1}]\nlimits: [{name: Calm, discharge: Mill, ramp_up: 1}]"))
                .isCloseTo(48 * (176.58 - 20), within(1e-3));
    }

    @Test
    void aMustRunAndAReachsLeastFlowForceALoss() {
        assertThat(level("-10, -10", "from: Lake", "must_run: [1, 0],", "")).isCloseTo(-240 * 8.829, within(1e-3));
        assertThat(level(
                        "-10, -10",
                        "from: Lake, to: Reach",
                        "",
                        "rivers: [{name: Reach, inflow: 1, min_flow: [3, 0]}]"))
                .isCloseTo(-240 * 2 * 0.8829, within(1e-3));
    }

    /** At 20 m3/s the tunnel loses 4 m. */
    @Test
    void aTunnelCostsHead() {
        assertThat(level(
                        "10, 0",
                        "from: Shaft",
                        "",
                        "junctions: [{name: Shaft}]\ntunnels: [{name: Headrace, from: Lake, to: Shaft, loss: 0.01}]"))
                .isCloseTo(240 * 0.008829 * 20 * 96, within(1e-2));
    }

    @Test
    void aRuleThatItCannotHonourIsRefusedByName() {
        assertThatThrownBy(() -> level("10, 10", "from: Lake", "", "limits: [{name: Shore, volume: Lake, max: 5}]"))
                .hasMessageContaining("the max of limit 'Shore'");
    }
}
