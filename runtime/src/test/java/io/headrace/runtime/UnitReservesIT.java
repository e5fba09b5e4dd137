package io.headrace.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.result.StepResult;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What single units owe and pay for reserves, and reserves on pumps. The values are worked by hand. */
class UnitReservesIT extends ReplayedStudies {
    private static final double FULL = 20 * YIELD;

    /** Both units at full load for both hours. */
    private static final double UNBOUND = 50_000 + 4 * FULL * MARGIN;

    /** The pump takes 1.09 MW for each of 5 to 20 m3/s, which it lifts into water worth 36. */
    private static final String PUMP = """
            reservoirs: [{name: Pond, max_volume: 10, start_volume: 5, levels: [[0, 0], [10, 0]]}]
            plants:
              - name: Station
                to: Pond
                units:
                  - {name: G1, outage: 1}
                  - {name: G2, pump: true}
            """;

    private static String reserve(String keys) {
        return "reserves: [{name: R, units: [G1, G2], " + keys + "}]";
    }

    @Test
    void aUnitsOwnObligationCountsTowardsTheGroups() throws IOException {
        StepResult result = plan(
                UNITS,
                reserve("kind: frr, direction: up, obligation: 5, per_unit: {G1: {obligation: [4, 7], cost: 1}}"));

        assertColumn(result, "G1.reserve_up", 4, 7);
        assertColumn(result, "G2.reserve_up", 1, 0);
        assertObjective(result, UNBOUND - 12 * MARGIN - 11);
    }

    @Test
    void anObligationThatAUnitCannotMeetIsPaidFor() throws IOException {
        StepResult result = plan(
                UNITS, reserve("kind: frr, direction: up, unit_penalty: 100, per_unit: {G1: {obligation: [20, 0]}}"));

        assertObjective(result, UNBOUND - 15 * YIELD * MARGIN - 100 * (20 - 15 * YIELD));
        assertThat(texts(result, "breaches", "limit")).containsExactly("obligation of 'G1'");
    }

    @Test
    void aUnitSellsOnlyWhereThePriceCoversItsCost() throws IOException {
        StepResult result =
                plan(UNITS, reserve("kind: frr, direction: down, price: 5, per_unit: {G1: {cost: 2}, G2: {cost: 6}}"));

        assertThat(figure(result, "reserve_cost")).isCloseTo(2 * 15 * YIELD * 2, within(1e-3));
        assertObjective(result, UNBOUND + 2 * 15 * YIELD * 3);
    }

    @Test
    void aWiderRangeServesItsOwnReserveOnly() throws IOException {
        // FCR has 2 MW above the full load of G1, so only the aFRR takes room below it.
        StepResult result = plan(UNITS, """
                reserves:
                  - {name: FCR, kind: fcr_n, direction: up, units: G1, obligation: [2, 3], per_unit: {G1: {max_power: 19.658}}}
                  - {name: aFRR, kind: frr, direction: up, units: G1, obligation: 4}
                """);

        assertColumn(result, "G1.power", FULL - 4, FULL - 5);
    }

    @Test
    void aLimitHoldsForSeveralReservesTogether() throws IOException {
        StepResult result = plan(UNITS, """
                reserves:
                  - {name: FCR, kind: fcr_n, direction: down, units: [G1, G2], price: 9, max_sale: 4}
                  - {name: aFRR, kind: frr, direction: down, units: [G1, G2], price: 5}
                reserve_limits: [{name: Spinning, reserves: [FCR, aFRR], units: [G1, G2], max: [10, 3]}]
                """);

        assertObjective(result, UNBOUND + 4 * 9 + 6 * 5 + 3 * 9);
    }

    @Test
    void aLowDroopHasItsCost() throws IOException {
        // 20 MW give 4 / droop MW of FCR-N: 0.4 at 10 % for nothing, and each MW more for 100 / 4.
        StepResult result = plan(
                UNITS,
                "plants: [{name: Station, units: [{name: G1, droop: {rated_power: 20, min: 2, max: 10, cost: 100}}]}]",
                "reserves: [{name: FCR, kind: fcr_n, direction: down, units: G1, price: [20, 30]}]");

        assertColumn(result, "G1.droop", 10, 2);
        assertObjective(result, UNBOUND + 0.4 * 20 + 2 * 30 - 100 * 0.4);
    }

    @ParameterizedTest
    @CsvSource({"1, 0, 2", "5, 2, 4"})
    void aShareMovesOnlyIfThatSavesMoreThanTheChangeCosts(double change, double stays, double paid) throws IOException {
        // In the second hour, a MW on G1 costs 2 and on G2 nothing. Moving both costs twice the cost of a rise.
        StepResult result = plan(
                UNITS,
                reserve(
                        "kind: frr, direction: down, obligation: 2, per_unit: {G1: {cost: [0, 2]}, G2: {cost: [9, 0], rise_cost: %s}}"
                                .formatted(change)));

        assertColumn(result, "G1.reserve_down", 2, stays);
        assertObjective(result, UNBOUND - paid);
    }

    @Test
    void aSaleThatPaysOnlyOverSeveralHoursIsMade() throws IOException {
        StepResult result = plan(
                UNITS,
                "time: {steps: 4}",
                "reserves: [{name: R, kind: frr, direction: down, units: G1, price: [0, 2, 2, 2], max_sale: 3, per_unit: {G1: {rise_cost: 5}}}]");

        assertObjective(result, 50_000 + 8 * FULL * MARGIN + 3 * (6 - 5));
    }

    @Test
    void aPumpGoesUpByTakingLessAndDownByTakingMore() throws IOException {
        // It would pump in full at 10, and not at all at 50.
        StepResult result = plan(UNITS, PUMP, "market: {price: [10, 50]}", """
                reserves:
                  - {name: Up, kind: frr, direction: up, units: G2, obligation: [0, 2.18]}
                  - {name: Down, kind: frr, direction: down, units: G2, obligation: [3.27, 0]}
                """);

        assertColumn(result, "G2.flow", 17, 7);
    }

    @Test
    void aPumpThatStandsHoldsSlowReserveDownwardsOnly() throws IOException {
        StepResult result = plan(UNITS, PUMP, """
                reserves:
                  - {name: Up, kind: rr, direction: up, units: G2, price: 1}
                  - {name: Down, kind: rr, direction: down, units: G2, price: 2}
                """);

        assertColumn(result, "G2.flow", 0, 0);
        assertObjective(result, 50_000 + 2 * 21.8 * 2);
    }

    @Test
    void aUnitThatStandsHoldsSlowReserveWhileItsPlantRunsTheOtherWay() throws IOException {
        StepResult result = plan(
                UNITS,
                PUMP,
                "market: {price: [10, 50]}\nplants: [{name: Station, units: [{name: G1, outage: 0}]}]",
                """
                reserves:
                  - {name: Up, kind: rr, direction: up, units: G1, obligation: [8, 0]}
                  - {name: Down, kind: rr, direction: down, units: G2, obligation: [0, 8]}
                """);

        assertColumn(result, "G2.flow", 20, 0);
        assertColumn(result, "G1.discharge", 0, 20);
    }

    @Test
    void cutsSeeAUnitsTermsToo() throws IOException {
        assertObjective(
                last(
                        UNITS,
                        reserve("kind: frr, direction: up, per_unit: {G1: {obligation: 4, cost: 1}}"),
                        "pipeline: [{use: ensemble, price: [[50, 50]]}, {use: lattice, states: 1}, {use: sddp}]"),
                UNBOUND - 8 * MARGIN - 8);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "kind: frr, direction: up, obligation: 1, per_unit: {G3: {cost: 1}} | not among its units",
                "kind: frr, direction: up, obligation: 1, unit_penalty: 5 | no 'obligation' of their own",
                "kind: frr, direction: up, per_unit: {G1: {cost: 1}} | neither an 'obligation' nor a 'price'",
                "kind: rr, direction: down, obligation: 1, standing: true | 'down' with a pump",
                "kind: frr, direction: up, obligation: 1, per_unit: {G1: {min_power: 9, max_power: 3}} | above its max_power"
            })
    void aSlipIsRefusedWithItsCause(String keys, String message) {
        assertRefused(UNITS, reserve(keys), message);
    }
}
