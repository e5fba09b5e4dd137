package io.headrace.market;

import static io.headrace.market.Studies.run;
import static io.headrace.market.Studies.units;
import static io.headrace.testing.Tables.column;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.fault.InvalidInputException;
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
class ReserveMarketsTest {
    private static final double STORED = 500_000;

    private static StepResult plan(String price, String unit, String reserves) {
        return run(units(1, "price: " + price, unit, "reserves: [" + reserves + "]", "{use: shop}"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    46 | kind: frr, direction: up, price: 8                                   | 20 | 0  | 200
    46 | kind: frr, direction: up, price: 12                                  | 8  | 12 | 224
    46 | kind: frr, direction: up, price: 12, max_sale: 5                     | 15 | 5  | 210
    46 | kind: frr, direction: up, price: 12, max_sale: 5, obligation: 2      | 13 | 5  | 190
    46 | kind: frr, direction: down, price: 3                                 | 20 | 12 | 236
    46 | kind: fcr_n, direction: both, price: 12                              | 14 | 6  | 212
    34 | kind: fcr_n, direction: both, price: 12, max_per_unit: {G1: 2, G2: 0} | 6 | 2  | 12
    26 | kind: frr, direction: up, price: 5                                   | 0  | 0  | 0
    26 | kind: rr, direction: up, price: 5                                    | 0  | 20 | 100
    46 | kind: rr, direction: up, price: 12, max_sale: 15                     | 5  | 15 | 230
    26 | kind: rr, direction: up, price: 5, standing: false                   | 0  | 0  | 0
    46 | kind: frr, direction: up, price: 12, max_sale: 0.5, min_sale: 1      | 20 | 0  | 200
    46 | kind: frr, direction: up, price: 12, min_sale: 13                    | 20 | 0  | 200
    46 | kind: frr, direction: up, price: 12, min_sale: 12                    | 8  | 12 | 224
    """)
    void reservesAndEnergyAreOptimisedTogether(String price, String reserve, double power, double sold, double gain) {
        new Solved(plan(price, "", "{name: R, units: [G1, G2], " + reserve + "}"))
                .has("Plant", Quantity.POWER, power)
                .has("R", Quantity.RESERVE_SALE, sold)
                .earns("objective", STORED + gain)
                .agrees();
    }

    @Test
    void aUnitThatIsOutHoldsNoSlowReserve() {
        new Solved(plan("26", "outage: 1,", "{name: R, kind: rr, direction: up, units: [G1, G2], price: 5}"))
                .has("R", Quantity.RESERVE_SALE, 0);
    }

    @Test
    void aUnitGivesItsLeastAmountOrNothing() {
        // An obligation of 1 MW takes 3 from one unit, and the margin that keeps it there on the true physics.
        new Solved(
                        plan(
                                "46",
                                "",
                                "{name: R, kind: frr, direction: up, units: [G1, G2], obligation: 1, min_per_unit: {G1: 3, G2: 3}}"))
                .near("Plant", Quantity.POWER, 0.021, 17)
                .has("R", Quantity.RESERVE, 1);
    }

    @Test
    void oneDroopServesBothProducts() {
        // At 4 %, 10 MW give 0.5 of FCR-N and 2 of FCR-D. The 0.25 that are sold would allow 8 %, and the 1.6 need 5 %.
        String reserves =
                "{name: N, kind: fcr_n, direction: both, units: [G1], price: 50%s}, {name: D, kind: fcr_d, direction: up, units: [G1], price: 50%s}";
        new Solved(plan("46", "droop: {min: 4},", reserves.formatted("", "")))
                .has("N", Quantity.RESERVE_SALE, 0.5)
                .has("D", Quantity.RESERVE_SALE, 2)
                .has("G1", Quantity.DROOP, 4)
                .has("G1", Quantity.RESERVE_UP, 2.5)
                .has("G1", Quantity.RESERVE_DOWN, 0.5);
        StepResult less = plan("46", "droop: {min: 4},", reserves.formatted(", max_sale: 0.25", ", max_sale: 1.6"));
        assertThat(column(less, "unit-reserves", "held")).containsExactly(new double[] {0.25, 1.6}, within(1e-6));
        assertThat(column(less, "unit-reserves", "droop")).containsOnly(new double[] {5}, within(1e-6));
    }

    @Test
    void oneMoreMegawattCostsTheEnergyThatItDisplaces() {
        String reserve = "{name: R, kind: frr, direction: up, units: [G1, G2], %s}";

        assertThat(column(plan("46", "", reserve.formatted("price: 3")), "reserves", "marginal_cost"))
                .containsExactly(new double[] {10}, within(1e-4));
        assertThat(column(plan("46", "", reserve.formatted("price: 30, max_sale: 5")), "reserves", "marginal_cost"))
                .containsExactly(new double[] {10}, within(1e-4));
        // One unit at its least load has 6 MW to spare, and none can be had while all stand.
        assertThat(column(plan("26", "", reserve.formatted("obligation: 2")), "reserves", "marginal_cost"))
                .containsExactly(new double[] {0}, within(1e-4));
        assertThat(column(plan("26", "", reserve.formatted("price: 3")), "reserves", "marginal_cost")[0])
                .isNaN();
    }

    @Test
    void quartersSellOneAmountForTheirHour() {
        // Holding a MW loses 4, 4, 4 and 24 of the 12 that it earns, and in the next hour 4, 24, 24 and 24.
        String study = units(
                        8,
                        "price: [40, 40, 40, 60, 40, 60, 60, 60]",
                        "",
                        "reserves: [{name: R, kind: frr, direction: up, units: [G1, G2], price: 12, max_sale: 5}]",
                        "{use: shop}")
                .replace("step: 1h", "step: 15min");

        new Solved(run(study))
                .has("R", Quantity.RESERVE_SALE, 5, 5, 5, 5, 0, 0, 0, 0)
                .agrees();
        new Solved(run(study.replace("max_sale: 5", "max_sale: 5, sale_period: 15min")))
                .has("R", Quantity.RESERVE_SALE, 5, 5, 5, 0, 5, 0, 0, 0);
    }

    @Test
    void aTreeAndOrdersEarnThemToo() {
        String reserves = "reserves: [{name: R, kind: frr, direction: up, units: [G1, G2], price: 12, max_sale: 5}]";

        // At 46 the plant earns 210, and at 56 it sells no reserve and earns 400.
        for (String step : List.of(
                "{use: sharm, common_steps: 0}",
                "{use: bid, imbalance_penalty: 0.2}",
                "{use: bid, imbalance_penalty: 0.2, linear: true}")) {
            assertThat(run(units(1, "price: 0", "", reserves, Studies.prices("[[46], [56]]"), step))
                            .figure("objective"))
                    .isCloseTo(STORED + 305, within(1e-3));
        }
    }

    @Test
    void whatIsSoldMustBeHeldWhenThePriceRises(@TempDir Path folder) throws IOException {
        Path later = Files.writeString(folder.resolve("later.yaml"), "market: {price: 90}");
        StepResult result = run(units(
                2,
                "price: 46",
                "",
                "reserves: [{name: R, kind: frr, direction: up, units: [G1, G2], price: 12, max_sale: 5}]",
                "{id: offer, use: shop}",
                "{use: sell-reserves, steps: [1, 1]}",
                "{use: shop, include: '" + later + "'}"));

        new Solved(result)
                .has("Plant", Quantity.POWER, 15, 20)
                .has("R", Quantity.RESERVE, 5, 0)
                .earns("reserve_sales", 0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    ''                       | direction: up                                        | neither an 'obligation' nor a 'price'
    ''                       | direction: up, obligation: 1, max_sale: 3            | has no effect on a reserve without
    ''                       | direction: both, price: 1, standing: true            | on a unit that stands
    ''                       | direction: up, price: 9, obligation: 1, penalty: 5   | would pay to sell what is owed
    ''                       | direction: up, price: 9, sale_period: 7h             | does not divide a day
    ''                       | direction: up, price: 9, min_per_unit: {G3: 1}       | not among its units
    droop: {min: 6, max: 4}, | direction: up, price: 9                              | is above its 'max'
    """)
    void badKeysAreRefusedByName(String unit, String reserve, String message) {
        assertThatThrownBy(() -> plan("46", unit, "{name: R, kind: frr, units: [G1, G2], " + reserve + "}"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }
}
