package io.headrace.slp;

import io.headrace.api.plan.Cut;
import io.headrace.api.plan.EndValue;
import io.headrace.api.plan.Quantity;
import io.headrace.api.plan.WaterValues;
import io.headrace.testing.Solved;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Cases small enough to solve by hand. 10 m3/s for an hour is 0.036 Mm3. */
class CurvePlantsTest {
    private static final String PLANT = "plants: [{name: P, from: A, curve: [[0, 0], [10, 10]]}]\n";

    @Test
    void scarceWaterGoesToTheDearestHours() {
        // Water for one and a half hours: 10 MWh at 50, and 5 at 30, which is then the marginal use.
        Search.hours(3, PLANT + """
                market: {price: [10, 50, 30]}
                reservoirs: [{name: A, max_volume: 1, start_volume: 0.054}]""")
                .earns("objective", 650)
                .earns("production", 15)
                .has("P", Quantity.DISCHARGE, 0, 10, 5)
                .has("A", Quantity.VOLUME, 0.054, 0.018, 0)
                .has("A", Quantity.WATER_VALUE, 30 / 0.0036, 30 / 0.0036, 30 / 0.0036);
    }

    @Test
    void thePoorSegmentNeedsAHigherPrice() {
        // Stored water is worth 36 per m3/s-hour, so the segments need 36 and 72 per MWh.
        Search.hours(3, """
                market: {price: [30, 50, 80]}
                reservoirs: [{name: A, max_volume: 2, start_volume: 1, end_value: 10000}]
                plants: [{name: P, from: A, curve: [[0, 0], [10, 10], [20, 15]]}]""")
                .has("P", Quantity.POWER, 0, 10, 15)
                .earns("sales", 1700)
                .earns("end_value", 8920)
                .earns("objective", 10_620);
    }

    @Test
    void staysOnTheCurveAtANegativePrice() {
        // The poor segment alone would pass the 10 m3/s for 5 MW.
        Search.hours(1, """
                market: {price: -20}
                reservoirs: [{name: A, max_volume: 1, start_volume: 1}]
                plants: [{name: P, from: A, min_discharge: 10, curve: [[0, 0], [10, 10], [20, 15]]}]""").has("P", Quantity.POWER, 10).earns("objective", -200);
    }

    @Test
    void passesUnwantedWaterInOneHourRatherThanTwo() {
        // 20 m3/s-hours must go. At once they make 15 MWh, and in two hours 20.
        Search.hours(2, """
                market: {price: [-20, -21]}
                reservoirs: [{name: A, max_volume: 1, start_volume: 1, inflow: [0, 20], spill_cost: 1000000}]
                plants: [{name: P, from: A, curve: [[0, 0], [10, 10], [20, 15]]}]""").has("P", Quantity.DISCHARGE, 20, 0).earns("objective", -300);
    }

    @Test
    void splitsAFractionalDelayAndValuesWhatIsUnderWay() {
        // Half an hour's delay: B gets 2 + 5, then 5 + 0, then 0 + 3 m3/s, and 3 m3/s-hours are on their way.
        Search.hours(3, """
                market: {price: 0}
                reservoirs:
                  - {name: A, max_volume: 1, start_volume: 1}
                  - {name: B, max_volume: 1, start_volume: 0, end_value: 1000}
                gates: [{name: G, from: A, to: B, delay: 30min, past_flow: 4, min_flow: [10, 0, 6], max_flow: [10, 0, 6]}]""").has("B", Quantity.VOLUME, 0.0252, 0.0432, 0.054).earns("end_value", 64.8);
    }

    @Test
    void aDelayLongerThanTheHorizonLosesNoWater() {
        // 5 hours of the past flow and 2 of the gate's: 5 * 4 + 2 * 10 = 40 m3/s-hours.
        Search.hours(2, """
                reservoirs:
                  - {name: A, max_volume: 1, start_volume: 1}
                  - {name: B, max_volume: 1, start_volume: 0, end_value: 1000}
                gates: [{name: G, from: A, to: B, delay: 5h, past_flow: 4, max_flow: 10}]""").has("B", Quantity.VOLUME, 0.0144, 0.0288).earns("end_value", 144);
    }

    @Test
    void pumpsWhenThePriceGapCoversTheLoss() {
        Search.hours(2, """
                market: {price: [10, 50], buy_spread: 2}
                reservoirs: [{name: A, max_volume: 1, start_volume: 0}, {name: B, max_volume: 1, start_volume: 1}]
                plants: [{name: P, from: A, to: B, curve: [[0, 0], [10, 10]]}]
                pumps: [{name: U, from: B, to: A, max_flow: 8, max_power: 12}]""")
                .has("U", Quantity.FLOW, 8, 0)
                .earns("purchases", 144)
                .earns("sales", 400);
    }

    @Test
    void aPumpWithItsOwnPriceStandsOutsideTheBalance() {
        Search.hours(1, """
                market: {price: 50, max_buy: 0}
                reservoirs: [{name: A, max_volume: 1, start_volume: 0}, {name: B, max_volume: 1, start_volume: 1}]
                plants: [{name: P, from: A, to: B, curve: [[0, 0], [10, 10]]}]
                pumps: [{name: U, from: B, to: A, max_flow: 8, max_power: 12, price: 5}]""").earns("pumping_cost", 60).earns("objective", 340);
    }

    @Test
    void runsDownToTheStepAtWhichWaterIsWorthMoreThanThePrice() {
        // The price is 13,889 per Mm3, between the two steps.
        Search.hours(3, PLANT + """
                market: {price: 50}
                reservoirs: [{name: A, max_volume: 1, start_volume: 0.554, end_value: [[0, 20000], [0.5, 10000]]}]""").earns("sales", 750).earns("end_value", 10_000);
    }

    @Test
    void waitsForTheReleaseThreshold() {
        // The lake reaches the threshold after two hours, and only what lies above it can be used.
        Search.hours(3, """
                market: {price: [90, 80, 10]}
                reservoirs: [{name: A, max_volume: 1, start_volume: 0.446, inflow: 10}]
                plants: [{name: P, from: A, release_threshold: 0.5, curve: [[0, 0], [10, 10]]}]""").has("P", Quantity.DISCHARGE, 0, 5, 10).earns("objective", 500);
    }

    @Test
    void meetsALoadInAnotherAreaByMeritOrder() {
        Search.hours(1, """
                areas: [{name: North}, {name: South, load: 20}]
                reservoirs: [{name: A, max_volume: 1, start_volume: 1}]
                plants: [{name: P, from: A, area: North, curve: [[0, 0], [10, 10]]}]
                lines: [{name: L, from: North, to: South, max_power: 6, cost: 1}]
                thermal:
                  - {name: Coal, area: South, max_power: 9, cost: 30}
                  - {name: Gas, area: South, cost: 70}""")
                .has("P", Quantity.POWER, 6)
                .has("Gas", Quantity.GENERATION, 5)
                .earns("objective", -(6 + 270 + 350));
    }

    @Test
    void discountsUnevenStepsAndTheEndValue() {
        // Stored water is worth 3.6 * 0.25 per MWh, so the plant runs in both: 10 * 40 + 0.5 * 30 * 20.
        Search.of(PLANT + """
                format: 1
                time: {start: 2027-01-11T00:00Z, discount: 0.5, resolution: [{step: 1h, steps: 1}, {step: 3h, steps: 1}]}
                market: {price: [40, 20]}
                reservoirs: [{name: A, max_volume: 1, start_volume: 1, end_value: 1000}]
                pipeline: [{use: shop}]""")
                .earns("sales", 700)
                .earns("end_value", 0.25 * 856)
                .has("A", Quantity.WATER_VALUE, 250, 500);
    }

    @Test
    void spillsAtItsCostWhenFull() {
        Search.hours(1, PLANT + """
                market: {price: 10}
                reservoirs: [{name: A, max_volume: 1, start_volume: 1, inflow: 30, spill_cost: 100, end_value: 1}]""").has("A", Quantity.SPILL, 20).earns("spill_cost", 7.2);
    }

    @Test
    void takesItsEndValueFromEarlierCuts() {
        // The cuts cross at 0.5 Mm3, and the price of 13,889 per Mm3 lies between their slopes.
        WaterValues cuts = (time, price) ->
                new EndValue.Cuts(List.of(new Cut(0, Map.of("A", 20_000.0)), new Cut(5000, Map.of("A", 10_000.0))));
        Search.of(Solved.study(3, PLANT + """
                market: {price: 50}
                reservoirs: [{name: A, max_volume: 1, start_volume: 0.554, end_value: 1}]"""), cuts).earns("objective", 10_750);
    }
}
