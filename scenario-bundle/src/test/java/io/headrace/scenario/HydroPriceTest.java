package io.headrace.scenario;

import static io.headrace.scenario.Studies.START;
import static io.headrace.scenario.Studies.WEEK;
import static io.headrace.scenario.Studies.WEEKS;
import static io.headrace.scenario.Studies.all;
import static io.headrace.scenario.Studies.angle;
import static io.headrace.scenario.Studies.ar1;
import static io.headrace.scenario.Studies.at;
import static io.headrace.scenario.Studies.coefficient;
import static io.headrace.scenario.Studies.correlation;
import static io.headrace.scenario.Studies.mapped;
import static io.headrace.scenario.Studies.mean;
import static io.headrace.scenario.Studies.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.ScenarioTree;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HydroPriceTest {
    private static final int COUNT = 300 * 52;
    private static final String STEP =
            "hydro-price, price: '@price.csv', inflow: {A: '@flow.csv'}, filling: '@filling.csv'";

    private static Studies studies;

    /** Boger's equations 3.9 to 3.15, with β1 = 0.9, β2 = 0.1 and η = −1.5. */
    @BeforeAll
    static void simulate(@TempDir Path folder) {
        studies = new Studies(folder);
        double[] flows = mapped(ar1(1, COUNT, 0.8), z -> 20 * Math.exp(0.3 * z - 0.045));
        double[] noise = ar1(2, COUNT, 0);
        double[] base = ar1(3, COUNT, 0.7);
        double[] deviations = new double[COUNT];
        for (int i = 52; i < COUNT; i++) {
            deviations[i] = 0.9 * deviations[i - 1]
                    + 0.1 * (mean(Arrays.copyOfRange(flows, i - 52, i)) / 20 - 1)
                    + 0.01 * noise[i];
        }
        studies.history("flow.csv", WEEK, flows);
        studies.history(
                "filling.csv",
                WEEK,
                IntStream.range(0, COUNT)
                        .mapToDouble(i -> (0.6 - 0.2 * Math.sin(angle(i, COUNT))) * (1 + deviations[i]))
                        .toArray());
        studies.history(
                "price.csv",
                WEEK,
                IntStream.range(0, COUNT)
                        .mapToDouble(i -> 40 * Math.exp(-1.5 * deviations[i] + 0.1 * base[i]))
                        .toArray());
    }

    private static double wetYearAgainstLatePrice(ScenarioTree paths) {
        return correlation(
                paths.scenarios().stream()
                        .mapToDouble(path -> path.values().get(1).stream().sum())
                        .toArray(),
                at(paths, 0, 51));
    }

    @Test
    void recoversItsParametersAndMakesWetYearsCheap() {
        StepResult result = studies.run(WEEKS, STEP + ", paths: 1500");
        assertThat(result.figure("inflow_weeks")).isEqualTo(52);
        assertThat(result.figure("beta1")).isCloseTo(0.9, within(0.01));
        assertThat(result.figure("beta2")).isCloseTo(0.1, within(0.01));
        assertThat(result.figure("eta")).isCloseTo(-1.5, within(0.06));
        assertThat(coefficient(result, "filling", "noise")).isCloseTo(0.01, within(0.001));
        assertThat(coefficient(result, "price", "ar 1")).isCloseTo(0.7, within(0.03));
        assertThat(wetYearAgainstLatePrice(tree(result))).isLessThan(-0.6);

        studies.save(result, "model");
        ScenarioTree unlinked = tree(studies.run(WEEKS, "hydro-price, model: '@model.json', eta: 0, paths: 1500"));
        assertThat(wetYearAgainstLatePrice(unlinked)).isCloseTo(0, within(0.08));
        assertThat(all(unlinked, 1)).isEqualTo(all(tree(result), 1));
    }

    @Test
    void asksForEtaWhereTheHistoriesDoNotMeet() {
        studies.history(
                "old.csv", START.minus(WEEK.multipliedBy(900)), WEEK, mapped(ar1(4, 300, 0.9), z -> 0.6 + 0.03 * z));
        studies.history("new.csv", WEEK, mapped(ar1(5, 300, 0.9), z -> 40 + 3 * z));
        String step = STEP.replace("@filling", "@old").replace("@price", "@new");
        assertThatThrownBy(() -> studies.run(WEEKS, step))
                .hasMessageContaining("share 0 weeks")
                .hasMessageContaining("Give 'eta'");
        assertThat(studies.run(WEEKS, step + ", eta: -0.1").figure("eta")).isEqualTo(-0.1);
        assertThatThrownBy(() -> studies.run(WEEKS, "hydro-price, price: '@new.csv'"))
                .hasMessageContaining("at least one 'inflow'")
                .hasMessageContaining("'filling' is missing");
    }

    @Test
    void findsAFillingThatFollowsTheLastWeekOnly() {
        double[] flows = mapped(ar1(6, 2000, 0.5), z -> 20 + 4 * z);
        double[] noise = ar1(7, 2000, 0);
        double[] deviations = new double[2000];
        for (int i = 1; i < deviations.length; i++) {
            deviations[i] = 0.95 * deviations[i - 1] + 0.05 * (flows[i - 1] / 20 - 1) + 0.005 * noise[i];
        }
        studies.history("quick-flow.csv", WEEK, flows);
        studies.history("quick-filling.csv", WEEK, mapped(deviations, deviation -> 0.6 * (1 + deviation)));
        studies.history("quick-price.csv", WEEK, mapped(ar1(8, 2000, 0.5), z -> 40 + 3 * z));
        String step = STEP.replace("@", "@quick-") + ", paths: 3";

        StepResult result = studies.run(WEEKS, step + ", eta: 1");

        assertThat(result.figure("inflow_weeks")).isEqualTo(1);
        assertThat(result.figure("beta1")).isCloseTo(0.95, within(0.01));
        assertThat(result.figure("beta2")).isCloseTo(0.05, within(0.003));
        assertThat(result.warnings()).anyMatch(warning -> warning.problem().contains("wet years get higher prices"));
        assertThat(studies.run(WEEKS, step + ", inflow_weeks: 52").figure("inflow_weeks"))
                .isEqualTo(52);
    }
}
