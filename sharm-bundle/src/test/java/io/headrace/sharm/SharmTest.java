package io.headrace.sharm;

import static io.headrace.sharm.Planned.ONE_HOUR_OF_WATER;
import static io.headrace.sharm.Planned.SELL_OR_WAIT;
import static io.headrace.sharm.Planned.prices;
import static io.headrace.sharm.Planned.tree;

import io.headrace.api.model.Series;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Hand calculations. With 1 MW per m3/s, an end value of 10,000 per Mm3 is 36 per MWh. */
class SharmTest {
    @Test
    void waitsWhenTheMeanPriceIsHigherLater() {
        Planned.on(SELL_OR_WAIT, ONE_HOUR_OF_WATER, "use: sharm")
                .shows("objective", 350)
                .shows("nodes", 3)
                .lists("paths", "total", 100, 600)
                .lists("common-plan", "P.power", 0)
                .lists("schedule", "P.power", 0, 10, 0, 10);
    }

    /** There is water for both hours. An hour earns 100 or 500 if sold, and 360 if kept. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            decide: after   | 860
            decide: before  | 790
            common_steps: 1 | 790
            common_steps: 2 | 720
            """)
    void earnsLessTheLessItMayWaitToSee(String timing, double objective) {
        String river = ONE_HOUR_OF_WATER.replace("0.036", "0.072, end_value: 10000");
        Planned.on(prices(Series.of(10, 10), Series.of(50, 50)), river, "use: sharm, " + timing)
                .shows("objective", objective);
    }

    @Test
    void discountsEachStep() {
        String study = Planned.study(2, ONE_HOUR_OF_WATER, "use: sharm").replace("steps: 2", "steps: 2, discount: 0.5");
        new Planned(Planned.harness().run(study, SELL_OR_WAIT)).shows("objective", 300);
        new Planned(Planned.harness().run(study, prices(Series.of(30, 100), Series.of(30, 60))))
                .lists("paths", "total", 500, 300);
    }

    /** What leaves in hour 1 reaches B half in hour 2 and half in hour 3, on both paths. */
    @Test
    void waterOnItsWayReachesEveryBranch() {
        Planned.on(prices(Series.of(100, 10, 20), Series.of(100, 40, 6)), """
                market: {price: 0}
                reservoirs: [{name: A, max_volume: 1, start_volume: 0.036}, {name: B, max_volume: 1, start_volume: 0}]
                plants:
                  - {name: P, from: A, to: B, delay: 90min, curve: [[0, 0], [10, 10]]}
                  - {name: Q, from: B, curve: [[0, 0], [10, 10]]}""", "use: sharm")
                .lists("schedule", "Q.discharge", 0, 0, 10, 0, 5, 5)
                .lists("paths", "total", 1200, 1230);
    }

    @Test
    void pumpsOnlyOnThePathWherePumpingIsCheap() {
        Planned.on(tree(Variable.pumpPrice("Lift"), Series.of(10), Series.of(50)), """
                market: {price: 0}
                reservoirs: [{name: A, max_volume: 1, start_volume: 0, end_value: 10000}, {name: B, max_volume: 1, start_volume: 1}]
                pumps: [{name: Lift, from: B, to: A, max_flow: 10, max_power: 10, price: 30}]""", "use: sharm")
                .lists("schedule", "Lift.flow", 10, 0)
                .lists("paths", "total", 260, 0);
    }

    /** A full lake gets 0 or 20 m3/s. A common 1 m3/s earns 10, and costs 36 on the dry path alone. */
    @Test
    void eachPathSpillsOnItsOwnUnderACommonPlan() {
        ScenarioTree inflows = tree(Variable.inflow("A"), Series.of(0), Series.of(20));
        String river = ONE_HOUR_OF_WATER
                .replace("price: 0", "price: 10")
                .replace("0.036", "1, end_value: 10000, spill_cost: %s");
        Planned.on(inflows, river.formatted(0), "use: sharm, common_steps: 1")
                .lists("schedule", "A.spill", 0, 20)
                .shows("spill_probability", 0.5)
                .shows("objective", 10_000);
        Planned.on(inflows, river.formatted(10_000), "use: sharm, common_steps: 1")
                .lists("common-plan", "P.discharge", 10)
                .lists("paths", "spill", 0, 0.036)
                .shows("objective", 10_000 + 100 - 360);
    }

    /** Selling a share x at once gives 100 + 200x or 600 - 300x, so it pays from a weight of 0.2. */
    @ParameterizedTest
    @CsvSource({"0.1, 325, 350, 100", "0.3, 300, 300, 300", "1, 300, 300, 300"})
    void tradesTheMeanAgainstTheWorstHalf(double weight, double objective, double mean, double average) {
        Planned.on(SELL_OR_WAIT, ONE_HOUR_OF_WATER, "use: sharm, risk: {alpha: 0.5, weight: %s}".formatted(weight))
                .shows("objective", objective)
                .shows("mean", mean)
                .shows("avar", average);
    }

    @Test
    void theWorstQuarterMayEndInsideAPath() {
        ScenarioTree tree =
                Planned.weighted(Variable.PRICE, Series.of(0.6, 0.1, 0.3), Series.of(60), Series.of(10), Series.of(20));
        Planned.on(tree, ONE_HOUR_OF_WATER, "use: sharm, risk: {alpha: 0.25, weight: 1}")
                .shows("var", 200)
                .shows("avar", (0.1 * 100 + 0.15 * 200) / 0.25)
                .shows("mean", 430)
                .lists("paths", "total", 600, 100, 200);
    }

    @Test
    void aPathOfProbabilityZeroStillGetsItsBestPlan() {
        ScenarioTree tree = Planned.weighted(Variable.PRICE, Series.of(1, 0), Series.of(30, 10), Series.of(20, 60));
        Planned.on(tree, ONE_HOUR_OF_WATER, "use: sharm")
                .shows("objective", 300)
                .lists("paths", "total", 300, 600);
    }

    /** The unit makes 9.81 MW from 10 m3/s, so an hour at 50 earns 490.5 against water worth 360. */
    @ParameterizedTest
    @CsvSource({"100, 161", "300, 0"})
    void startsAUnitOnlyOnTheBranchWhereThatPays(double startCost, double gain) {
        Planned.on(prices(Series.of(10, 10, 10), Series.of(10, 50, 50)), """
                market: {price: 0}
                reservoirs: [{name: A, max_volume: 1, start_volume: 0.5, levels: [[0, 100], [1, 100.0000001]], end_value: 10000}]
                plants:
                  - name: P
                    from: A
                    outlet_level: 0
                    units: [{name: G, start_cost: %s, running: false, turbine_efficiency: [{head: 100, points: [[5, 100], [10, 100]]}]}]""".formatted(startCost), "use: sharm")
                .lists("paths", "total", 5000, 5000 + gain);
    }
}
