package io.headrace.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.model.Curve;
import io.headrace.api.model.Limit;
import io.headrace.api.model.Measure;
import io.headrace.api.model.RiverState;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.plan.Quantity;
import io.headrace.api.plan.ReplayedSchedule;
import io.headrace.api.plan.Schedule;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.step.StepInput;
import io.headrace.api.study.StepDefinition;
import io.headrace.shop.Shop;
import io.headrace.testing.Harness;
import io.headrace.testing.Solved;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A plan that is cut in two by a state must be the same plan. */
class ReplanTest {
    private final Harness harness = new Harness(new Shop());

    private static ReplayedSchedule replay(TimeGrid time, Watercourse river, Schedule schedule) {
        return new ReplayService().replay(new StepInput(time, river, List.of()), schedule, Parameters.NONE);
    }

    private static Series from(int step, Series whole) {
        return whole.isConstant() ? whole : Series.of(whole.stream().skip(step).toArray());
    }

    private static TimeGrid from(int step, TimeGrid time) {
        return new TimeGrid(
                time.startOf(step),
                IntStream.range(step, time.steps()).mapToObj(time::length).toList(),
                time.discount());
    }

    @Test
    void theRestOfTheRealRiversPlanReplaysFromAnyStateAsItWasPlanned() throws IOException {
        StepDefinition step = harness.steps(Files.readString(Path.of("../examples/real-river.yaml")))
                .get(0);
        Schedule plan = harness.run(List.of(step)).product(Schedule.class).orElseThrow();
        ReplayedSchedule whole = replay(step.time(), step.watercourse(), plan);
        assertThat(whole.objective()).isCloseTo(plan.objective(), within(0.01));
        assertThat(whole.breaches()).isEmpty();
        assertThat(whole.misstatements()).isEmpty();
        for (int cut = 1; cut < step.time().steps(); cut += 5) {
            int first = cut;
            TimeGrid rest = from(first, step.time());
            Watercourse river = step.watercourse()
                    .withSeries(series -> from(first, series))
                    .startingFrom(plan.stateAfter(step.watercourse(), 0, first));
            List<Schedule.Item> items = plan.items().stream()
                    .map(item -> new Schedule.Item(item.object(), item.quantity(), from(first, item.values())))
                    .toList();
            ReplayedSchedule tail =
                    replay(rest, river, new Schedule(rest, ScenarioTree.deterministic(rest.steps()), 0, items));
            assertThat(tail.breaches()).as("after %s steps", first).isEmpty();
            assertThat(tail.misstatements()).as("after %s steps", first).isEmpty();
        }
    }

    @Test
    void aPumpThatRunsWhenThePlanIsCutPaysForNoSecondStart() {
        StepDefinition step = harness.steps(Solved.study(2, """
market: {price: 10}
reservoirs: [{name: Low, max_volume: 9, start_volume: 5}, {name: High, max_volume: 9, start_volume: 0}]
pumps: [{name: Lift, from: Low, to: High, max_flow: 10, max_power: 10, start_cost: 70, running: false}]
""")).get(0);
        List<Schedule.Item> pumping = List.of(new Schedule.Item("Lift", Quantity.FLOW, Series.of(10, 10)));
        Schedule whole = replay(
                        step.time(),
                        step.watercourse(),
                        new Schedule(step.time(), ScenarioTree.deterministic(2), 0, pumping))
                .schedule();
        TimeGrid rest = from(1, step.time());
        Schedule tail = new Schedule(
                rest,
                ScenarioTree.deterministic(1),
                0,
                List.of(new Schedule.Item("Lift", Quantity.FLOW, Series.of(10))));
        assertThat(whole.objective()).isCloseTo(-270, within(1e-9));
        assertThat(replay(rest, step.watercourse().startingFrom(whole.stateAfter(step.watercourse(), 0, 1)), tail)
                        .objective())
                .isCloseTo(-100, within(1e-9));
    }

    @Test
    void theStateHoldsTheWaterUnderWayTheAgesAndTheLastFlows() {
        StepDefinition step = harness.steps(Solved.study(4, """
        market: {price: 10}
        reservoirs:
          - {name: Upper, max_volume: 9, start_volume: 5, levels: [[0, 100], [9, 101]]}
          - {name: Lower, max_volume: 9, start_volume: 0}
        gates: [{name: Gate, from: Upper, to: Lower, delay: 150min, past_flow: 7}]
        plants:
          - name: Station
            from: Upper
            outlet_level: 0
            units:
              - {name: Old, running: true, state_age: 5h, turbine_efficiency: &flat [{head: 100, points: [[1, 90], [9, 90]]}]}
              - {name: New, running: false, turbine_efficiency: *flat}
        limits: [{name: Ramp, flow: Gate, ramp_up: 50}]
        """)).get(0);
        Schedule decided = new Schedule(
                step.time(),
                ScenarioTree.deterministic(4),
                0,
                List.of(
                        new Schedule.Item("Gate", Quantity.FLOW, Series.of(10, 20, 30, 40)),
                        new Schedule.Item("Old", Quantity.DISCHARGE, Series.of(5, 5, 5, 5)),
                        new Schedule.Item("New", Quantity.DISCHARGE, Series.of(0, 5, 5, 0))));
        RiverState state =
                replay(step.time(), step.watercourse(), decided).schedule().stateAfter(step.watercourse(), 0, 2);
        Limit.Term gate = new Limit.Term(Measure.FLOW, "Gate");
        assertThat(state.time()).isEqualTo(Instant.parse("2027-01-11T02:00:00Z"));
        assertThat(state.volumes().get("Upper")).isCloseTo(5 - 0.0036 * (10 + 20 + 5 + 5 + 5), within(1e-12));
        assertThat(state.volumes().get("Lower")).isCloseTo(0.0036 * 2 * 7, within(1e-12));
        assertThat(state.releases()).isEqualTo(Map.of(gate, Curve.through(-3, 7, -2, 10, -1, 20)));
        assertThat(state.units())
                .isEqualTo(Map.of(
                        "Old",
                        new RiverState.UnitStatus(true, Duration.ofHours(7)),
                        "New",
                        new RiverState.UnitStatus(true, Duration.ofHours(1))));
        assertThat(state.lastValues()).isEqualTo(Map.of(gate, 20.0));
    }
}
