package io.headrace.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StochasticExamplesIT {
    @TempDir
    private Path folder;

    private JsonNode run(String example) throws Exception {
        JsonNode steps = Program.run(folder, Program.EXAMPLES.resolve("stochastic/" + example));
        Browser.open(folder.resolve("out/report.html")).assertDrewEveryChart();
        return steps;
    }

    private double[] column(String table, String name) throws IOException {
        List<String> lines = Files.readAllLines(folder.resolve("out/" + table + ".csv"));
        int index = List.of(lines.get(0).split(",")).indexOf(name);
        return lines.stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",")[index]))
                .toArray();
    }

    private double meanIntake(String step) throws IOException {
        double[] volumes = column(step + "/schedule", "Intake.volume");
        double[] weights = column(step + "/schedule", "probability");
        return IntStream.range(0, volumes.length)
                        .mapToDouble(row -> volumes[row] * weights[row])
                        .sum()
                / Arrays.stream(weights).sum();
    }

    /** The findings of Støa's section 5.5. */
    @Test
    void aCommonPlanKeepsTheIntakeLowerAndAvoidsTheSpill() throws Exception {
        JsonNode common = run("intake.yaml").get("amplitude-1");

        double[] deterministic = column("deterministic/schedule", "Intake.volume");
        assertThat(Arrays.stream(deterministic)
                        .filter(volume -> volume > 4 - 1e-6)
                        .count())
                .isGreaterThan(deterministic.length * 2L / 3);
        assertThat(meanIntake("amplitude-1"))
                .isLessThan(meanIntake("deterministic"))
                .isGreaterThan(meanIntake("amplitude-2"));
        assertThat(meanIntake("amplitude-5")).isLessThan(meanIntake("amplitude-2"));
        assertThat(common.get("spill").asDouble()).isCloseTo(0, within(1e-6));
        assertThat(common.get("deterministic_spill").asDouble()).isGreaterThan(0.01);
        assertThat(common.get("vss").asDouble()).isPositive();
    }

    /** The objective is concave in the delivery, and a larger weight can only trade mean for AVaR. */
    @Test
    void aLargerContractCostsMoreAndASaferPlanEarnsLess() throws Exception {
        run("contract.yaml");

        assertThat(column("contract-price/prices", "price")).hasSize(6).isSorted();
        assertThat(column("risk-frontier/frontier", "avar")).hasSize(5).isSorted();
        assertThat(Arrays.stream(column("risk-frontier/frontier", "mean"))
                        .map(mean -> -mean)
                        .toArray())
                .isSorted();
    }

    @Test
    void noReducedTreesPlanBeatsTheFullTrees() throws Exception {
        run("stability.yaml");

        assertThat(Arrays.stream(column("stability/stability", "out_of_sample_loss")))
                .hasSize(7)
                .allMatch(loss -> loss > -1e-6);
    }
}
