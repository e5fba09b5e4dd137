package io.headrace.sddp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.fault.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is linear is honoured, as sums by hand show. The rest is refused by name. */
class LimitsTest {
    private static final String STAGES = "{states: [{price: 3}]}, {states: [{price: 9}]}, {states: [{price: 7}]}";

    private static String study(String rules, String pipeline) {
        return Studies.study(
                        3,
                        "max_volume: 12, start_volume: 6, inflow: 1, levels: [[0, 100], [12, 112]]",
                        Studies.PLANT,
                        STAGES,
                        pipeline)
                + rules;
    }

    /** There are 9 Mm3, of which the plant takes 4 a step at 3, 9 and 7. An hour is 0.0036 of a step. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        limits: [{name: L, discharge: Plant, max: [4, 2, 4]}]                                    | 55
        limits: [{name: L, level: Lake, min: 103}]                                               | 50
        limits: [{name: L, volume: Lake, min: 3, active: [0, 0, 1], penalty: 0.018}]             | 54
        fees: [{name: F, discharge: Plant, price: 0.0144}]                                       | 32
        cut_sets: [{name: S, reservoirs: Lake, cuts: [{value: 0, slopes: [8]}, {value: 12, slopes: [2]}]}] | 73
        """)
    void cutsAndTheirSimulationEarnWhatIsWorkedOutByHand(String rules, double objective) {
        assertThat(Studies.objective(study(rules, "{use: sddp, iterations: 20}")))
                .isCloseTo(objective, within(1e-5));
        assertThat(
                        Studies.objective(
                                study(
                                        rules,
                                        "{use: sddp, iterations: 20, segments: [{share: 1}, {share: 3}]}, {use: simulate, samples: 2}")))
                .isCloseTo(objective, within(1e-5));
    }

    @Test
    void sdpRefusesARampByName() {
        assertThatThrownBy(
                        () -> Studies.run(study("limits: [{name: L, discharge: Plant, ramp_up: 0.001}]", "{use: sdp}")))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("SDP cannot honour the ramp_up of limit 'L'");
    }

    /** The plant makes 1 MWh of each Mm3, so at 8 per MWh only the step at 9 sells. */
    @ParameterizedTest
    @ValueSource(strings = {"sddp, iterations: 10", "sdp, levels: 13"})
    void anEnergyValueIsAnEndValue(String method) {
        assertThat(Studies.objective(
                        study("", "{use: " + method + "}").replace("inflow: 1,", "inflow: 1, end_energy_value: 8,")))
                .isCloseTo(36 + 40, within(1e-5));
    }
}
