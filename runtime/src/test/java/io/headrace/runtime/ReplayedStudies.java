package io.headrace.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.plan.PlannedState;
import io.headrace.api.result.StepResult;
import io.headrace.api.study.StepRecord;
import io.headrace.io.study.StateFile;
import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Stream;

/** Plans a study, and holds the plan against the replay. */
abstract class ReplayedStudies extends InProcessStudies {
    /** The lake is worth 50,000 as it stands, and a m3/s for an hour 36. The plant makes 2 MW of each, so it breaks even at 18. */
    static final String CURVE = """
            time: {start: 2027-01-11T00:00Z, step: 1h, steps: 4}
            market: {price: [10, 20, 50, 60]}
            reservoirs: [{name: Lake, max_volume: 10, start_volume: 5, end_value: 10000}]
            plants: [{name: Station, from: Lake, curve: [[0, 0], [40, 80]]}]
            """;

    /** The MW of a m3/s in {@link #UNITS}. */
    static final double YIELD = 0.8829;

    /** The same lake at 100 m. Both units pass 5 to 20 m3/s at 90 %, so they break even at 36 / 0.8829 = 40.77. */
    static final String UNITS = """
            time: {start: 2027-01-11T00:00Z, step: 1h, steps: 2}
            market: {price: 50}
            reservoirs: [{name: Lake, max_volume: 10, start_volume: 5, end_value: 10000, levels: [[0, 100], [10, 100]]}]
            plants:
              - name: Station
                from: Lake
                outlet_level: 0
                units:
                  - {name: G1, turbine_efficiency: [{head: 100, points: [[5, 90], [20, 90]]}]}
                  - {name: G2, turbine_efficiency: [{head: 100, points: [[5, 90], [20, 90]]}]}
            """;

    /** What a MW earns in an hour there, beyond its water. */
    static final double MARGIN = 50 - 36 / YIELD;

    List<StepRecord> records(String... parts) throws IOException {
        Path[] files = new Path[parts.length];
        for (int part = 0; part < parts.length; part++) {
            files[part] = write(
                    "part" + part + ".yaml", (parts[part].contains("format: 1") ? "" : "format: 1\n") + parts[part]);
        }
        return steps(2, files);
    }

    StepResult last(String... parts) throws IOException {
        List<StepRecord> done = records(parts);
        return done.get(done.size() - 1).result();
    }

    StepResult plan(String... parts) throws IOException {
        List<StepRecord> done =
                records(Stream.concat(Stream.of(parts), Stream.of("pipeline: [{use: shop}, {use: replay}]"))
                        .toArray(String[]::new));
        StepResult replayed = done.get(1).result();
        assertThat(figure(replayed, "hard_breaches")).isZero();
        assertThat(figure(replayed, "objective")).isCloseTo(figure(done.get(0).result(), "objective"), within(1e-3));
        return done.get(0).result();
    }

    static double figure(StepResult result, String key) {
        return result.figures().stream()
                .filter(figure -> figure.key().equals(key))
                .findFirst()
                .orElseThrow()
                .value();
    }

    static void assertObjective(StepResult result, double expected) {
        assertThat(figure(result, "objective")).isCloseTo(expected, within(0.02));
    }

    static void assertColumn(StepResult result, String name, double... expected) {
        assertThat(numbers(result, "schedule", name)).as(name).containsExactly(expected, within(2e-3));
    }

    /** The state that a plan leaves, as a part of the next study. */
    static String stateOf(StepResult result) {
        return StateFile.write(
                result.products().stream()
                        .filter(PlannedState.class::isInstance)
                        .map(PlannedState.class::cast)
                        .findFirst()
                        .orElseThrow(),
                ZoneOffset.UTC);
    }

    void assertRefused(String study, String slip, String message) {
        assertThatThrownBy(() -> plan(study, slip))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }
}
