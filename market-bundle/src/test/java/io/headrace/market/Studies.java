package io.headrace.market;

import io.headrace.api.fault.Fault;
import io.headrace.api.plan.Orders;
import io.headrace.api.result.Column;
import io.headrace.api.result.StepResult;
import io.headrace.scenario.Ensemble;
import io.headrace.scenario.Markov;
import io.headrace.scenario.Shifted;
import io.headrace.sharm.Sharm;
import io.headrace.shop.Shop;
import io.headrace.testing.Harness;
import io.headrace.testing.RandomRiver;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Small studies whose answers can be worked out by hand. */
final class Studies {
    private Studies() {}

    static Harness harness() {
        return new Harness(
                new Ensemble(),
                new Markov(),
                new Shifted(),
                new Bid(),
                new Clear(),
                new CarryOver(),
                new SellReserves(),
                new Regulation(),
                new Maintenance(),
                new Expansion(),
                new WeekAhead(),
                new Shop(),
                new Sharm());
    }

    /** A plant of 10 MW below a large lake, whose water is worth 36 per MWh. The lake's 50 Mm3 are worth 500,000. */
    static String lake(int hours, String... steps) {
        return """
            format: 1
            time: {start: 2027-01-11T00:00+01:00, step: 1h, steps: %s}
            market: {price: 0}
            reservoirs: [{name: Lake, max_volume: 100, start_volume: 50, end_value: 10000}]
            plants: [{name: Plant, from: Lake, curve: [[0, 0], [10, 10]]}]
            """.formatted(hours) + pipeline(steps);
    }

    static String pipeline(String... steps) {
        return "pipeline:\n  - " + String.join("\n  - ", steps) + "\n";
    }

    static String prices(String members) {
        return "{use: ensemble, price: " + members + "}";
    }

    static StepResult run(String study) {
        return harness().run(study);
    }

    /** Paths of price, of which some are negative, and of inflow for a random river. */
    static String ensemble(long seed, int paths) {
        SplittableRandom random = new SplittableRandom(seed);
        BiFunction<Integer, Integer, List<List<Integer>>> members = (low, high) -> Stream.generate(
                        () -> random.ints(RandomRiver.STEPS, low, high).boxed().toList())
                .limit(paths)
                .toList();
        return "{use: ensemble, price: %s, inflow: {R0: %s}}".formatted(members.apply(-15, 90), members.apply(2, 25));
    }

    /** Without the thresholds that a linear second stage relaxes. */
    static String river(long seed) {
        return RandomRiver.study(seed, false).replaceAll(" *release_threshold: .*\n", "");
    }

    static List<String> texts(StepResult result, String table, String name) {
        return result.tables().stream()
                .filter(found -> found.name().equals(table))
                .flatMap(found -> found.columns().stream())
                .filter(column -> column.name().equals(name))
                .map(column -> ((Column.Textual) column).values())
                .findFirst()
                .orElseThrow();
    }

    /**
     * Two units of 4 to 10 MW at a fixed head, which make 1 MW of 1 m3/s. The lake's 50 Mm3 are worth 500,000, or 36 per MWh.
     *
     * @param unit more keys for both units
     */
    static String units(int hours, String market, String unit, String more, String... steps) {
        return """
format: 1
time: {start: 2027-01-11T00:00+01:00, step: 1h, steps: %s}
market: {%s}
reservoirs: [{name: Lake, max_volume: 100, start_volume: 50, end_value: 10000, levels: [[0, 200], [100, 200]]}]
plants:
  - name: Plant
    from: Lake
    outlet_level: %s
    units:
      - &unit {name: G1, min_power: 4, max_power: 10, %s turbine_efficiency: [{head: 100, points: [[1, 100], [12, 100]]}]}
      - {<<: *unit, name: G2}
%s
""".formatted(hours, market, 200 - 1 / 0.00981, unit, more) + pipeline(steps);
    }

    /** What one curve of a step's orders sells at some prices. */
    static double[] volumes(StepResult result, int curve, double... prices) {
        return Arrays.stream(prices)
                .map(result.product(Orders.class)
                        .orElseThrow()
                        .curves()
                        .get(curve)
                        .volumes()::at)
                .toArray();
    }

    static String export(StepResult result, String name) {
        return result.exports().stream()
                .filter(file -> file.name().equals(name))
                .findFirst()
                .orElseThrow()
                .text();
    }

    static List<String> warnings(StepResult result) {
        return result.warnings().stream().map(Fault::problem).toList();
    }
}
