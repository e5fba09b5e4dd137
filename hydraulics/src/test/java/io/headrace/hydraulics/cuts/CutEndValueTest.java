package io.headrace.hydraulics.cuts;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CutEndValueTest {
    @Test
    void weightedCutsAddUpAndAMissedFeasibilityCutIsCharged() {
        double[] empty = {0, 2};
        CutEndValue value = new CutEndValue(List.of("Lake"));
        value.addOptimalityCuts(
                List.of(new AffineCut(0, new double[] {10, 1}), new AffineCut(30, new double[] {4, 1})), empty, 0.5);
        value.addFeasibilityCuts(List.of(new AffineCut(-3, new double[] {1, 0})), empty, margin -> 100);
        assertThat(value.build().worthOfStock(Map.of("Lake", 1.0))).isEqualTo(0.5 * (10 + 2) - 100 * 2);
        assertThat(value.build().worthOfStock(Map.of("Lake", 10.0))).isEqualTo(0.5 * (30 + 40 + 2));
    }
}
