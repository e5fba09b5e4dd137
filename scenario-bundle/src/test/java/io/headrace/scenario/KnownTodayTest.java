package io.headrace.scenario;

import static io.headrace.scenario.Studies.WEEK;
import static io.headrace.scenario.Studies.WEEKS;
import static io.headrace.scenario.Studies.ar1;
import static io.headrace.scenario.Studies.at;
import static io.headrace.scenario.Studies.correlation;
import static io.headrace.scenario.Studies.mapped;
import static io.headrace.scenario.Studies.mean;
import static io.headrace.scenario.Studies.spread;
import static io.headrace.scenario.Studies.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.Lattice;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioSource;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Forward curves, volatility and the forecast of the season's inflow. */
class KnownTodayTest {
    private static final int COUNT = 30 * 52;
    private static final String HISTORIES = ", price: '@price.csv', inflow: {A: '@flow.csv'}";
    private static final String TODAY =
            ", forward: '@forward.csv', inflow_volume: {A: {until: 2025-05-26T00:00Z, mean: 150, spread: 20}}";
    private static final double MM3_PER_WEEK = 0.6048;

    private Studies studies;

    /** Wet weeks are cheap. */
    @BeforeEach
    void histories(@TempDir Path folder) {
        studies = new Studies(folder);
        double[] wet = ar1(2, COUNT, 0.85);
        double[] other = ar1(1, COUNT, 0.85);
        studies.history(
                "price.csv",
                WEEK,
                IntStream.range(0, COUNT)
                        .mapToDouble(week -> 50 - 8 * wet[week] + 5 * other[week])
                        .toArray());
        studies.history("flow.csv", WEEK, mapped(wet, z -> 10 * Math.exp(0.4 * z)));
        studies.history("filling.csv", WEEK, mapped(wet, z -> 0.6 + 0.05 * z));
        studies.write("forward.csv", "start,end,price\n2025-01-06,2025-05-26,70\n2025-05-26,2026-01-05,30\n");
    }

    private static double[] sums(ScenarioTree paths, int variable, int from, int to, double factor) {
        return paths.scenarios().stream()
                .mapToDouble(path -> factor
                        * IntStream.range(from, to)
                                .mapToDouble(path.values().get(variable)::at)
                                .sum())
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "historical",
                "seasonal-ar",
                "sarima, order: [1, 0, 0], seasonal_order: [0, 0, 0]",
                "hydro-price, filling: '@filling.csv'",
                "rnn, iterations: 20, hidden: 4"
            })
    void meansAndSpreadsHoldAndWetYearsStayCheap(String generator) {
        ScenarioTree plain = tree(studies.run(WEEKS, generator + HISTORIES));
        StepResult result = studies.run(WEEKS, generator + HISTORIES + TODAY);
        ScenarioTree paths = tree(result);
        double[] prices = sums(paths, 0, 0, 20, 1.0 / 20);
        double[] volumes = sums(paths, 1, 0, 20, MM3_PER_WEEK);
        assertThat(mean(prices)).isCloseTo(70, within(1e-6));
        assertThat(mean(sums(paths, 0, 20, 52, 1.0 / 32))).isCloseTo(30, within(1e-6));
        assertThat(spread(prices)).isCloseTo(spread(sums(plain, 0, 0, 20, 1.0 / 20)), within(1e-6));
        assertThat(mean(volumes)).isCloseTo(150, within(1e-6));
        assertThat(spread(volumes)).isCloseTo(20, within(1e-6));
        assertThat(at(paths, 1, 20)).isEqualTo(at(plain, 1, 20));
        assertThat(correlation(prices, volumes))
                .isNegative()
                .isCloseTo(correlation(sums(plain, 0, 0, 20, 1), sums(plain, 1, 0, 20, 1)), within(0.05));

        ScenarioTree fresh = result.product(ScenarioSource.class).orElseThrow().sample(7, 2000);
        assertThat(mean(sums(fresh, 0, 0, 20, 1.0 / 20))).isCloseTo(70, within(0.6));
        assertThat(mean(sums(fresh, 1, 0, 20, MM3_PER_WEEK))).isCloseTo(150, within(2.0));
        assertThat(spread(sums(fresh, 1, 0, 20, MM3_PER_WEEK))).isCloseTo(20, within(2.0));
    }

    /** The last step's middle lies 51.5 weeks ahead. */
    @Test
    void volatilityIsTheYearlySpreadOfTheLogarithmAndLeavesTheMeans() {
        studies.history("flat.csv", WEEK, mapped(new double[COUNT], zero -> 50));
        ScenarioTree paths = tree(studies.run(WEEKS, "seasonal-ar, price: '@flat.csv', paths: 4000, volatility: 0.4"));
        assertThat(mean(at(paths, 0, 51))).isCloseTo(50, within(1e-9));
        assertThat(spread(mapped(at(paths, 0, 51), Math::log)))
                .isCloseTo(0.4 * Math.sqrt(51.5 * 7 / 365), withinPercentage(4));
        assertThat(spread(mapped(at(paths, 0, 12), Math::log)))
                .isCloseTo(0.4 * Math.sqrt(12.5 * 7 / 365), withinPercentage(4));
    }

    private StepResult onHours(String products) {
        studies.write("forward.csv", "product,price\n" + products.replace(' ', '\n'));
        return studies.run(
                "start: 2027-01-01T00:00, zone: Europe/Oslo, step: 1h, steps: 2160",
                "shifted, shifts: [0], price: 10, forward: '@forward.csv'");
    }

    /** The quarter has 2,159 hours, since March loses one. Week 12 is from 22 March, and loses that hour too. */
    @Test
    void shorterProductsHoldAndTheLongerTakesTheRestWithNoJump() {
        StepResult result = onHours("Q1-27,50 JAN-27,60 W12-27,40");
        ScenarioTree paths = tree(result);
        assertThat(sums(paths, 0, 0, 744, 1.0 / 744)[0]).isCloseTo(60, within(1e-6));
        assertThat(sums(paths, 0, 1920, 2087, 1.0 / 167)[0]).isCloseTo(40, within(1e-6));
        assertThat(sums(paths, 0, 0, 2159, 1.0 / 2159)[0]).isCloseTo(50, within(1e-6));
        assertThat(IntStream.range(1, 2160)
                        .mapToDouble(hour -> Math.abs(at(paths, 0, hour)[0] - at(paths, 0, hour - 1)[0]))
                        .max()
                        .orElseThrow())
                .isLessThan(0.1);
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void productsThatContradictEachOtherGiveAWarning() {
        StepResult result = onHours("Q1-27,55 JAN-27,50 FEB-27,50 MAR-27,50");
        assertThat(sums(tree(result), 0, 0, 2159, 1.0 / 2159)[0]).isCloseTo(50, within(1e-6));
        assertThat(result.warnings()).singleElement().asString().contains("'Q1-27' is quoted at 55", "give 50");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "Q5-27,50 | 'Q5-27' names no product.",
                "W54-27,50 | 'W54-27' names no product.",
                "YR-29,50 | is delivered within the horizon",
                "Q1-27,n/a | n/a"
            })
    void aCarelessProductIsRefused(String products, String problem) {
        assertThatThrownBy(() -> onHours(products))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(problem);
    }

    @Test
    void aLatticeFollowsTheCurveAndRefusesWhatNeedsPaths() {
        String time = "start: 2025-01-06T00:00Z, step: 1w, steps: 1";
        String step = "markov, stages: [{states: [{price: 10}, {price: 30}], transition: [[0.75, 0.25]]}], forward: 40";
        assertThat(studies.run(time, step)
                        .product(Lattice.class)
                        .orElseThrow()
                        .stages()
                        .get(0)
                        .states())
                .extracting(state -> Math.rint(1e6 * state.get(Variable.PRICE)) / 1e6)
                .containsExactly(35.0, 55.0);
        assertThatThrownBy(() -> studies.run(time, step + ", volatility: 0.2"))
                .hasMessageContaining("no paths that could take a 'volatility'");
    }

    @Test
    void yearsCanBeChosenAndWeighed() {
        ScenarioTree paths =
                tree(studies.run(WEEKS, "historical" + HISTORIES + ", years: [2001, 2005, 2010], weights: {2005: 2}"));
        assertThat(paths.scenarios()).extracting(Scenario::name).containsExactly("2001", "2005", "2010");
        assertThat(paths.scenarios()).extracting(Scenario::probability).containsExactly(0.25, 0.5, 0.25);
        assertThatThrownBy(() -> studies.run(WEEKS, "historical" + HISTORIES + ", years: [1890]"))
                .hasMessageContaining("no whole path that starts in 1890");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "inflow_volume: {B: {until: 2025-05-26T00:00Z, mean: 9}} | makes no 'B.inflow'",
                "inflow_volume: {A: {until: 2024-05-26T00:00Z, mean: 9}} | ends outside the horizon",
                "inflow_volume: {A: {until: 2025-05-26T00:00Z, mean: 9, spread: 900}} | cannot be scaled to a 'spread' of 900",
                "fade: 3d | without 'continues'",
                "continues: nothing | No earlier step 'nothing'"
            })
    void keysThatCannotActAreRefused(String keys, String problem) {
        assertThatThrownBy(() -> studies.run(WEEKS, "historical" + HISTORIES + ", " + keys))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(problem);
    }
}
