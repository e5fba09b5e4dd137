package io.headrace.shop;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.headrace.api.fault.InfeasibleException;
import io.headrace.api.fault.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NoPlanTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            min_end_volume: 0.6, inflow: 10 | ""                  | price: 1             | reservoir 'A': min_end_volume is missed by 0.028 Mm3 in step 2 (from 2027-01-11T01:00Z)
            min_volume: [0, 0.7]            | ""                  | price: 1             | reservoir 'A': min_volume is missed by 0.2 Mm3 in step 2
            inflow: [0, -200]               | ""                  | price: 1             | reservoir 'A': the empty level is missed by 0.22 Mm3 in step 2
            inflow: 0                       | ""                  | load: [5, 14]        | area 'market': load is missed by 4 MW in step 2
            inflow: 0 | "min_discharge: [0, 8], release_threshold: 0.9" | price: 1       | plant 'P' below reservoir 'A': min_discharge is missed by 8 m3/s in step 2
            """)
    void namesTheLimitThePlaceTheTimeAndTheAmount(String lake, String plant, String market, String message) {
        assertThatThrownBy(() -> Plans.hours(2, """
                market: {%s}
                reservoirs: [{name: A, max_volume: 1, start_volume: 0.5, %s}]
                plants: [{name: P, from: A, curve: [[0, 0], [10, 10]], %s}]""".formatted(market, lake, plant)))
                .isInstanceOf(InfeasibleException.class)
                .hasMessageContaining(message);
    }

    @Test
    void unlimitedEarningsAreBadInput() {
        assertThatThrownBy(() -> Plans.hours(1, "market: {price: 50}\nthermal: [{name: T, cost: 10}]"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("max_power");
    }
}
