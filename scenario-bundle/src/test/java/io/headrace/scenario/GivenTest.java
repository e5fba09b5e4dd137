package io.headrace.scenario;

import static io.headrace.scenario.Studies.all;
import static io.headrace.scenario.Studies.at;
import static io.headrace.scenario.Studies.mapped;
import static io.headrace.scenario.Studies.spread;
import static io.headrace.scenario.Studies.tree;
import static io.headrace.scenario.Studies.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.model.Series;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.Lattice;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GivenTest {
    private static final String TWO_HOURS = "start: 2025-01-06T00:00Z, step: 1h, steps: 2";

    private Studies studies;

    @BeforeEach
    void inFolder(@TempDir Path folder) {
        studies = new Studies(folder);
    }

    private StepResult run(String step) {
        return studies.run(TWO_HOURS, step);
    }

    @Test
    void pairsMembersOrTakesEachWithEach() {
        String members = "ensemble, price: [[1, 2], [3, 4]], inflow: {A: [[5, 6], [7, 8]]}";
        assertThat(values(tree(run(members))))
                .containsExactly(List.of(Series.of(1, 2), Series.of(5, 6)), List.of(Series.of(3, 4), Series.of(7, 8)));
        ScenarioTree all = tree(run(members + ", combine: all, probabilities: [.1, .2, .3, .4]"));
        assertThat(at(all, 0, 0)).containsExactly(1, 1, 3, 3);
        assertThat(at(all, 1, 0)).containsExactly(5, 7, 5, 7);
        assertThat(all.scenarios()).extracting(Scenario::probability).containsExactly(.1, .2, .3, .4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.111", "0.111111", "0.1111111111111111"})
    void acceptsNineNinths(String ninth) {
        ScenarioTree tree = tree(run("ensemble, price: %s, probabilities: %s"
                .formatted(Collections.nCopies(9, "[1, 2]"), Collections.nCopies(9, ninth))));
        assertThat(tree.scenario(8).probability()).isCloseTo(1 / 9.0, within(1e-15));
    }

    @Test
    void amplitudeScalesAroundTheWeightedMeanAndKeepsFlowsAtZero() {
        StepResult result = run(
                "ensemble, price: [[2, 4], [6, 4]], inflow: {A: [[2, 9], [6, 13]]}, probabilities: [.25, .75], amplitude: 2");
        assertThat(at(tree(result), 0, 0)).containsExactly(-1, 7);
        assertThat(at(tree(result), 0, 1)).containsExactly(4, 4);
        assertThat(at(tree(result), 1, 0)).containsExactly(new double[] {0, 5 / .75}, within(1e-12));
        assertThat(at(tree(result), 1, 1)).containsExactly(6, 14);
        assertThat(result.notes()).singleElement().asString().contains("'A.inflow' below 0");
    }

    @Test
    void peakStaysDearerThanOffPeakBelowZero() {
        ScenarioTree tree = tree(run("ensemble, price: [[40, -40]], peak_prices: {peak: 1.25, off_peak: 0.75}"));
        assertThat(tree.variables()).containsExactly(Variable.PRICE, Variable.pumpPrice("P"));
        assertThat(tree.scenario(0).values()).containsExactly(Series.of(50, -30), Series.of(30, -50));
    }

    @Test
    void eachPathGrowsAtItsOwnRateFromTheRange() {
        ScenarioTree tree = tree(studies.run(
                "start: 2025-01-06T00:00Z, step: 365d, steps: 3",
                "ensemble, price: %s, inflow: {A: [[5, 5, 5]]}, combine: all, price_growth: [0.02, 0.06]"
                        .formatted(Collections.nCopies(400, "[100, 100, 100]"))));
        assertThat(at(tree, 0, 0)).containsOnly(100);
        assertThat(Arrays.stream(at(tree, 0, 1)).boxed())
                .allSatisfy(price -> assertThat(price).isBetween(102.0, 106.0));
        assertThat(spread(at(tree, 0, 1))).isCloseTo(4 / Math.sqrt(12), within(0.1));
        assertThat(at(tree, 0, 2)).containsExactly(mapped(at(tree, 0, 1), price -> price * price / 100), within(1e-9));
        assertThat(all(tree, 1)).containsOnly(5);
    }

    @Test
    void aSavedTreeComesBackWhole() {
        StepResult made = run(
                "ensemble, price: [[0.1, 2e-9], [0.1, 4]], pump_price: {P: [[1, 1], [1, 2]]}, probabilities: [.3, .7], amplitude: 1.1");
        String text = studies.save(made, "tree");
        ScenarioTree read = tree(run("ensemble, file: '@tree.json'"));
        assertThat(read.scenarios()).isEqualTo(tree(made).scenarios());
        assertThat(read.variables()).isEqualTo(tree(made).variables());
        assertThat(studies.run(TWO_HOURS.replace("01-06", "01-07"), "ensemble, file: '@tree.json'")
                        .notes())
                .singleElement()
                .asString()
                .contains("made for a start at 2025-01-06");
        assertThatThrownBy(() -> studies.run(TWO_HOURS.replace("1h", "2h"), "ensemble, file: '@tree.json'"))
                .hasMessageContaining("lasts 1 h in the file, but 2 h");
        assertThatThrownBy(() -> studies.run(TWO_HOURS.replace("steps: 2", "steps: 3"), "ensemble, file: '@tree.json'"))
                .hasMessageContaining("2 values, but the study has 3 steps");
        studies.write("tree.json", text.replace("\"format\": 1", "\"format\": 2"));
        assertThatThrownBy(() -> run("ensemble, file: '@tree.json'")).hasMessageContaining("format 2");
    }

    @Test
    void aLatticeGetsItsDefaultsAndComesBackWhole() {
        StepResult made = run("""
                markov, stages: [{}, {transition: [[.25, .75]], states: [{price: 1}, {area_price: {market: 2}, load: 3}],
                  outcomes: [{inflow: {A: 4}}, {inflow: {A: 5, B: 6}}]}]""");
        Lattice lattice = made.product(Lattice.class).orElseThrow();
        assertThat(lattice.stages().get(0))
                .isEqualTo(new Lattice.Stage(
                        List.of(Map.of()), List.of(Series.of(1)), List.of(new Lattice.Outcome(1, Map.of()))));
        assertThat(lattice.stages().get(1).outcomes().get(0))
                .isEqualTo(new Lattice.Outcome(.5, Map.of(Variable.inflow("A"), 4.0)));
        assertThat(lattice.closingTransition()).containsExactly(Series.of(1), Series.of(1));
        studies.save(made, "lattice");
        assertThat(run("markov, file: '@lattice.json'").product(Lattice.class)).contains(lattice);
    }

    @Test
    void aValueThatALatticeLeavesOutIsToldOf() {
        StepResult forgotten = run("markov, stages: [{}, {outcomes: [{inflow: {A: 4}}, {}]}]");
        StepResult fromStudy = run("markov, stages: [{}, {states: [{price: 8}]}]");

        assertThat(forgotten.warnings()).singleElement().asString().contains("stage 2", "'A.inflow'", "it is 0");
        assertThat(fromStudy.warnings()).isEmpty();
        assertThat(fromStudy.notes())
                .singleElement()
                .asString()
                .contains("'price'", "in 1 of the stages, first in stage 1");
    }

    @Test
    void aLatticeTakesAGrowthAndPeakPrices() {
        Lattice lattice = studies.run(
                        "start: 2025-01-06T00:00Z, step: 365d, steps: 2",
                        "markov, stages: [{}, {states: [{price: 8}]}], price_growth: 0.5, peak_prices: {peak: 1.25, off_peak: 0.5}")
                .product(Lattice.class)
                .orElseThrow();
        assertThat(lattice.stages().get(1).states())
                .containsExactly(Map.of(Variable.PRICE, 15.0, Variable.pumpPrice("P"), 6.0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            ensemble, price: [[1, 2], [3, 4]], probabilities: [.5, .4]     | add up to 0.9.
            ensemble, price: [[1, 2], [3, 4]], probabilities: [1.5, -.5]   | include -0.5, and add up to 1.
            ensemble, price: [[1, 2], [3, 4]], probabilities: [1]          | 1 probabilities for 2 paths
            ensemble, price: [[1, 2], [3]]                                 | has 1 values for 2 steps
            ensemble, price: [[1, 2], [3, 4]], inflow: {A: [[1, 2]]}       | price has 2, A.inflow has 1
            ensemble, inflow: {C: [[1, 2]]}                                | no reservoir named 'C'
            ensemble, price: []                                            | 'price'
            ensemble                                                       | has no members
            ensemble, inflow: {A: [[1, 2]]}, price_growth: 0.1             | makes no price
            ensemble, price: [[1, 2]], price_growth: [0.2, 0.1]            | [lowest, highest]
            ensemble, price: [[1, 2]], peak_prices: {peak: 1.1}            | Give both 'peak' and 'off_peak'
            markov                                                         | neither 'stages' nor 'file'
            markov, stages: [{}]                                           | 1 stages, but the study has 2 steps
            markov, stages: [{}, {states: [{}, {}]}]                       | no probabilities for the transition to stage 2
            markov, stages: [{}, {transition: [[1], [1]]}]                 | transition to stage 2 is 2 by 1
            markov, stages: [{}, {transition: [[.7]]}]                     | row 1 of the transition to stage 2 add up to 0.7
            markov, stages: [{}, {outcomes: [{probability: 2}]}]           | outcomes in stage 2 add up to 2
            markov, stages: [{}, {outcomes: []}]                           | outcomes in stage 2 is empty
            markov, stages: [{}, {}], closing_transition: [[.5, .5]]       | closing transition is 1 by 2
            markov, stages: [{}, {states: {load: 1}, outcomes: {load: 2}}] | Both a state and an outcome
            """)
    void refuses(String step, String message) {
        assertThatThrownBy(() -> run(step))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }
}
