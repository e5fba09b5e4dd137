package io.headrace.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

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

    @Test
    void whatALinearStageCannotHonourIsRefusedByName() {
        assertThatThrownBy(() ->
                        Studies.run(RAMP + Studies.lake(3, Studies.prices("[[50, 50, 50]]"), "{use: week-ahead}")))
                .hasMessageContaining("cannot honour the ramp_up of limit 'L'");
        assertThatThrownBy(() -> Studies.run(Studies.lake(3, Studies.prices("[[50, 50, 50]]"), "{use: bid}")
                        .replace("end_value", "levels: [[0, 0], [100, 9]], overflow: [[9, 0], [10, 5]], end_value")))
                .hasMessageContaining("cannot honour the overflow of reservoir 'Lake'");
    }
}
