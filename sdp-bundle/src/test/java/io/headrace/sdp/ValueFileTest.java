package io.headrace.sdp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.model.Series;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.Lattice;
import io.headrace.api.scenario.Variable;
import io.headrace.sdp.values.ValueTable;
import io.headrace.testing.Harness;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ValueFileTest {
    private static final String RIVER = """
            format: 1
            time: {start: 2027-01-04T00:00, zone: Europe/Oslo, step: 1w, steps: 3}
            market: {price: 30}
            reservoirs: [{name: Lake, max_volume: 12.096, start_volume: 8, min_end_volume: 2.5}]
            plants: [{name: Plant, from: Lake, curve: [[0, 0], [10, 36]], release_threshold: [0, 5, 0]}]
            pipeline:
            """;

    private final Harness harness = new Harness(new Sdp());
    private StepResult computed;
    private Path file;
    private String loading;

    @BeforeEach
    void save(@TempDir Path folder) throws IOException {
        List<Map<Variable, Double>> states = List.of(Map.of(Variable.PRICE, 25.0), Map.of(Variable.PRICE, 45.0));
        List<Lattice.Outcome> outcomes = Stream.of(1.0, 7.0)
                .map(inflow -> new Lattice.Outcome(0.5, Map.of(Variable.inflow("Lake"), inflow)))
                .toList();
        Lattice.Stage later = new Lattice.Stage(states, List.of(Series.of(0.9, 0.1), Series.of(0.3, 0.7)), outcomes);
        computed = harness.run(
                RIVER + "  - {use: sdp, levels: 9, segments: [{share: 60, price: 1.3}, {share: 108}]}\n",
                new Lattice(
                        List.of(new Lattice.Stage(states, List.of(Series.of(0.5, 0.5)), outcomes), later, later),
                        List.of()));
        file = Harness.save(computed, "water-values", folder);
        loading = RIVER + "  - {use: sdp, file: '" + file + "'}\n";
    }

    @Test
    void loadsEveryDigit() {
        ValueTable saved = computed.product(ValueTable.class).orElseThrow();
        ValueTable loaded = harness.run(loading).product(ValueTable.class).orElseThrow();

        assertThat(loaded)
                .usingRecursiveComparison()
                .ignoringFields("segments", "coverage")
                .isEqualTo(saved);
        assertThat(loaded.coverage()).isEqualTo(saved.coverage());
        assertThat(loaded.segments().get(0).share()).isCloseTo(60 / 168.0, within(1e-15));
        assertThat(loaded.segments().get(0).priceFactor()).isCloseTo(1.3 * 168 / 186, within(1e-15));
    }

    @Test
    void refusesAFileThatIsDamagedOrForAnotherReservoir() throws IOException {
        String text = Files.readString(file);

        assertThatThrownBy(() -> harness.run(loading.replace("Lake", "Pond")))
                .hasMessageContainingAll("study.yaml:7", "are for reservoir 'Lake'");
        assertThatThrownBy(() -> harness.run(loading.replace("use: sdp", "use: sdp, levels: 5")))
                .hasMessageContaining("'levels' has no effect");
        Files.writeString(file, text.replaceFirst("(?s)\"edges\".*?\"values\": \\[", "$0 1,"));
        assertThatThrownBy(() -> harness.run(loading))
                .hasMessageContainingAll("water-values.json:", "11 values for 10 volumes");
        Files.writeString(file, text.replace("\"format\": 2", "\"format\": 3"));
        assertThatThrownBy(() -> harness.run(loading)).hasMessageContaining("format 3");
    }
}
