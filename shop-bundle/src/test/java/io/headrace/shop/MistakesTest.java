package io.headrace.shop;

import static org.assertj.core.api.Assertions.assertThat;

import io.headrace.api.fault.Fault;
import io.headrace.testing.Solved;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MistakesTest {
    private static final String SOUND = """
        market: {price: [40, 55, 80, 90]}
        reservoirs: [{name: Lake, max_volume: 18, start_volume: 11, inflow: 3, levels: [[0, 575], [18, 582]], end_value: 27000}]
        plants:
          - {name: Mill, from: Lake, outlet_level: 420, main_loss: 0.001, units: [{name: G1, min_power: 12, max_power: 36,
             turbine_efficiency: [{head: 158, points: [[9, 85], [20, 93], [25, 92]]}]}]}
          - {name: Side, from: Lake, curve: [[0, 0], [2, 3]]}
        limits: [{name: Gentle, power: Mill, ramp_up: 40}]
        """;

    private static List<String> warnings(int steps, String body) {
        return Plans.hours(steps, body).result().warnings().stream()
                .map(Fault::toString)
                .toList();
    }

    @Test
    void aSoundStudyHasNoWarningAndSaysWhereItsSeriesAreFrom() {
        assertThat(warnings(4, SOUND)).isEmpty();
        assertThat(warnings(4, SOUND.replace("27000", "0"))).isEmpty();
        assertThat(Plans.hours(4, SOUND).result().notes()).contains("From the study: market.price, Lake.inflow.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            , end_value: 27000           | ""                                 | 'Lake' has no end_value
            end_value: 27000             | end_value: 68                      | write it as 'end_energy_value'
            end_value: 27000             | end_value: 0.027                   | money per Mm3
            end_value: 27000             | end_value: 27000000                | money per Mm3
            end_value: 27000             | end_energy_value: 27000            | write it as 'end_value'
            min_power: 12, max_power: 36 | min_power: 12000, max_power: 36000 | 'G1' can never run
            max_power: 36                | max_power: 36000                   | not in kW
            min_power: 12                | min_discharge: 9000                | 'G1' can never run
            main_loss: 0.001             | main_loss: 3                       | no head left
            head: 158                    | head: 15.8                         | has curves for about 15.8 m
            ramp_up: 40                  | ramp_up: 10                        | it can never start
            power: Mill, ramp_up: 40     | discharge: G1, ramp_down: 8        | it can never stop
            [40, 55, 80, 90]             | [0.04, 0.055, 0.08, 0.09]          | money per kWh
            [40, 55, 80, 90]             | [40, 55, 80, 99999]                | lost decimal mark
            inflow: 3                    | inflow: 3000                       | not in litres
            [2, 3]                       | [2, 3000]                          | takes a head of 153000 m
            [2, 3]                       | [2000, 3]                          | takes a head of 0.153 m
            [[0, 575], [18, 582]]        | [[0, 57500], [18, 58200]]          | has levels from 57500
            max_volume: 18               | max_volume: 18000000               | millions of m3
            name: Side                   | name: Side, release_threshold: 578 | 'release_level'
            end_value: 27000             | end_energy_value: 0.065            | not per kWh
            ramp_up: 40                  | max: 10                            | 'G1' runs at no less than
            ramp_up: 40                  | max: 30000                         | not in kW
            power: Mill, ramp_up: 40     | level: Lake, max: 58100            | metres above sea level
            power: Mill, ramp_up: 40     | level: Lake, min: 4                | metres above sea level
            power: Mill, ramp_up: 40     | volume: Lake, max: 581             | put the limit on the 'level'
            power: Mill, ramp_up: 40     | discharge: Mill, min: 9000, penalty: 1 | not in litres
            [18, 582]                    | [18000000, 582]                    | both in millions of m3
            """)
    void aSlipIsNamedWithItsRemedy(String right, String wrong, String warning) {
        assertThat(SOUND).contains(right);
        assertThat(warnings(4, SOUND.replace(right, wrong))).anyMatch(text -> text.contains(warning));
    }

    @Test
    void pumpingWhileGeneratingIsWarnedOf() {
        String study = """
            market: {price: [-50, -50]}
            reservoirs:
              - {name: Upper, max_volume: 1, start_volume: 1, spill_cost: 100000, end_value: 9000}
              - {name: Lower, max_volume: 2, start_volume: 1, end_value: 9000}
            plants: [{name: Mill, from: Upper, to: Lower, curve: [[0, 0], [100, 80]]}]
            pumps: [{name: Hoist, from: Lower, to: Upper, max_flow: 100, max_power: 100}]
            """;

        assertThat(warnings(2, study)).singleElement().asString().contains("'Hoist'", "'Mill'", "in 2 of the steps");
        assertThat(warnings(2, study.replace("[-50, -50]", "[90, 10]"))).isEmpty();
        assertThat(warnings(2, study.replace("from: Lower, to: Upper", "from: Upper, to: Lower")))
                .anyMatch(text -> text.contains("'Hoist'") && text.contains("which is down"));
        assertThat(warnings(2, study.replace("max_power: 100", "max_power: 70")))
                .anyMatch(text -> text.contains("power from nothing"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "power: Mill, max: 0",
                "power: Mill, max: 20",
                "power: Mill, max: 10, penalty: 5",
                "power: Mill, max: [10, 10, 30, 30]",
                "power: Mill, max: 999999",
                "level: Lake, min: 576",
                "level: Lake, min: 0",
                "level: Lake, max: 590",
                "volume: Lake, max: 99",
                "discharge: Mill, max: 9000"
            })
    void aLikelyLimitIsNotDoubted(String limit) {
        assertThat(warnings(4, SOUND.replace("power: Mill, ramp_up: 40", limit)))
                .isEmpty();
    }

    @Test
    void aRampOnARiverBarsTheOnlyUnitThatFeedsIt() {
        String study = SOUND.replace("name: Mill,", "name: Mill, to: Reach,")
                        .replace("power: Mill, ramp_up: 40", "flow: Reach, ramp_up: 5")
                + "rivers: [{name: Reach}]";

        assertThat(warnings(4, study)).singleElement().asString().contains("'Gentle'", "'G1'", "can never start");
        assertThat(warnings(4, study.replace("ramp_up: 5", "ramp_up: 12"))).isEmpty();
        assertThat(warnings(4, study.replace("name: Side,", "name: Side, to: Reach,")))
                .isEmpty();
    }

    @Test
    void flowsInLitresAreFoundInAUnitWithoutLimits() {
        assertThat(warnings(
                        4,
                        SOUND.replace("main_loss: 0.001,", "")
                                .replace("min_power: 12, max_power: 36,", "")
                                .replace("[[9, 85], [20, 93], [25, 92]]", "[[9000, 85], [25000, 92]]")))
                .anyMatch(text -> text.contains("'G1'") && text.contains("not in litres"));
    }

    @ParameterizedTest
    @CsvSource({"0.05, 4, true", "0.95, 24, true", "0.95, 4, false", "0.9999, 24, false"})
    void aDiscountThatIsARateOrAYearsIsWarnedOf(double discount, int steps, boolean doubted) {
        String study = Solved.study(steps, SOUND.replace("[40, 55, 80, 90]", "70"))
                .replace("step: 1h", "step: 1h, discount: " + discount);

        assertThat(Plans.of(study).result().warnings().toString().contains("factor per step"))
                .isEqualTo(doubted);
    }
}
