package io.headrace.sharm;

import static io.headrace.sharm.Planned.ONE_HOUR_OF_WATER;
import static io.headrace.sharm.Planned.SELL_OR_WAIT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.headrace.api.fault.InfeasibleException;
import io.headrace.api.model.Series;
import io.headrace.api.scenario.Variable;
import org.junit.jupiter.api.Test;

/** Contract prices, the frontier and stability, by hand. */
class EvaluationTest {
    @Test
    void withoutSpreadOrRiskAContractCostsTheMeanPrice() {
        Planned.on(SELL_OR_WAIT, ONE_HOUR_OF_WATER, "use: contract-price, power: 7")
                .shows("price", 32.5);
    }

    @Test
    void theContractIsDiscountedLikeAllMoney() {
        String study = Planned.study(2, ONE_HOUR_OF_WATER, "use: contract-price, power: 7")
                .replace("steps: 2", "steps: 2, discount: 0.5");
        new Planned(Planned.harness().run(study, SELL_OR_WAIT)).shows("price", (30 + 0.5 * 35) / 1.5);
    }

    @Test
    void aCautiousSellerWithoutWaterAsksTheWorstPathsPrice() {
        Planned.on(
                        SELL_OR_WAIT,
                        ONE_HOUR_OF_WATER.replace("0.036", "0"),
                        "use: contract-price, power: 1, risk: {weight: 1, alpha: 0.5}")
                .shows("price", 45);
    }

    /** 5 MW: buy 5 MWh at 34 and sell 5 at 35. 20 MW: buy 20 MWh at 34 and 10 at 39. Both against 350. */
    @Test
    void aLargerContractPaysMoreOfTheSpread() {
        Planned.on(
                        SELL_OR_WAIT,
                        ONE_HOUR_OF_WATER.replace("price: 0", "price: 0, buy_spread: 4"),
                        "use: contract-price, power: [20, 5]")
                .lists("prices", "price", (350 - 5) / 10.0, (350 + 1070) / 40.0)
                .shows("price", 35.5);
    }

    @Test
    void aContractAddsToALoadThatTheTreeSets() {
        Planned.on(
                        Planned.tree(Variable.LOAD, Series.of(0), Series.of(10)),
                        ONE_HOUR_OF_WATER.replace("price: 0", "price: 30, buy_spread: 4"),
                        "use: contract-price, power: 5")
                .shows("price", (30 + 34) / 2.0);
    }

    @Test
    void aSizeThatCannotBeDeliveredGetsNoPrice() {
        String river = ONE_HOUR_OF_WATER.replace("price: 0", "price: 0, max_buy: 0");
        Planned planned = Planned.on(SELL_OR_WAIT, river, "use: contract-price, power: [6, 5]")
                .shows("price", 35);
        assertThat(planned.result().notes()).anyMatch(note -> note.startsWith("There is no price for 6 MW"));
        assertThatThrownBy(() -> Planned.on(SELL_OR_WAIT, river, "use: contract-price, power: 6"))
                .isInstanceOf(InfeasibleException.class);
    }

    @Test
    void theFrontierGivesUpMeanForSafety() {
        Planned.on(SELL_OR_WAIT, ONE_HOUR_OF_WATER, "use: risk-frontier, weights: [1, 0, 0.1, 0.5], alpha: 0.5")
                .lists("frontier", "mean", 350, 350, 300, 300)
                .lists("frontier", "avar", 100, 100, 300, 300)
                .shows("mean_given_up", 50)
                .shows("avar_gained", 200);
    }

    @Test
    void thePoorPathAloneSellsTooSoon() {
        Planned.on(SELL_OR_WAIT, ONE_HOUR_OF_WATER, "use: stability, reducer: first-paths, keep: [2, 1]")
                .lists("stability", "nodes", 2, 3)
                .lists("stability", "in_sample_deviation", -50, 0)
                .lists("stability", "out_of_sample_loss", 50, 0)
                .shows("safe_scenarios", 2);
    }

    @Test
    void theRichPathAloneMisjudgesTheEarningsButPlansRight() {
        Planned.on(
                        SELL_OR_WAIT,
                        ONE_HOUR_OF_WATER,
                        "use: stability, reducer: first-paths, keep: 1, with: {backwards: true}")
                .lists("stability", "in_sample_deviation", 250)
                .lists("stability", "out_of_sample_loss", 0)
                .shows("safe_scenarios", 1);
    }
}
