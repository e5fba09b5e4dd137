package io.headrace.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.plan.Quantity;
import io.headrace.api.result.StepResult;
import java.util.List;
import org.junit.jupiter.api.Test;

class ShortfallTest {
    private static final String ISLAND = """
        format: 1
        time: {start: 2027-01-01T00:00Z, step: 1h, steps: 2}
        market: {load: 10}
        thermal: [{name: Gas, cost: 50}]
        reservoirs: [{name: Lake, max_volume: 9, start_volume: 5, end_value: 0}]
        plants: [{name: Plant, from: Lake, curve: [[0, 0], [3.6, 3.6]]%s}]
        pipeline: [{use: simulate%s}]
        """;

    private static Scripted burning(double power) {
        return new Scripted(now -> List.of(Scripted.set("Gas", Quantity.GENERATION, power)));
    }

    /** Shedding 8 MW for two hours saves 800 of gas, and costs 16 MWh at ten times its price. */
    @Test
    void sheddingLoadIsNoGain() {
        StepResult result = Studies.harness().run(ISLAND.formatted("", ""), burning(10), burning(2));

        assertThat(result.figure("2.gain")).isCloseTo(800 - 16 * 500, within(1e-6));
        assertThat(result.warnings()).singleElement().asString().contains("'2' misses the load", "500 per MWh");
    }

    /** 2 m3/s for two hours are 0.0144 Mm3. */
    @Test
    void aMissedLeastFlowCostsWhatTheUserSays() {
        StepResult result = Studies.harness()
                .run(ISLAND.formatted(", min_discharge: 2", ", shortfall_cost: {water: 10000}"), burning(10));

        assertThat(result.figure("shortfall_cost")).isCloseTo(144, within(1e-6));
        assertThat(result.figure("objective")).isCloseTo(-1000 - 144, within(1e-6));
    }

    /** A flat plant gets the mean price of its own area, whichever area comes first. */
    @Test
    void theAchievedPriceIsHeldAgainstThatOfThePlantsOwnArea() {
        String study = ISLAND.formatted(", area: North", "")
                .replace("market: {load: 10}", "areas: [{name: South, price: 100}, {name: North, price: [10, 30]}]")
                .replace("name: Gas", "name: Gas, area: South");
        StepResult result = Studies.harness().run(study, Scripted.discharging(1));

        assertThat(result.figure("mean_price")).isCloseTo(20, within(1e-9));
        assertThat(result.figure("price_percent")).isCloseTo(100, within(1e-9));
    }
}
