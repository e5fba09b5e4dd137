package io.headrace.sharm.problem;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.model.Series;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import io.headrace.api.step.StepInput;
import io.headrace.api.study.StepDefinition;
import io.headrace.sharm.Sharm;
import io.headrace.testing.Harness;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TreeChecksTest {
    @Test
    void refusesATreeThatTheMemoryCannotHoldWithItsSizeAndAdvice() {
        ScenarioTree fan = new ScenarioTree(
                10,
                List.of(Variable.PRICE),
                IntStream.range(0, 1000)
                        .mapToObj(path -> new Scenario("p" + path, 0.001, List.of(Series.generate(10, step -> path))))
                        .toList());
        StepDefinition step = new Harness(new Sharm()).steps("""
                format: 1
                time: {start: 2027-01-11T00:00Z, step: 1h, steps: 10}
                market: {price: 0}
                reservoirs: [{name: A, max_volume: 1, start_volume: 1}]
                pipeline: [{use: sharm}]""").get(0);
        StepInput input = new StepInput(step.time(), step.watercourse(), List.of(fan));
        assertThatThrownBy(() -> TreeChecks.require(input, Location.NOWHERE, 1_000_000))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("1000 paths and 10000 nodes", "Reduce it first");
        TreeChecks.require(input, Location.NOWHERE, 1_000_000_000);
    }
}
