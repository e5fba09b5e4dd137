package io.headrace.scenario;

import static io.headrace.scenario.Studies.START;
import static io.headrace.scenario.Studies.WEEK;
import static io.headrace.scenario.Studies.WEEKS;
import static io.headrace.scenario.Studies.all;
import static io.headrace.scenario.Studies.angle;
import static io.headrace.scenario.Studies.ar1;
import static io.headrace.scenario.Studies.at;
import static io.headrace.scenario.Studies.correlation;
import static io.headrace.scenario.Studies.mapped;
import static io.headrace.scenario.Studies.mean;
import static io.headrace.scenario.Studies.spread;
import static io.headrace.scenario.Studies.tree;
import static io.headrace.scenario.Studies.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.StepFailedException;
import io.headrace.api.model.Series;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.ScenarioSource;
import io.headrace.api.scenario.ScenarioTree;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What all the fitted generators promise. */
class EveryModelTest {
    private static final int COUNT = 15 * 52;
    private static final String HISTORIES = ", price: '@price.csv', inflow: {A: '@flow.csv'}";

    private Studies studies;

    static Stream<String> generators() {
        return Stream.of(
                "seasonal-ar, seasons: 4",
                "sarima, order: [1, 0, 1], seasonal_order: [1, 0, 0]",
                "hydro-price, filling: '@filling.csv'",
                "rnn, iterations: 20, hidden: 4");
    }

    @BeforeEach
    void histories(@TempDir Path folder) {
        studies = new Studies(folder);
        studies.history("price.csv", WEEK, prices(0));
        studies.history("flow.csv", WEEK, mapped(ar1(2, COUNT, 0.6), z -> 10 * Math.exp(0.4 * z)));
        studies.history("filling.csv", WEEK, mapped(ar1(3, COUNT, 0.9), z -> 0.6 + 0.05 * z));
    }

    private static double[] prices(double last) {
        double[] standard = ar1(1, COUNT, 0.9);
        Arrays.fill(standard, COUNT - 3, COUNT, last);
        return mapped(standard, z -> 50 * Math.exp(0.2 * z));
    }

    @ParameterizedTest
    @MethodSource("generators")
    void aPathDependsOnTheSeedAndStreamButNotOnTheCount(String generator) {
        String step = generator + HISTORIES + ", price_growth: [0, 0.1]";
        StepResult few = studies.run(WEEKS, step + ", paths: 3");
        ScenarioSource source = few.product(ScenarioSource.class).orElseThrow();
        assertThat(values(tree(studies.run(WEEKS, step + ", paths: 7"))))
                .startsWith(values(tree(few)).toArray(List[]::new))
                .isEqualTo(values(source.sample(0, 7)))
                .doesNotHaveDuplicates();
        assertThat(values(tree(studies.run(WEEKS, step + ", paths: 3, seed: 2"))))
                .doesNotContainAnyElementsOf(values(tree(few)));
        assertThat(correlation(at(source.sample(1, 2000), 0, 9), at(source.sample(2, 2000), 0, 9)))
                .isCloseTo(0, within(0.09));
    }

    @ParameterizedTest
    @MethodSource("generators")
    void aSavedModelGivesTheSamePathsAndContinuesFromNewerObservations(String generator) {
        StepResult fitted = studies.run(WEEKS, generator + HISTORIES + ", paths: 5");
        studies.save(fitted, "model");
        String load = generator.split(",")[0] + ", model: '@model.json'";
        assertThat(values(tree(studies.run(WEEKS, load + ", paths: 5")))).isEqualTo(values(tree(fitted)));

        studies.history("newer.csv", START, WEEK, new double[] {74, 75, 75, 75});
        String later = WEEKS.replace("01-06", "02-03");
        assertThat(mean(at(tree(studies.run(later, load + ", price: '@newer.csv'")), 0, 0)))
                .isBetween(66.0, 77.0);
        StepResult stale = studies.run(later, load);
        assertThat(mean(at(tree(stale), 0, 0))).isBetween(45.0, 56.0);
        assertThat(stale.notes()).anyMatch(note -> note.contains("across the gap"));
        assertThatThrownBy(() -> studies.run(WEEKS, load + ", yearly: false"))
                .hasMessageContaining("'yearly' steers a fit");
        assertThatThrownBy(() -> studies.run(WEEKS, load + ", inflow: {B: '@flow.csv'}"))
                .hasMessageContaining("knows nothing of 'B.inflow'");
    }

    @ParameterizedTest
    @MethodSource("generators")
    void startsFromTheLatestAndForgetsItInTime(String generator) {
        studies.history("price.csv", WEEK, prices(-2));
        ScenarioTree paths = tree(studies.run(WEEKS, generator + HISTORIES));
        assertThat(mean(at(paths, 0, 0))).isCloseTo(50 * Math.exp(-0.2 * 2 * 0.9), within(2.5));
        assertThat(mean(at(paths, 0, 51))).isCloseTo(51, within(5.0));
        ScenarioTree anyYear = tree(studies.run(WEEKS, generator + HISTORIES + ", from_latest: false"));
        assertThat(mean(at(anyYear, 0, 0))).isCloseTo(51, within(5.0));
        assertThat(spread(at(anyYear, 0, 0))).isGreaterThan(1.6 * spread(at(paths, 0, 0)));
    }

    @ParameterizedTest
    @MethodSource("generators")
    void doesNotSeeTheFuture(String generator) {
        ScenarioTree before = tree(studies.run(WEEKS, generator + HISTORIES + ", paths: 2"));
        studies.history(
                "price.csv",
                START.minus(WEEK.multipliedBy(COUNT)),
                WEEK,
                DoubleStream.concat(Arrays.stream(prices(0)), DoubleStream.of(900, 900, 900))
                        .toArray());
        StepResult result = studies.run(WEEKS, generator + HISTORIES + ", paths: 2");
        assertThat(values(tree(result))).isEqualTo(values(before));
        assertThat(result.notes()).anyMatch(note -> note.contains("left out of the fit"));
    }

    @ParameterizedTest
    @MethodSource("generators")
    void copesWithGapsDrySpellsAndAConstant(String generator) {
        double[] flows = mapped(ar1(2, COUNT, 0.6), z -> Math.max(0, 4 + 8 * z));
        IntStream.range(0, COUNT).filter(i -> Math.cos(angle(i, COUNT)) > 0.6).forEach(i -> flows[i] = 0);
        double mean = mean(flows);
        double spread = spread(flows);
        Arrays.fill(flows, 300, 352, Double.NaN);
        studies.history("flow.csv", WEEK, flows);
        studies.history("constant.csv", WEEK, mapped(new double[COUNT], zero -> 0.7));
        ScenarioTree paths = tree(studies.run(
                WEEKS, generator + ", price: '@price.csv', inflow: {A: '@flow.csv', B: '@constant.csv'}, paths: 500"));
        assertThat(Arrays.stream(all(paths, 1)).min().orElseThrow()).isNotNegative();
        assertThat(mean(all(paths, 1))).isCloseTo(mean, withinPercentage(8));
        // Twenty batches are too few for the network to learn how the logarithms lean.
        assertThat(spread(all(paths, 1))).isCloseTo(spread, withinPercentage(generator.startsWith("rnn") ? 30 : 12));
        assertThat(mean(at(paths, 1, 1))).as("the dry season").isLessThan(mean / 8);
        assertThat(Arrays.stream(all(paths, 2))
                        .map(flow -> Math.abs(flow - 0.7))
                        .max()
                        .orElseThrow())
                .isLessThan(1e-12);
    }

    @ParameterizedTest
    @MethodSource("generators")
    void namesAHistoryThatIsTooShort(String generator) {
        studies.history("flow.csv", WEEK, Arrays.copyOf(prices(0), 30));
        assertThatThrownBy(() -> studies.run(WEEKS, generator + HISTORIES))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("'A.inflow' is too short for a yearly season");
        assertThatThrownBy(() -> studies.run(WEEKS, generator + HISTORIES + ", yearly: false"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("is too short for")
                .hasMessageContaining("and needs");
        assertThatThrownBy(() -> studies.run(WEEKS.replace("2025", "2001"), generator + HISTORIES))
                .hasMessageContaining("0 steps of 1w before the horizon starts");
    }

    @Test
    void refusesAnotherGeneratorsModelAndADamagedOne() {
        String text = studies.save(studies.run(WEEKS, "seasonal-ar" + HISTORIES), "model");
        assertThatThrownBy(() -> studies.run(WEEKS, "sarima, model: '@model.json'"))
                .hasMessageContaining("must be a model that 'sarima' saved");
        studies.write("model.json", text.replaceFirst("\"noise\": \\[", "\"noise\": [1, "));
        assertThatThrownBy(() -> studies.run(WEEKS, "seasonal-ar, model: '@model.json'"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("damaged");
        studies.write("model.json", text.replaceAll("\"coefficients\": \\[ \\[ [^,\\]]*", "\"coefficients\": [ [ 3"));
        assertThatThrownBy(() -> studies.run(WEEKS, "seasonal-ar, model: '@model.json'"))
                .isInstanceOf(StepFailedException.class)
                .hasMessageContaining("explodes");
    }

    @Test
    void anUnevenGridGetsTheMeansOfTheModelsSteps() {
        Series weekly = tree(studies.run(WEEKS, "seasonal-ar" + HISTORIES))
                .scenario(0)
                .values()
                .get(0);
        Series uneven = tree(studies.run(
                        "start: 2025-01-06T00:00Z, resolution: [{step: 1d, steps: 4}, {step: 10d, steps: 1}]",
                        "seasonal-ar" + HISTORIES))
                .scenario(0)
                .values()
                .get(0);
        assertThat(uneven.toArray())
                .containsExactly(
                        new double[] {
                            weekly.at(0),
                            weekly.at(0),
                            weekly.at(0),
                            weekly.at(0),
                            .3 * weekly.at(0) + .7 * weekly.at(1)
                        },
                        within(1e-12));
    }
}
