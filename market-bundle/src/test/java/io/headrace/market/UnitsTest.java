package io.headrace.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.result.StepResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The lake is a tenth full, which gives 60 m where half full gives 100. The unit makes 0.008829 MW per m3/s and metre, up to 20 m3/s. */
class UnitsTest {
    private static StepResult run(String unit, String step) {
        return Studies.run("""
format: 1
time: {start: 2027-01-11T00:00+01:00, step: 1h, steps: 3}
market: {price: 0}
reservoirs: [{name: Lake, max_volume: 100, start_volume: 10, levels: [[0, 100], [100, 200]], end_value: 0}]
plants: [{name: Plant, from: Lake, outlet_level: 50, units: [{name: G, %s turbine_efficiency: [{head: 100, points: [[10, 90], [20, 90]]}]}]}]
""".formatted(unit) + Studies.pipeline(Studies.prices("[[10, 30, 20]]"), step));
    }

    @Test
    void ordersUseTodaysHeadAndKeepAnOutage() {
        assertThat(run("outage: [0, 1, 0],", "{use: bid, linear: true}").figure("objective"))
                .isCloseTo(30 * 0.008829 * 20 * 60, within(1e-2));
    }

    @Test
    void maintenanceStopsTheUnitsInTheCheapestHour() {
        assertThat(run("", "{use: maintenance, durations: {Plant: 1}}").figure("objective"))
                .isCloseTo(50 * 0.008829 * 20 * 60, within(1e-2));
    }

    @Test
    void anExpansionStretchesTheUnitsAtHalfFullLevels() {
        assertThat(run("", "{use: expansion, lifetime_years: 40, interest: 0.05, cost_per_mw: 0, max_total_mw: 5}")
                        .figure("objective"))
                .isCloseTo(60 * (0.008829 * 20 * 100 + 5), within(1e-2));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{use: bid, linear: true}",
                "{use: week-ahead, trials: 4}",
                "{use: maintenance, durations: {Tverrelva: 2}, gap: 0.01}",
                "{use: expansion, lifetime_years: 40, interest: 0.05, cost_per_mw: 1000000}"
            })
    void theRealRiverRunsUnchangedAndWhatIsSimplifiedIsListed(String step) throws IOException {
        String river = Files.readString(Path.of("../examples/real-river.yaml")).replaceAll("(?s)pipeline:.*", "");
        StepResult result = Studies.run(river
                + Studies.pipeline(
                        "{use: ensemble, inflow: {Langvatn: "
                                + List.of(Collections.nCopies(32, 4), Collections.nCopies(32, 8)) + "}}",
                        step));
        assertThat(result.status().isComplete()).isTrue();
        assertThat(Studies.texts(result, "simplified", "object"))
                .contains("plant 'Tverrelva'", "tunnel 'Headrace'", "reservoir 'Dammen'");
    }
}
