package io.headrace.shop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.plan.Quantity;
import io.headrace.api.result.Column;
import io.headrace.testing.Harness;
import io.headrace.testing.Solved;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A level lake 100 m above the outlet. A m3/s gives 0.8829 MW and costs 36 an hour, so the unit earns above a price of 41. */
class StartPlanTest {
    @TempDir
    Path folder;

    private static String study(String start, String prices, String lake, String pipeline) {
        return """
                format: 1
                time: {start: %s, step: 1h, steps: 4}
                market: {price: %s}
                reservoirs: [{name: A, max_volume: 10, start_volume: 5, levels: [[0, 100], [10, 100]], end_value: 10000, %s}]
                plants: [{name: P, from: A, outlet_level: 0, units: [{name: G, start_cost: 10, running: false,
                          turbine_efficiency: [{head: 100, points: [[5, 90], [20, 90]]}]}]}]
                pipeline: %s
                """.formatted(start, prices, lake, pipeline);
    }

    private Path saved() throws IOException {
        return Harness.save(
                new Harness(new Shop()).run(study("2027-01-11T00:00Z", "[30, 60, 60, 30]", "", "[{use: shop}]")),
                "plan",
                folder);
    }

    private static Solved from(Path file, String start, String prices, String lake) {
        return new Solved(
                new Harness(new Shop()).run(study(start, prices, lake, "[{use: shop, start_plan: '" + file + "'}]")));
    }

    private static double firstValue(Solved solved) {
        return solved.result().tables().stream()
                .flatMap(table -> table.columns().stream())
                .filter(column -> column.name().equals("true_value"))
                .mapToDouble(column -> ((Column.Numeric) column).values().at(0))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void aLaterPlanStartsFromTheSameHoursAndGoesOnToItsOwnBest() throws IOException {
        Solved solved = from(saved(), "2027-01-11T01:00Z", "[60, 60, 70, 30]", "");
        assertThat(firstValue(solved)).isCloseTo(50_000 + 40 * (0.8829 * 60 - 36) - 10, within(1e-4));
        solved.has("G", Quantity.DISCHARGE, 20, 20, 20, 0);
    }

    @Test
    void flowsThatNoLongerFitGiveWay() throws IOException {
        Solved solved = from(saved(), "2027-01-11T00:00Z", "[30, 61, 60, 30]", "min_volume: 4.892");
        solved.has("G", Quantity.DISCHARGE, 0, 20, 10, 0);
        assertThat(solved.result().notes()).noneMatch(note -> note.contains("afresh"));
    }

    @Test
    void aCommitmentThatNoLongerFitsIsDroppedWithANote() throws IOException {
        Solved solved = from(saved(), "2027-01-11T00:00Z", "[30, 61, 60, 30]", "min_volume: 4.9712");
        solved.has("G", Quantity.DISCHARGE, 0, 8, 0, 0);
        assertThat(solved.result().notes()).anyMatch(note -> note.contains("began afresh"));
    }

    @Test
    void anEarlierStepsScheduleIsAStart() {
        Solved solved = new Solved(new Harness(new Shop())
                .run(study(
                        "2027-01-11T00:00Z",
                        "[30, 60, 60, 30]",
                        "",
                        "[{use: shop}, {id: again, use: shop, warm_start: true}]")));
        assertThat(firstValue(solved)).isCloseTo(50_000 + 40 * (0.8829 * 60 - 36) - 10, within(1e-4));
        solved.earns("iterations", 2);
    }

    @Test
    void aPlanOfAnotherTimeIsRefused() throws IOException {
        Path file = saved();
        assertThatThrownBy(() -> from(file, "2027-02-11T00:00Z", "60", ""))
                .hasMessageContaining("covers 4 hours from 2027-01-11T00:00:00Z, far from this horizon");
    }

    @Test
    void aPlanOfAnotherRiverIsRefused() throws IOException {
        Path file = saved();
        Files.writeString(file, Files.readString(file).replace("\"G\"", "\"H\"").replace("\"A\"", "\"B\""));
        assertThatThrownBy(() -> from(file, "2027-01-11T00:00Z", "60", ""))
                .hasMessageContaining("decides nothing that this watercourse has");
    }

    @Test
    void aFileThatWasCutShortIsRefused() throws IOException {
        Path file = Files.writeString(folder.resolve("short.json"), """
                {"format": 1, "start": "2027-01-11T00:00Z", "hours": [1, 1], "decisions": [{"object": "G", "quantity": "discharge", "values": [5]}]}""");
        assertThatThrownBy(() -> from(file, "2027-01-11T00:00Z", "60", ""))
                .hasMessageContaining("'G.discharge' has 1 values for 2 steps");
    }
}
