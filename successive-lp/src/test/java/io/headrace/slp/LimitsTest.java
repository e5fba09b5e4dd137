package io.headrace.slp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.fault.InfeasibleException;
import io.headrace.api.plan.Quantity;
import io.headrace.testing.Solved;
import io.headrace.testing.Tables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Two plants of 10 MW at 1 MW per m3/s, whose water is worth 36 per MWh. Each 10 MWh lower the lake a metre. */
class LimitsTest {
    private static Solved run(String prices, String limit) {
        return Search.hours(3, """
            market: {price: %s}
            reservoirs: [{name: A, max_volume: 0.72, start_volume: 0.36, levels: [[0, 100], [0.72, 120]], end_value: 10000}]
            plants: [{name: P, from: A, curve: [[0, 0], [10, 10]]}, {name: Q, from: A, curve: [[0, 0], [10, 10]]}]
            limits: [{name: L, %s}]""".formatted(prices, limit));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        [46, 46, 46] | power: [P, Q], max: [15, 5, 20]                      | 15 | 5  | 20 | 400
        [46, 46, 46] | discharge: [P, Q], max: 5, active: [0, 1, 0]         | 20 | 5  | 20 | 450
        [26, 26, 26] | power: [P, Q], min: [0, 12, 3]                       | 0  | 12 | 3  | -150
        [26, 46, 46] | power: [P, Q], schedule: 7, active: [1, 1, 0]        | 7  | 7  | 20 | 200
        [46, 56, 66] | volume: A, min: 0.27                                 | 0  | 5  | 20 | 700
        [46, 56, 66] | level: A, min: 107.5                                 | 0  | 5  | 20 | 700
        [26, 16, 6]  | level: A, max: [110, 110, 107]                       | 20 | 10 | 0  | -400
        [46, 46, 46] | power: [P, Q], ramp_up: 6, before: 0                 | 6  | 12 | 18 | 360
        [35, 66, 35] | discharge: [P, Q], ramp_up: 8, ramp_down: 5          | 12 | 20 | 15 | 573
        [46, 46, 46] | level: A, ramp_down: [0.5, 1, 1.5]                   | 5  | 10 | 15 | 300
        [46, 46, 46] | volume: A, ramp_down: 0.018                          | 5  | 5  | 5  | 150
        [46, 66, 46] | power: [P, Q], max: 5, penalty: 20                   | 5  | 20 | 5  | 400
        [36.5, 66, 40] | power: [P, Q], ramp_down: 5, penalty: 1, before: 30 | 20 | 20 | 20 | 685
        [37, 38, 66] | level: A, min: 109, penalty: 100                     | 0  | 0  | 20 | 500
        """)
    void eachKindOfLimitShapesThePlan(
            String prices, String limit, double first, double second, double third, double gain) {
        run(prices, limit)
                .has("market", Quantity.SALE, first, second, third)
                .earns("objective", 3600 + gain)
                .agrees();
    }

    @Test
    void everyBreachIsListedWithItsPlaceTimeSizeAndCost() {
        Solved solved = run("[46, 66, 66]", "power: [P, Q], max: [5, 5, 8], penalty: 20")
                .earns("penalties", 540)
                .earns("breaches", 2);
        assertThat(Tables.column(solved.result(), "breaches", "missed_by"))
                .containsExactly(new double[] {15, 12}, within(1e-6));
        assertThat(Tables.column(solved.result(), "breaches", "cost"))
                .containsExactly(new double[] {300, 240}, within(1e-6));
        assertThat(solved.result().notes())
                .filteredOn(note -> note.startsWith("Breach"))
                .containsExactly(
                        "Breach of limit 'L': max on the power of 'P' + 'Q' is missed by 12 to 15 MW from 2027-01-11T01:00Z to 2027-01-11T03:00Z, at a cost of 540.");
    }

    @Test
    void aHardLimitThatCannotBeMetIsNamed() {
        assertThatThrownBy(() -> run("46", "power: P, min: [0, 14, 0]"))
                .isInstanceOf(InfeasibleException.class)
                .hasMessageContaining("limit 'L': min on the power of 'P' is missed by 4 MW in step 2");
    }

    @Test
    void aRampIsPerHourOfTheStepThatItLeadsInto() {
        Search.of("""
            format: 1
            time: {start: 2027-01-11T00:00Z, resolution: [{step: 30min, steps: 1}, {step: 2h, steps: 1}]}
            market: {price: 50}
            reservoirs: [{name: A, max_volume: 9, start_volume: 5}]
            plants: [{name: P, from: A, curve: [[0, 0], [20, 20]]}, {name: Out, from: A, outage: [1, 0], curve: [[0, 0], [1, 1]]}]
            limits: [{name: L, power: P, ramp_up: 4, before: 1}]
            pipeline: [{use: shop}]""")
                .has("P", Quantity.POWER, 3, 11)
                .has("Out", Quantity.POWER, 0, 1)
                .agrees();
    }
}
