package io.headrace.market;

import static io.headrace.market.Studies.run;
import static io.headrace.market.Studies.units;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.plan.Quantity;
import io.headrace.api.result.StepResult;
import io.headrace.testing.Solved;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Water costs 36 per MWh, and a unit makes 4 to 10 MW. */
class PositionTest {
    private static final double STORED = 500_000;

    @ParameterizedTest
    @CsvSource({
        // Shortage at 33 is cheaper than water, at 45 it is dearer.
        "30, 12, 0.1, 0, -36",
        "30, 12, 0.5, 12, -72",
        // A surplus earns 45, or 25.
        "50, 12, 0.1, 20, 240",
        "50, 12, 0.5, 12, 168",
        // No unit runs at 2 MW. A surplus of 2 at 25 loses 22, and the shortage at 75 would lose 78.
        "50, 2, 0.5, 4, 6",
        // At a negative price too a shortage costs its fee.
        "-20, 5, 0.5, 0, -50",
        // More than the units have.
        "50, 25, 0.2, 20, 230"
    })
    void aPlanWeighsTheFeeAgainstTheWater(double price, double position, double penalty, double power, double gain) {
        for (String step : List.of("{use: shop}", "{use: ensemble, price: [[" + price + "]]}\n  - {use: sharm}")) {
            new Solved(run(units(
                            1,
                            "price: %s, position: %s, imbalance_penalty: %s".formatted(price, position, penalty),
                            "",
                            "",
                            step)))
                    .has("Plant", Quantity.POWER, power)
                    .has("market", Quantity.POSITION, position)
                    .has("market", Quantity.IMBALANCE, power - position)
                    .earns("objective", STORED + gain)
                    .earns("imbalance_cost", penalty * Math.abs(price * (power - position)))
                    .earns("shortage", Math.max(0, position - power));
        }
    }

    @Test
    void onATreeEachPathPaysTheFeeOfItsOwnPrice() {
        StepResult result = run(units(
                1,
                "price: 0, position: 25, imbalance_penalty: 0.1",
                "",
                "",
                Studies.prices("[[50], [100]]"),
                "{use: sharm, common_steps: 0}"));

        assertThat(result.figure("imbalance_cost")).isCloseTo(5 * 7.5, within(1e-4));
    }

    @Test
    void afterItsEndTheAreaTradesFreely() {
        new Solved(run(units(
                        2,
                        "price: 50, position: 5, imbalance_penalty: 0.5, position_until: 2027-01-11T01:00+01:00",
                        "",
                        "",
                        "{use: shop}")))
                .has("Plant", Quantity.POWER, 5, 20);
    }

    @Test
    void twoRiversShareOnePosition() {
        String second = """
  - {name: Other, from: Tarn, outlet_level: %s, units: [{<<: *unit, name: G3}]}
""".formatted(200 - 1 / 0.00981);
        String study = units(1, "price: 40, position: 15, imbalance_penalty: 0.6", "", second, "{use: shop}")
                .replace(
                        "reservoirs: [",
                        "reservoirs: [{name: Tarn, max_volume: 9, start_volume: 5, end_value: 9000, levels: [[0, 200], [9, 200]]}, ");

        new Solved(run(study)).has("Other", Quantity.POWER, 10).has("Plant", Quantity.POWER, 5);
    }

    @Test
    void aPositionThatNothingEnforcesIsWarnedOf() {
        assertThat(Studies.warnings(run(units(1, "price: 50, position: 5", "", "", "{use: shop}"))))
                .anyMatch(problem -> problem.contains("no 'imbalance_penalty'"));
    }

    @Test
    void aRePlanStartsFromThePlansStateAndShowsTheFailuresCost(@TempDir Path folder) throws IOException {
        Path failure = Files.writeString(
                folder.resolve("failure.yaml"), "plants: [{name: Plant, units: [{name: G2, outage: 1}]}]");
        String study = units(
                4,
                "price: 50, position: 20, imbalance_penalty: 0.2",
                "start_cost: 30, running: false,",
                "",
                "{id: plan, use: shop}",
                "{use: carry-over}",
                "{use: shop, include: '%s', time: {start: 2027-01-11T03:00+01:00, step: 15min, steps: 4}}"
                        .formatted(failure));
        StepResult result = run(study);

        // Three hours at 20 MW have taken 0.216 Mm3, and G1 is running already.
        new Solved(result)
                .has("market", Quantity.IMBALANCE, -10, -10, -10, -10)
                .earns("imbalance_cost", 100)
                .earns("start_cost", 0)
                .earns("objective", STORED - 2160 + 140 - 100);
        assertThat(Studies.harness().study(study).warnings()).isEmpty();
        assertThatThrownBy(() -> run(study.replace("T03:00", "T02:30")))
                .hasMessageContaining("no step of the plan that is carried over ends then");
    }
}
