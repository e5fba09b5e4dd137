package io.headrace.simulation;

import static io.headrace.simulation.Studies.harness;
import static io.headrace.simulation.Studies.inflows;
import static io.headrace.simulation.Studies.path;
import static io.headrace.simulation.Studies.paths;
import static io.headrace.simulation.Studies.price;
import static io.headrace.simulation.Studies.study;
import static io.headrace.testing.Tables.column;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.model.Series;
import io.headrace.api.policy.Policy;
import io.headrace.api.result.Product;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.Lattice;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SdpPolicyTest {
    private static final String LAKE = "max_volume: 12, start_volume: 5.2, end_value: 4, spill_cost: 1";
    private static final String RULE = "release_threshold: [0, 0, 7.7, 7.7, 0]";
    private static final double[] PRICES = {3.1, 7.4};
    private static final double[] SEASON = {1, 0.9, 1.7, 1.5, 0.6};
    private static final double[] INFLOWS = {0.37, 3.91};
    private static final int STEPS = 5;

    private static final Lattice LATTICE = new Lattice(
            IntStream.range(0, STEPS)
                    .mapToObj(step -> new Lattice.Stage(
                            List.of(price(SEASON[step] * PRICES[0]), price(SEASON[step] * PRICES[1])),
                            step == 0
                                    ? List.of(Series.of(0.5, 0.5))
                                    : List.of(Series.of(0.75, 0.25), Series.of(0.25, 0.75)),
                            inflows(INFLOWS)))
                    .toList(),
            List.of());

    /** All the lattice's paths, so that the simulated mean has no sampling error. */
    private static ScenarioTree everyPath() {
        return new ScenarioTree(
                STEPS,
                List.of(Variable.PRICE, Variable.inflow("Lake")),
                IntStream.range(0, 1 << 2 * STEPS)
                        .mapToObj(bits -> {
                            int changes = Integer.bitCount((bits ^ bits >> 1) & (1 << STEPS - 1) - 1);
                            return new Scenario(
                                    "p" + bits,
                                    Math.pow(0.5, STEPS + 1)
                                            * Math.pow(0.25, changes)
                                            * Math.pow(0.75, STEPS - 1 - changes),
                                    List.of(
                                            Series.generate(
                                                    STEPS,
                                                    step -> Studies.PRICE * SEASON[step] * PRICES[bits >> step & 1]),
                                            Series.generate(STEPS, step -> INFLOWS[bits >> STEPS + step & 1])));
                        })
                        .toList());
    }

    private static StepResult sdp(String reservoir, String plant, String keys, Lattice lattice) {
        return harness().run(study(lattice.stages().size(), reservoir, plant, "{use: sdp, " + keys + "}"), lattice);
    }

    private static Policy policy(StepResult result) {
        return result.product(Policy.class).orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(strings = {"release: continuous", "release: on-off", "segments: [{share: 1, price: 1.5}, {share: 2}]"})
    void theSimulatedMeanApproachesTheComputedValueAsTheGridIsRefined(String keys) {
        double[] gaps = IntStream.of(4, 31, 3001)
                .mapToDouble(levels -> {
                    StepResult values = sdp(LAKE, RULE, keys + ", levels: " + levels, LATTICE);
                    StepResult simulated =
                            harness().run(study(STEPS, LAKE, RULE, "{use: simulate}"), everyPath(), policy(values));
                    return Math.abs(simulated.figure("objective") / values.figure("objective") - 1);
                })
                .toArray();

        assertThat(gaps[0]).isGreaterThan(1e-3).isGreaterThan(gaps[1]);
        assertThat(gaps[1]).isGreaterThan(gaps[2]);
        assertThat(gaps[2]).isLessThan(1e-4);
    }

    @Test
    void onTheExactRuleNoOtherFormBeatsTheExactOne() {
        Product[] products = Stream.concat(
                        Stream.of("exact", "ignore", "relaxed", "tight")
                                .map(form -> policy(sdp(LAKE, RULE, "levels: 1201, threshold: " + form, LATTICE))),
                        Stream.of(everyPath()))
                .toArray(Product[]::new);
        double[] gains =
                column(harness().run(study(STEPS, LAKE, RULE, "{use: simulate}"), products), "comparison", "gain");

        assertThat(Arrays.stream(gains)).hasSize(3).allMatch(gain -> gain < 1e-6);
        assertThat(gains[0]).isLessThan(-0.01);
    }

    @Test
    void sampledPathsCoverTheComputedValueAndDoNotDependOnTheWorkers() {
        StepResult values = sdp(LAKE, RULE, "levels: 1201", LATTICE);
        String study = study(STEPS, LAKE, RULE, "{use: simulate, samples: 3000}");
        StepResult alone = harness().run(study, LATTICE, policy(values));

        assertThat(alone.figure("objective"))
                .isCloseTo(values.figure("objective"), within(1.5 * alone.figure("objective_margin")));
        assertThat(harness().withWorkers(3).run(study, LATTICE, policy(values)).tables())
                .isEqualTo(alone.tables());
        assertThat(column(alone, "paths", "revenue"))
                .startsWith(
                        column(harness().run(study.replace("3000", "9"), LATTICE, policy(values)), "paths", "revenue"));
    }

    /** Water is worth 2 after the price 1, and 8 after the price 5. */
    @Test
    void aPriceOffTheLatticeIsWeighedAgainstTheNearestState() {
        String lake = "max_volume: 4, start_volume: 4";
        Lattice lattice = new Lattice(
                List.of(
                        new Lattice.Stage(List.of(price(1), price(5)), List.of(Series.of(0.5, 0.5)), inflows(0)),
                        new Lattice.Stage(
                                List.of(price(2), price(8)), List.of(Series.of(1, 0), Series.of(0, 1)), inflows(0))),
                List.of());
        StepResult result = harness()
                .run(
                        study(2, lake, "", "{use: simulate}"),
                        policy(sdp(lake, "", "", lattice)),
                        paths(path(1.9, 0, 1, 0), path(2.9, 0, 1, 0), path(3.1, 0, 1, 0), path(50, 0, 1, 0)));

        assertThat(column(result, "paths", "revenue")).containsExactly(new double[] {4, 4 * 2.9, 4, 200}, within(1e-9));
    }

    @Test
    void statesWithEqualValuesAreStillToldApartOnTheirOwnLattice() {
        String lake = "max_volume: 4, start_volume: 4";
        Lattice lattice = new Lattice(
                List.of(
                        new Lattice.Stage(List.of(price(5), price(5)), List.of(Series.of(0.5, 0.5)), inflows(0)),
                        new Lattice.Stage(
                                List.of(price(2), price(8)), List.of(Series.of(1, 0), Series.of(0, 1)), inflows(0))),
                List.of());
        StepResult result = harness()
                .run(study(2, lake, "", "{use: simulate, samples: 40}"), lattice, policy(sdp(lake, "", "", lattice)));

        assertThat(Arrays.stream(column(result, "paths", "revenue"))
                        .mapToLong(Math::round)
                        .distinct())
                .containsExactlyInAnyOrder(20L, 32L);
    }

    @Test
    void aDroughtBeyondTheLatticeIsReportedAndMakesNoWater() {
        String lake = "max_volume: 4, start_volume: 1";
        Lattice lattice = new Lattice(
                Collections.nCopies(2, new Lattice.Stage(List.of(price(5)), List.of(Series.of(1)), inflows(2))),
                List.of());
        StepResult result = harness()
                .run(
                        study(2, lake, "min_discharge: 2", "{use: simulate}"),
                        policy(sdp(lake, "min_discharge: 2", "", lattice)),
                        paths(path(5, 1.5, 5, 0.25)));

        assertThat(result.figure("revenue")).isCloseTo(5 * 2.75, within(1e-9));
        assertThat(result.warnings()).anyMatch(warning -> warning.problem()
                .contains("misses the min_discharge of plant 'Plant' on 1 of 1 paths"));
    }

    /** One policy puts 9 on the water and keeps it, the other 1 and sells it for 5. */
    @ParameterizedTest
    @CsvSource({"1, -16", "2, 16"})
    void oneJudgePricesEveryEndVolume(String judge, double gain) {
        String lake = "max_volume: 4, start_volume: 4, end_value: ";
        Lattice lattice = new Lattice(
                List.of(new Lattice.Stage(List.of(price(5)), List.of(Series.of(1)), inflows(0))), List.of());
        StepResult result = harness()
                .run(
                        study(1, lake + 0, "", "{use: simulate, end_value_from: " + judge + "}"),
                        policy(sdp(lake + 9, "", "", lattice)),
                        policy(sdp(lake + 1, "", "", lattice)),
                        paths(path(5, 0)));

        assertThat(result.figure("2.gain")).isCloseTo(gain, within(1e-9));
    }

    @Test
    void aPolicyIsRefusedOnAnotherReservoirOrGrid() {
        Policy policy = policy(sdp(LAKE, "", "", LATTICE));
        String study = study(STEPS, LAKE, "", "{use: simulate}");

        assertThatThrownBy(() -> harness().run(study.replace("max_volume: 12", "max_volume: 13"), policy))
                .hasMessageContaining("'Lake' of 12 Mm3");
        assertThatThrownBy(() -> harness().run(study.replace("1000000s", "1d"), policy))
                .hasMessageContaining("Step 1 has 24 hours");
        assertThatThrownBy(() -> harness().run(study.replace("steps: 5", "steps: 6"), policy))
                .hasMessageContaining("Step 6 lies outside");
    }

    @Test
    void policiesMadeForDifferentSegmentsMustBeToldWhichToMeet() {
        Policy flat = policy(sdp(LAKE, "", "", LATTICE));
        Policy peaked = policy(sdp(LAKE, "", "segments: [{share: 1, price: 1.7}, {share: 2}]", LATTICE));
        Policy rescaled =
                policy(sdp(LAKE, "", "segments: [{share: 0.1, price: 5.1}, {share: 0.2, price: 3}]", LATTICE));
        Policy other = policy(sdp(LAKE, "", "segments: [{share: 1, price: 3}, {share: 2}]", LATTICE));
        String study = study(STEPS, LAKE, "", "{use: simulate}");

        assertThat(harness().run(study, flat, peaked, rescaled, everyPath()).figure("2.gain"))
                .isPositive();
        assertThatThrownBy(() -> harness().run(study, peaked, other, LATTICE))
                .hasMessageContaining("different segments");
    }
}
