package io.headrace.sddp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.headrace.api.result.StepResult;
import io.headrace.testing.Harness;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A lake whose head doubles as it fills. The price falls, so a fixed head empties it first, where it pays to let it fill. */
class HeadTest {
    private static final int STEPS = 8;
    private static final String RIVER = """
format: 1
time: {start: 2027-01-04T00:00Z, step: 1w, steps: 8}
market: {price: [54, 53, 52, 51, 50, 49, 48, 47]}
reservoirs: [{name: Lake, max_volume: 60, start_volume: 30, inflow: 20, levels: [[0, 150], [60, 200]], end_value: 5000}]
plants: [{name: Dam, from: Lake, outlet_level: 100, units: [{name: G, turbine_efficiency: [{head: 75, points: [[0.001, 90], [80, 90]]}]}]}]
limits: [{name: Slow, discharge: Dam, ramp_up: 0.45}]
""";

    private static double earned(String river, String values) {
        return Studies.objective(river + OneRiverTest.pipeline(STEPS, values, "{use: simulate, samples: 1}"));
    }

    /** The best sequence of volumes on a grid of 0.1 Mm3. A week's 20 m3/s are 12.096 Mm3, and a Mm3 makes 2.4525 MWh a metre. */
    private static double byEnumeration() {
        double[] worth = IntStream.rangeClosed(0, 600)
                .mapToDouble(level -> 500.0 * level)
                .toArray();
        for (int week = STEPS - 1; week >= 0; week--) {
            double[] later = worth;
            double price = 54 - week;
            worth = IntStream.rangeClosed(0, 600)
                    .mapToDouble(from -> IntStream.rangeClosed(0, Math.min(600, from + 120))
                            .mapToDouble(to ->
                                    price * 2.4525 * (50 + from / 12.0) * Math.min(48.384, 12.096 + (from - to) / 10.0)
                                            + later[to])
                            .max()
                            .orElseThrow())
                    .toArray();
        }
        return worth[300];
    }

    @Test
    void sdpEarnsTheOptimumCutsNearlyAndTheFixedHeadFarLess() {
        String river = RIVER.replaceAll("limits:.*", "");
        double best = byEnumeration();
        assertThat(earned(river, "{use: sdp, levels: 301}")).isCloseTo(best, withinPercentage(0.1));
        assertThat(earned(river, "{use: sddp, samples: 2}")).isCloseTo(best, withinPercentage(1));
        assertThat(earned(river, "{use: sddp, samples: 2, head: fixed}")).isLessThan(0.9 * best);
    }

    @Test
    void savedCutsKeepTheirHeadsAndRampsAndTrainOnFromOtherVolumes(@TempDir Path folder) throws IOException {
        StepResult trained = Studies.run(RIVER + OneRiverTest.pipeline(STEPS, "{use: sddp, samples: 2}"));
        Path file = Harness.save(trained, "cuts", folder);
        assertThat(Files.readString(file)).contains("\"heads\"", "Slow.ramp_up");
        assertThat(earned(RIVER, "{use: sddp, file: '" + file + "'}"))
                .isEqualTo(earned(RIVER, "{use: sddp, samples: 2}"));
        String further = OneRiverTest.pipeline(STEPS, "{use: sddp, samples: 2, continue_from: '" + file + "'}");
        assertThat(Studies.objective(RIVER + further)).isCloseTo(trained.figure("objective"), withinPercentage(0.01));
        assertThat(Studies.objective(RIVER.replace("start_volume: 30", "start_volume: 40") + further))
                .isGreaterThan(trained.figure("objective"));
        assertThatThrownBy(() -> Studies.run(RIVER.replace("[80, 90]", "[80, 85]") + further))
                .hasMessageContaining("trained on other data");
    }

    @Test
    void theHeadsAreTheSameOnAnyNumberOfThreads(@TempDir Path folder) throws IOException {
        String study = RIVER + OneRiverTest.pipeline(STEPS, "{use: sddp, samples: 2, iterations: 3}");
        assertThat(Studies.cuts(Studies.harness().withWorkers(3).run(study), folder))
                .isEqualTo(Studies.cuts(Studies.run(study), folder));
    }

    /** The unit gives 70.6 MW at the 100 m of a half-full lake, and 98.9 MW at the 140 m that it has. */
    @Test
    void aLimitThatTakesTodaysHeadIsMet() {
        String river = """
format: 1
time: {start: 2027-01-04T00:00Z, step: 1h, steps: 1}
market: {price: -10}
reservoirs: [{name: Lake, max_volume: 100, start_volume: 90, levels: [[0, 150], [100, 250]]}]
plants: [{name: Dam, from: Lake, outlet_level: 100, units: [{name: G, turbine_efficiency: [{head: 100, points: [[40, 90], [80, 90]]}]}]}]
limits: [{name: Sold, power: Dam, min: 90}]""";
        assertThat(Studies.objective(river + OneRiverTest.pipeline(1, "{use: sddp, samples: 2}")))
                .isCloseTo(-900, within(1e-3));
    }

    /** Such cuts were trained on a curve in place of the units, and hold it. */
    @Test
    void cutsOfFormatTwoTrainOnWithTheCurveThatTheyHold(@TempDir Path folder) throws IOException {
        String river = RIVER.replaceAll("limits:.*", "");
        StepResult trained = Studies.run(river.replaceAll("outlet_level.*", "curve: [[0, 0], [80, 53]]}]")
                + OneRiverTest.pipeline(STEPS, "{use: sddp, samples: 2}"));
        Path file = Harness.save(trained, "cuts", folder);
        Files.writeString(
                file,
                Files.readString(file)
                        .replace(
                                "\"format\": 3",
                                "\"format\": 2, \"derived_curves\": [{\"name\": \"Dam\", \"curve\": [[0, 0], [80, 53]]}]"));
        assertThat(Studies.objective(
                        river + OneRiverTest.pipeline(STEPS, "{use: sddp, samples: 2, continue_from: '" + file + "'}")))
                .isCloseTo(trained.figure("objective"), within(0.01));
    }
}
