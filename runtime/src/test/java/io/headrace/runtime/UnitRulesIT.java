package io.headrace.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.result.StepResult;
import java.io.IOException;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Exclusions, operating zones and the gates of tunnels. The values are worked by hand. */
class UnitRulesIT extends ReplayedStudies {
    private static final String ALONE = "plants: [{name: Station, units: [{name: G2, outage: 1}]}]";

    /** Two lakes of 1 Mm3 a metre, whose tunnel passes 10 m3/s at a drop of 1 m. Water is worth 1,000 more in the lower one in all. */
    private static final String LAKES = """
            time: {start: 2027-01-11T00:00Z, step: 1h, steps: 2}
            market: {price: 0}
            reservoirs:
              - {name: High, max_volume: 10, start_volume: 8, levels: [[0, 100], [10, 110]], end_value: 1000, spill_only_when_full: true}
              - {name: Low, max_volume: 10, start_volume: 4, levels: [[0, 100], [10, 110]], end_value: [[0, 2000], [4.05, 0]]}
            tunnels: [{name: Link, from: High, to: Low, loss: 0.01}]
            """;

    @Test
    void ofTwoGroupsThatExcludeEachOtherTheBetterRuns() throws IOException {
        StepResult result = plan(
                UNITS,
                "plants: [{name: Station, units: [{name: G1, max_power: 10}]}]",
                "exclusions: [{name: Busbar, units: G1, excludes: G2, active: [1, 0]}]");

        assertColumn(result, "G1.power", 0, 10);
        assertObjective(result, 50_000 + (40 * YIELD + 10) * MARGIN);
    }

    @Test
    void aLeastNumberOfUnitsRunsAtALoss() throws IOException {
        StepResult result =
                plan(UNITS, "market: {price: 10}", "limits: [{name: Inertia, running_units: [G1, G2], min: [1, 2]}]");

        assertColumn(result, "Station.discharge", 5, 10);
    }

    @Test
    void unitsThatMustRunAndExcludeEachOtherAreNamed() {
        assertThatThrownBy(() -> plan(
                        UNITS,
                        "plants: [{name: Station, units: [{name: G1, must_run: 1}, {name: G2, must_run: 1}]}]",
                        "exclusions: [{name: Busbar, units: G1, excludes: G2}]"))
                .hasMessageContaining("limit 'Busbar': max on the running_units of 'G1' + 'G2'");
    }

    @Test
    void aUnitStaysOutOfItsForbiddenRangeAndChangesZoneWithoutAStart() throws IOException {
        StepResult result = plan(
                UNITS,
                ALONE,
                "market: {max_sale: [11, 15]}",
                "plants: [{name: Station, units: [{name: G1, running: true, start_cost: 500, zones: [{name: Low, max_power: 8}, {name: High, min_power: 12}]}]}]");

        assertColumn(result, "G1.power", 8, 15);
        assertObjective(result, 50_000 + 23 * MARGIN);
    }

    @Test
    void eachNeedleCombinationHasItsOwnEfficiency() throws IOException {
        // At 8 m3/s both combinations can run, and two needles are the better.
        StepResult result = plan(UNITS, ALONE, "limits: [{name: Flow, discharge: Station, schedule: [8, 18]}]", """
                plants:
                  - name: Station
                    units:
                      - name: G1
                        turbine_efficiency: null
                        zones:
                          - {name: Two, turbine_efficiency: [{head: 100, points: [[2, 92], [10, 92]]}]}
                          - {name: Four, turbine_efficiency: [{head: 100, points: [[6, 80], [20, 80]]}]}
                """);

        assertColumn(result, "G1.power", 0.981 * 8 * 0.92, 0.981 * 18 * 0.8);
    }

    @Test
    void aLoadInsideOneUnitsForbiddenRangeIsSharedByTwo() throws IOException {
        String zones = "zones: [{name: Low, max_power: 6}, {name: High, min_power: 15}]";
        StepResult result = plan(
                UNITS,
                "market: {price: null, load: [11, 21]}",
                "plants: [{name: Station, units: [{name: G1, %s}, {name: G2, %s}]}]".formatted(zones, zones));

        assertColumn(result, "Station.power", 11, 21);
        assertThat(DoubleStream.concat(
                        DoubleStream.of(numbers(result, "schedule", "G1.power")),
                        DoubleStream.of(numbers(result, "schedule", "G2.power"))))
                .allMatch(power -> power > 0 && (power < 6.001 || power > 14.999));
    }

    @ParameterizedTest
    @ValueSource(strings = {"sdp", "sddp"})
    void waterValuesSeeTheZonesToo(String method) throws IOException {
        StepResult result = last(
                UNITS,
                ALONE,
                "plants: [{name: Station, units: [{name: G1, zones: [{name: Low, max_power: 8}, {name: High, min_power: 12, max_power: 15}]}]}]",
                "pipeline: [{use: ensemble, price: [[50, 50]]}, {use: lattice, states: 1}, {use: " + method + "}]");

        assertObjective(result, 50_000 + 30 * MARGIN);
    }

    @Test
    void aReserveStaysWithinTheZone() throws IOException {
        StepResult result = plan(
                UNITS,
                ALONE,
                "plants: [{name: Station, units: [{name: G1, zones: [{name: Low, max_power: 8}, {name: High, min_power: 16}]}]}]",
                "reserves: [{name: Up, kind: frr, direction: up, units: G1, obligation: [1, 3]}]");

        assertColumn(result, "G1.power", 20 * YIELD - 1, 5);
    }

    @Test
    void aZoneIsUsedRightDownToWhereABetterOneEnds() throws IOException {
        // Two needles pass up to 10 m3/s and have no room for the reserve. With four, the unit keeps 9 m3/s below its
        // top.
        StepResult result = plan(
                UNITS,
                ALONE,
                "plants: [{name: Station, units: [{name: G1, zones: [{name: Two, turbine_efficiency: [{head: 100, points: [[5, 92], [10, 92]]}]}, {name: Four}]}]}]",
                "reserves: [{name: Up, kind: frr, direction: up, units: G1, obligation: %s}]".formatted(9 * YIELD));

        assertColumn(result, "G1.discharge", 11, 11);
    }

    @Test
    void aContinuousGatePassesJustTheWaterThatIsWorthMoving() throws IOException {
        StepResult result = plan(LAKES, "tunnels: [{name: Link, gate: {}}]");

        assertObjective(result, 7950 + 8100);
        assertThat(DoubleStream.of(numbers(result, "schedule", "Link.flow")).sum())
                .isCloseTo(0.05 / 0.0036, within(1e-3));
    }

    @Test
    void aGateWithPositionsPaysForItsMovesAndHandsItsOpeningOn() throws IOException {
        // An open hour ends at Q = 10 sqrt(4 - 0.0072 Q). Opening in the last hour takes one move, and in the first
        // two.
        double flow = -0.36 + Math.sqrt(0.36 * 0.36 + 400);
        StepResult result = plan(
                LAKES, "tunnels: [{name: Link, gate: {openings: [0, 1], adjustment_cost: 7, initial_opening: 0}}]");

        assertColumn(result, "Link.opening", 0, 1);
        assertObjective(result, 8000 - 3.6 * flow + 8100 - 7);
        assertThat(texts(result, "switching", "action")).contains("set gate to 0 % open", "set gate to 100 % open");
        assertThat(stateOf(result)).containsPattern("openings:\\s*\\{?Link: 1\\b");
    }

    @Test
    void aGateKeepsItsGivenOpeningWhereItIsNotActive() throws IOException {
        assertColumn(plan(LAKES, "tunnels: [{name: Link, opening: 1, gate: {active: [0, 1]}}]"), "Link.opening", 1, 0);
    }

    @Test
    void aGateMeetsALimitThatNoOpenTunnelCould() throws IOException {
        StepResult result =
                plan(LAKES, "tunnels: [{name: Link, gate: {}}]", "limits: [{name: Erosion, flow: Link, max: 5}]");

        assertColumn(result, "Link.flow", 5, 5);
        // 5 m3/s lose 0.25 m in the open tunnel, and the drop falls by 0.036 m an hour.
        assertColumn(result, "Link.opening", 0.25 / 3.964, 0.25 / 3.928);
    }

    @Test
    void aGateKeepsTheLowerLakeFromTakingAPlantsHead() throws IOException {
        // With the lower lake shut off, 20 m3/s lose 0.4 m from a lake so large that it stays at 100 m.
        StepResult result = plan(UNITS, ALONE, """
                reservoirs:
                  - {name: Lake, max_volume: 1000, start_volume: 500, levels: [[0, 99.999], [1000, 100.001]]}
                  - {name: Tarn, max_volume: 10, start_volume: 5, end_value: 10000, levels: [[0, 90], [10, 100]]}
                junctions: [{name: Fork}]
                tunnels: [{name: Main, from: Lake, to: Fork, loss: 0.001}, {name: Side, from: Tarn, to: Fork, loss: 0.001, gate: {}}]
                plants: [{name: Station, from: Fork}]
                """);

        assertColumn(result, "Side.opening", 0, 0);
        assertColumn(result, "G1.power", 20 * YIELD * 0.996, 20 * YIELD * 0.996);
    }

    @Test
    void theRealRiverKeepsAllOfThemTogetherAndHandsThemOn() throws IOException {
        String river = "include: '"
                + Program.EXAMPLES.resolve("rivers/unit-rules.yaml").toAbsolutePath() + "'";
        StepResult result = plan(river);

        double band = 0;
        double[] flows = numbers(result, "schedule", "Lower reach.flow");
        for (int step = 0; step < flows.length; step++) {
            band += (flows[step] - 16) * 0.0036 * (step < 24 ? 1 : 3);
            assertThat(Math.abs(band)).isLessThan(0.2501);
        }
        assertThat(DoubleStream.of(numbers(result, "schedule", "G1.power")))
                .noneMatch(power -> power > 33.001 && power < 40.999)
                .anyMatch(power -> power > 41);
        assertThat(stateOf(result)).contains("Licence:", "openings:", "Smelter:");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "tunnels: [{name: Link, gate: {openings: [1]}}] | no two openings",
                "tunnels: [{name: Link, gate: {openings: [0, 100]}}] | 100",
                "tunnels: [{name: Link, gate: {adjustment_cost: 3}}] | fixed positions",
                "tunnels: [{name: Link, opening: 0.5, gate: {}}] | always sets",
                "tunnels: [{name: Link, loss: 0, gate: {}}] | no loss"
            })
    void aSlipInAGateIsRefused(String slip, String message) {
        assertRefused(LAKES, slip, message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "exclusions: [{name: X, units: G1, excludes: [G1, G2]}] | in both groups",
                "exclusions: [{name: X, units: Station, excludes: G2}] | no such unit",
                "exclusions: [{name: X, units: [], excludes: G2}] | names nothing",
                "plants: [{name: Station, units: [{name: G1, turbine_efficiency: null, zones: [{name: A}]}]}] | to each of its zones",
                "plants: [{name: Station, units: [{name: G1, zones: [{name: A, min_power: 9, max_power: 3}]}]}] | above its max_power"
            })
    void aSlipInAUnitsRulesIsRefused(String slip, String message) {
        assertRefused(UNITS, slip, message);
    }
}
