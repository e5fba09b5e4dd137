package io.headrace.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.plan.WaterValues;
import io.headrace.api.result.StepResult;
import java.time.Instant;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class LimitsTest {
    private static final String RAMP =
            "limits: [{name: L, power: Plant, ramp_up: 3, before: 0}]\nrivers: [{name: R, from: Lake, min_flow: 1}]\n";

    /** The plant sells 3, 6 and 9 MWh at 14 above its water's worth, and the river takes 3 × 36. */
    @Test
    void ordersKeepToRampsAndRivers() {
        String study = RAMP
                + Studies.lake(
                        3,
                        Studies.prices("[[50, 50, 50]]"),
                        "{use: bid, imbalance_penalty: 0.1, price_levels: [30, 60]}");
        assertThat(Studies.run(study).figure("objective")).isCloseTo(500_000 + 18 * 14 - 108, within(0.05));
    }

    /** The first hour is free of the ramp, so the plant sells 30 MWh at 14 above its water's worth, less the river's 108. */
    @Test
    void theWeeksCutsListTheRampThatTheyCannotCarry() {
        StepResult result = Studies.run(RAMP + Studies.lake(3, Studies.prices("[[50, 50, 50]]"), "{use: week-ahead}"));
        assertThat(result.product(WaterValues.class)
                        .orElseThrow()
                        .at(Instant.parse("2027-01-10T23:00:00Z"), OptionalDouble.empty())
                        .worthOfStock(Map.of("Lake", 50.0)))
                .isCloseTo(500_000 + 30 * 14 - 108, within(0.05));
        assertThat(Studies.texts(result, "simplified", "what")).containsExactly("ramp_up");
    }
}
