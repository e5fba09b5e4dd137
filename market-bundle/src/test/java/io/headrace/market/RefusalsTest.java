package io.headrace.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.fault.InfeasibleException;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.ScenarioSource;
import io.headrace.api.scenario.ScenarioTree;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RefusalsTest {
    private static final String PATHS = Studies.prices("[[20, 30, 40], [60, 50, 40]]");

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        bid, price_levels: [20, 40, 40] | 'price_levels' must rise, but 40 follows 40
        bid, price_levels: [20], level_count: 3 | 'level_count' has no effect
        bid, price_levels: [20.05], price_tick: 0.1 | 20.05 in 'price_levels' is not a multiple
        bid, blocks: [[1, 2], [2, 4]] | Block 2 of 'blocks' is [2, 4], which lies outside the horizon
        bid, blocks: [[0, 2]] | outside the horizon
        bid, blocks: [[3, 2]] | not [first step, last step]
        bid, blocks: [[1, 2, 3]] | not [first step, last step]
        bid, imbalance_penalty: [0.1, -0.1, 0.1] | imbalance_penalty
        bid, area: north | no area 'north'
        bid, method: extensive, cuts: multi | 'cuts' has no effect
        bid, cuts: single, groups: 3 | 'groups' has no effect
        bid, saa: {samples: 50, max_samples: 20} | above its 'max_samples'
        maintenance, durations: {Plnt: 1} | 'Plnt', which is no plant or unit. Did you mean 'Plant'?
        maintenance, durations: {} | names no plant
        maintenance, durations: {Plant: 4} | The outage of 'Plant' takes 4 steps, so it ends outside the horizon
        maintenance, durations: {Plant: 2}, windows: {Plant: [3, 4]} | The window of 'Plant' is [3, 4], which lies outside
        maintenance, durations: {Plant: 2}, windows: {Plant: [3, 3]} | too short for its outage
        maintenance, durations: {Plant: 2}, windows: {Other: [1, 3]} | 'Other', which has no outage
        expansion, cost_per_mw: 1, lifetime_years: 1, interest: 0, max_mw: {Other: 1} | 'Other', which is no plant
        expansion, cost_per_mw: 1, lifetime_years: 1, interest: 5 | interest
        week-ahead, at: 90min | after 1.5 hours, when no step starts
        week-ahead, samples: 3 | 'samples' has no effect
        """)
    void badKeysAreRefusedByName(String step, String message) {
        assertThatThrownBy(() -> Studies.run(Studies.lake(3, PATHS, "{use: " + step + "}")))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aReleaseThresholdIsRelaxedWithAWarning() {
        StepResult result = Studies.run(Studies.lake(3, PATHS, "{use: bid, linear: true}")
                .replace("from: Lake,", "from: Lake, release_threshold: 10,"));
        assertThat(result.warnings())
                .anyMatch(warning -> warning.problem().contains("release_threshold of plant 'Plant'"));
    }

    @Test
    void ordersGoToOneMarket() {
        String study = Studies.lake(3, PATHS, "{use: bid, imbalance_penalty: 0.1, price_levels: [30, 40]}")
                .replace("market: {price: 0}", "areas: [{name: north, price: 0}, {name: south, price: 0}]")
                .replace("from: Lake,", "from: Lake, area: south,");

        assertThatThrownBy(() -> Studies.run(study)).hasMessageContaining("Several areas trade: north, south");
        assertThatThrownBy(() -> Studies.run(study.replace("use: bid", "use: bid, area: north")))
                .hasMessageContaining("No plant delivers to area 'north'");
        assertThat(Studies.run(study.replace("use: bid", "use: bid, area: south"))
                        .figure("objective"))
                .isCloseTo(500_000 + (40 + 240 + 140 + 40) / 2.0, within(1e-3));
    }

    @Test
    void anOlderGeneratorsSourceIsNotSampledInPlaceOfTheScenarios() {
        ScenarioSource other = (stream, count) -> ScenarioTree.deterministic(3);

        assertThatThrownBy(() -> Studies.harness().run(Studies.lake(3, PATHS, "{use: bid, saa: true}"), other))
                .hasMessageContaining("'saa' would sample []");
    }

    @Test
    void aScenarioThatNoDecisionCanSaveIsNamed() {
        String study = Studies.lake(
                        3, "{use: ensemble, inflow: {Lake: [[5, 5, 5], [5, 5, 1]]}}", "{use: bid, method: l-shaped}")
                .replace("start_volume: 50", "start_volume: 0")
                .replace("from: Lake,", "from: Lake, min_discharge: 4,");

        assertThatThrownBy(() -> Studies.run(study))
                .isInstanceOf(InfeasibleException.class)
                .hasMessageContainingAll("on path '2'", "min_discharge is missed by 1 m3/s in step 3");
    }
}
