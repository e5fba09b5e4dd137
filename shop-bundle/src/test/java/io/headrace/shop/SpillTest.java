package io.headrace.shop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.headrace.api.fault.InfeasibleException;
import io.headrace.api.plan.Quantity;
import io.headrace.testing.Solved;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An hour at 100 m3/s is 0.36 Mm3. */
class SpillTest {
    private static final String BYPASS = """
        market: {price: [36, 0]}
        reservoirs:
          - {name: Upper, max_volume: 0.72, start_volume: 0.36, inflow: [0, 200], spill_to: Lower, end_value: 0%s}
          - {name: Lower, max_volume: 0, start_volume: 0}
        plants: [{name: Mill, from: Lower, curve: [[0, 0], [100, 100]]}]
        """;

    /** The lake has room for one hour's surplus, and its water is worth nothing, so any earlier or larger spill earns as much. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "curve: [[0, 0], [10, 10]]",
                "outlet_level: 0, units: [{name: G1, turbine_efficiency: [{head: 100, points: [[5, 90], [10, 90]]}]}]"
            })
    void ofEquallyGoodPlansTheOneThatSpillsLeastAndLatestIsTaken(String plant) {
        Solved solved = Plans.hours(3, """
            market: {price: 36}
            reservoirs: [{name: Lake, max_volume: 1, start_volume: 0.64, inflow: 110, end_value: 0, levels: [[0, 100], [1, 100]]}]
            plants: [{name: Mill, from: Lake, %s}]
            """.formatted(plant))
                .has("Lake", Quantity.SPILL, 0, 100, 100)
                .has("Lake", Quantity.VOLUME, 1, 1, 1);

        assertThat(solved.result().warnings()).isEmpty();
    }

    @Test
    void spillBelowTheCrestThatPaysIsWarnedOfUnlessThereAreGates() {
        assertThat(Plans.hours(2, BYPASS.formatted(""))
                        .earns("objective", 3600)
                        .result()
                        .warnings())
                .singleElement()
                .asString()
                .contains("'Upper'", "100 m3/s", "step 1", "spill_only_when_full");
        assertThat(Plans.hours(2, BYPASS.formatted(", spill_only_when_full: false"))
                        .earns("objective", 3600)
                        .result()
                        .warnings())
                .isEmpty();
    }

    @Test
    void aCrestLetsOnlyAFullReservoirSpill() {
        Plans.hours(2, BYPASS.formatted(", spill_only_when_full: true"))
                .earns("objective", 0)
                .has("Upper", Quantity.SPILL, 0, 100);
    }

    /** Holding back 0.36 Mm3 in the first hour, at a loss of 360, fills the lake so that 100 m3/s reach the large plant at 50. */
    @Test
    void aPlanMayFillAReservoirInOrderToSpill() {
        Plans.hours(2, """
            market: {price: [36, 50]}
            reservoirs:
              - {name: Upper, max_volume: 0.72, start_volume: 0.36, inflow: 100, spill_to: Lower, end_value: 0, spill_only_when_full: true}
              - {name: Lower, max_volume: 0, start_volume: 0}
            plants: [{name: Small, from: Upper, curve: [[0, 0], [100, 10]]}, {name: Large, from: Lower, curve: [[0, 0], [100, 100]]}]
            """).earns("objective", 5000).has("Upper", Quantity.SPILL, 0, 100);
    }

    @Test
    void aLeastFlowThatOnlySpillBelowTheCrestCouldMeetIsNamed() {
        assertThatThrownBy(() -> Plans.hours(
                        2,
                        BYPASS.formatted(", spill_only_when_full: true")
                                .replace("from: Lower", "from: Lower, min_discharge: 30")))
                .isInstanceOf(InfeasibleException.class)
                .hasMessageContaining("min_discharge is missed by 30 m3/s in step 1");
    }

    /** The 7 Mm3 of room take 4.1 hours of 500 m3/s less the unit's 25 or so, and 0.65 hours of 3,000. */
    @ParameterizedTest
    @CsvSource({"500, 4", "3000, 0"})
    void aFloodFillsTheLakeBeforeAPlantOfUnitsLetsItSpill(int inflow, int hoursOfFilling) {
        Solved solved = Plans.hours(6, """
            market: {price: [40, 55, 80, 90, 60, 45]}
            reservoirs: [{name: Lake, max_volume: 18, start_volume: 11, inflow: %d, levels: [[0, 575], [18, 582]], end_value: 27000}]
            plants:
              - {name: Mill, from: Lake, outlet_level: 420, main_loss: 0.001, units: [{name: G1, min_power: 12, max_power: 36,
                 turbine_efficiency: [{head: 158, points: [[9, 85], [20, 93], [25, 92]]}]}]}
            """.formatted(inflow));

        assertThat(solved.result().warnings())
                .noneMatch(warning -> warning.toString().contains("spill"));
        for (int hour = 0; hour < 6; hour++) {
            assertThat(solved.series("Lake", Quantity.SPILL)[hour] > 1e-6)
                    .as("spill in hour %s", hour)
                    .isEqualTo(hour >= hoursOfFilling);
        }
    }

    /** A unit at its max_power gains nothing from more head, and a lower lake never earns more, so no spill need be early. */
    @Test
    void aUnitAtItsPowerLimitLeavesNoSpillBelowTheCrest() {
        Random random = new Random(1);
        for (int flood = 0; flood < 25; flood++) {
            String study = """
                market: {price: %s}
                reservoirs: [{name: Lake, max_volume: 2.5, start_volume: 2.3, inflow: %s, levels: [[0, 30], [2.5, 32]], end_value: 1000}]
                plants:
                  - {name: Mill, from: Lake, outlet_level: 3, units: [{name: G1, min_power: 10, max_power: 30.4,
                     turbine_efficiency: [{head: 28, points: [[40, 85], [100, 93], [118, 92]]}]}]}
                """.formatted(drawn(random, -5, 20, 50, 60), drawn(random, 10, 90, 150));

            assertThat(Plans.hours(12, study).result().warnings()).as(study).isEmpty();
        }
    }

    private static List<Integer> drawn(Random random, int... values) {
        return random.ints(12, 0, values.length)
                .mapToObj(index -> values[index])
                .toList();
    }
}
