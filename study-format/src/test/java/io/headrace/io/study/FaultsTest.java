package io.headrace.io.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class FaultsTest {
    private static final String LAKE = "{name: A, max_volume: 9, start_volume: 1";
    private static final String CURVE = "curve: [[0, 0], [1, 1]]";
    private static final String HILL = "turbine_efficiency: [{head: 9, points: [[1, 80], [2, 90]]}]";

    static Stream<Arguments> faults() {
        return Stream.of(
                lake(", inflw: 2", "Did you mean 'inflow'?"),
                lake(", inflow: 1, inflow: 2", "'inflow'"),
                lake(", inflow: .nan", ".nan"),
                lake(", inflow: [1, NaN]", "NaN"),
                lake(", inflow: '1,5'", "1,5"),
                lake(", inflow: [1, 2, 3]", "3 values for 2 steps"),
                lake(", inflow: {2027-01-11T01:00: 4}", "begins after the start"),
                lake(", inflow: none.csv", "No installed bundle can read series files"),
                lake(", min_volume: [1, 10]", "max_volume"),
                lake(", min_end_volume: 10", "max_volume"),
                lake(", spill_cost: -1", "at least 0"),
                lake(", spill_to: B", "no such reservoir"),
                lake(", spill_to: A", "circle"),
                lake(", spill_delay: 5", "5"),
                lake(", end_value: [[0, 1], [2, 5]]", "fall"),
                lake(", levels: [[0, 10], [9, 5]]", "a level that falls"),
                Arguments.of("reservoirs: [{name: A, max_volume: 9, start_volume: 10}]", "start_volume"),
                Arguments.of("reservoirs: [{name: A, max_volume: 9}]", "start_volume"),
                Arguments.of("reservoirs: [" + LAKE + "}, " + LAKE + "}]", "'A'"),
                Arguments.of("resevoirs: []", "Did you mean 'reservoirs'?"),
                Arguments.of("include: [study.yaml]", "study.yaml"),
                Arguments.of("market: {price: [1, 2}", "YAML"),
                plant("from: a, " + CURVE, "Did you mean 'A'?"),
                plant("from: A, curve: [[0, 0], [1, 1], [2, 3]]", "concave"),
                plant("from: A, curve: [[1, 1], [2, 2]]", "[0, 0]"),
                plant("from: A", "curve"),
                plant("from: A, area: North, " + CURVE, "no such area"),
                plant("from: A, main_loss: 1, " + CURVE, "main_loss"),
                plant("from: A, outlet_level: 0, units: [{name: G, " + HILL + "}]", "levels"));
    }

    private static Arguments lake(String keys, String message) {
        return Arguments.of("reservoirs: [" + LAKE + keys + "}]", message);
    }

    private static Arguments plant(String keys, String message) {
        return Arguments.of("reservoirs: [" + LAKE + "}]\nplants: [{name: P, " + keys + "}]", message);
    }

    @ParameterizedTest
    @MethodSource
    void faults(String text, String message) {
        assertThat(new Folder().faults(Folder.HEAD + text))
                .singleElement()
                .asString()
                .matches("study.yaml:[45]: .*")
                .contains(message);
    }

    @Test
    void aCircleThroughAPumpIsAllowed() {
        String river = Folder.HEAD + """
                reservoirs: [{name: A, max_volume: 9, start_volume: 1, spill_to: B}, {name: B, max_volume: 9, start_volume: 1}]
                """;
        assertThat(new Folder()
                        .study(river + "pumps: [{name: U, from: B, to: A, max_flow: 1, max_power: 1}]")
                        .watercourse()
                        .pumps())
                .hasSize(1);
        assertThat(new Folder().faults(river + "gates: [{name: U, from: B, to: A}]"))
                .singleElement()
                .asString()
                .contains("circle");
    }

    @Test
    void refusesAFormatFromALaterRelease() {
        assertThat(new Folder().faults(Folder.HEAD.replace("format: 1", "format: 2")))
                .singleElement()
                .asString()
                .contains("format", "2");
    }

    @Test
    void refusesAnIdThatLeavesTheResultFolder() {
        assertThat(new Folder().faults(Folder.HEAD.replace("plan}", "plan, id: ../up}")))
                .singleElement()
                .asString()
                .contains("'../up'");
    }
}
