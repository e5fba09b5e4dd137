package io.headrace.scenario;

import static io.headrace.scenario.Studies.WEEK;
import static io.headrace.scenario.Studies.ar1;
import static io.headrace.scenario.Studies.at;
import static io.headrace.scenario.Studies.correlation;
import static io.headrace.scenario.Studies.mapped;
import static io.headrace.scenario.Studies.mean;
import static io.headrace.scenario.Studies.tree;
import static io.headrace.scenario.Studies.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.model.Series;
import io.headrace.api.result.Product;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioSource;
import io.headrace.api.scenario.ScenarioTree;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CombineTest {
    private static final String WEEK_ONE = "start: 2025-01-06T00:00Z, step: 1w, steps: 1";

    private Studies studies;

    @BeforeEach
    void inFolder(@TempDir Path folder) {
        studies = new Studies(folder);
    }

    private StepResult combine(String keys, String... steps) {
        return studies.run(
                WEEK_ONE,
                "combine, from: [a, b]" + keys,
                Arrays.stream(steps)
                        .map(step -> studies.run(WEEK_ONE, step))
                        .flatMap(result -> Stream.concat(
                                Stream.<Product>of(tree(result)), result.product(ScenarioSource.class).stream()))
                        .toArray(Product[]::new));
    }

    @Test
    void multipliesProbabilitiesAndResamplesByThem() {
        String prices = "ensemble, price: [[1], [2]], probabilities: [.25, .75]";
        String flows = "ensemble, inflow: {A: [[3], [4]]}";
        StepResult result = combine(", combine: all", prices, flows);
        assertThat(tree(result).scenarios()).extracting(Scenario::probability).containsExactly(.125, .125, .375, .375);
        assertThat(at(tree(result), 1, 0)).containsExactly(3, 4, 3, 4);
        ScenarioTree sample = result.product(ScenarioSource.class).orElseThrow().sample(1, 4000);
        assertThat(mean(at(sample, 0, 0))).isCloseTo(1.75, within(0.03));
        assertThat(correlation(at(sample, 0, 0), at(sample, 1, 0))).isCloseTo(0, within(0.06));
        assertThatThrownBy(() -> combine("", prices, flows)).hasMessageContaining("probabilities [0.25, 0.5]");
    }

    @Test
    void twoModelsWithOneSeedAreIndependentAndGiveFreshPaths() {
        studies.history("both.csv", WEEK, mapped(ar1(1, 500, 0.5), z -> 50 + 5 * z));
        StepResult result = combine(
                "",
                "seasonal-ar, price: '@both.csv', paths: 2000",
                "seasonal-ar, inflow: {A: '@both.csv'}, paths: 2000");
        assertThat(correlation(at(tree(result), 0, 0), at(tree(result), 1, 0))).isCloseTo(0, within(0.08));
        ScenarioSource source = result.product(ScenarioSource.class).orElseThrow();
        assertThat(values(source.sample(0, 2000))).isEqualTo(values(tree(result)));
        assertThat(at(source.sample(1, 20), 0, 0))
                .doesNotContain(at(tree(result), 0, 0))
                .startsWith(at(source.sample(1, 5), 0, 0));
        assertThat(at(source.sample(1, 20), 1, 0)).doesNotContain(at(tree(result), 1, 0));
    }

    @Test
    void theLaterStepGivesAVariableThatBothMake() {
        StepResult result = combine("", "ensemble, price: [[1]], inflow: {A: [[2]]}", "ensemble, price: [[9]]");
        assertThat(tree(result).scenario(0).values()).containsExactly(Series.of(9), Series.of(2));
        assertThat(result.notes()).singleElement().asString().contains("Several steps make 'price'");
    }
}
