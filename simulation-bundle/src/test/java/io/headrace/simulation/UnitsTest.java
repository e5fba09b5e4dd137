package io.headrace.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.fault.Fault;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.plan.Quantity;
import io.headrace.api.policy.Controller;
import io.headrace.api.policy.Decision;
import io.headrace.api.policy.Policy;
import io.headrace.api.result.StepResult;
import io.headrace.api.task.WorkerContext;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** At its head of 100 m the unit makes 0.8829 MW of a m3/s, from 10 to 20 m3/s. The price is 10, and a start costs 100. */
class UnitsTest {
    private static StepResult run(String step, int steps, String unit, String keys, Policy policy) {
        return Studies.harness().run("""
format: 1
time: {start: 2027-01-04T00:00Z, step: %s, steps: %s}
market: {price: 10}
reservoirs: [{name: Lake, max_volume: 100, start_volume: 50, levels: [[0, 110], [100, 110.000000001]]}]
plants: [{name: Plant, from: Lake, outlet_level: 10, units: [{name: G, start_cost: 100, running: false, %s
  turbine_efficiency: [{head: 100, points: [[10, 90], [20, 90]]}]}]}]
pipeline: [{use: simulate, %s}]
""".formatted(step, steps, unit, keys), policy);
    }

    @ParameterizedTest
    @CsvSource({"1h, 5, 0, 0", "1h, 15, 15, 1", "1h, 30, 20, 1", "1d, 5, 120, 1", "1d, 30, 480, 1"})
    void aPlantsDischargeBecomesWhatItsUnitsCanDo(String step, double discharge, double flowHours, int starts) {
        assertThat(run(step, 1, "", "", Scripted.discharging(discharge)).figure("revenue"))
                .isCloseTo(8.829 * flowHours - 100 * starts, within(1e-6));
    }

    @Test
    void aUnitThatPausesInEachLongStepStartsInEach() {
        assertThat(run("1d", 3, "", "", Scripted.discharging(5)).figure("revenue"))
                .isCloseTo(3 * (8.829 * 120 - 100), within(1e-5));
        assertThat(run("1d", 3, "", "", Scripted.discharging(20)).figure("revenue"))
                .isCloseTo(3 * 8.829 * 480 - 100, within(1e-5));
    }

    @Test
    void aLeastTimeKeepsAUnitAtItsLeastLoad() {
        Policy once = new Scripted(now -> List.of(Scripted.set("Plant", Quantity.DISCHARGE, now.step() == 0 ? 15 : 0)));
        assertThat(run("1h", 3, "min_up_time: 2h,", "", once).figure("revenue"))
                .isCloseTo(8.829 * 25 - 100, within(1e-6));
    }

    /** The dear half has a price of 15. */
    @Test
    void unitsRunInSegments() {
        Policy peaking = new Scripted(now -> List.of(Scripted.set("G", Quantity.DISCHARGE, 20, 0)));
        assertThat(run("1d", 1, "", "segments: [{share: 1, price: 3}, {share: 1}]", peaking)
                        .figure("revenue"))
                .isCloseTo(15 * 17.658 * 12 - 100, within(1e-5));
    }

    private record PartTime(String plant, double share, double flow) implements Policy {
        @Override
        public List<Fault> check(TimeGrid time, Watercourse watercourse) {
            return List.of();
        }

        @Override
        public Controller start(TimeGrid time, Watercourse watercourse, WorkerContext context) {
            return now -> new Decision(List.of(), List.of(new Decision.Loading(plant, 0, share, Series.of(flow))));
        }
    }

    @Test
    void aPolicysOwnLoadingsAreSettled() {
        assertThat(run("1d", 1, "", "", new PartTime("Plant", 0.25, 12)).figure("revenue"))
                .isCloseTo(8.829 * 12 * 6 - 100, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({
        "1h, Plant, 0.5, 12, too short",
        "1d, Plant, 1.5, 12, does not fit",
        "1d, Plant, 0.5, 4, breaks a rule",
        "1d, Mill, 0.5, 12, no plant with units"
    })
    void aLoadingThatCannotBeCarriedOutFailsTheStep(
            String step, String plant, double share, double flow, String problem) {
        assertThatThrownBy(() -> run(step, 1, "", "", new PartTime(plant, share, flow)))
                .hasMessageContaining(problem);
    }
}
