package io.headrace.sharm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.model.Series;
import io.headrace.api.model.Watercourse;
import io.headrace.api.plan.Quantity;
import io.headrace.api.plan.Schedule;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import io.headrace.testing.PathAudit;
import io.headrace.testing.RandomRiver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class RandomTreesTest {
    private static final int STEPS = RandomRiver.STEPS;
    private static final double ROUNDING = 1e-4;

    /** How much is known when flows are set. */
    private record Timing(int commonSteps, boolean before) {
        int stepsSeenAt(int step) {
            return step < commonSteps ? 0 : before ? step : step + 1;
        }
    }

    @Property(tries = 30, seed = "2027", shrinking = ShrinkingMode.OFF)
    void curvePlansAreOrderedByWhatTheyKnow(@ForAll long seed) {
        audit(seed, false);
    }

    @Property(tries = 3, seed = "2027", shrinking = ShrinkingMode.OFF)
    void unitPlansAreOrderedByWhatTheyKnow(@ForAll long seed) {
        audit(seed, true);
    }

    @Property(tries = 3, seed = "2027", shrinking = ShrinkingMode.OFF)
    void workersDoNotChangeTheResult(@ForAll long seed) {
        String study = river(seed, false) + "pipeline: [{use: sharm, compare: true}]";
        ScenarioTree tree = randomTree(new SplittableRandom(seed), 5);
        assertThat(Planned.harness().withWorkers(3).run(study, tree).figures())
                .isEqualTo(Planned.harness().run(study, tree).figures());
    }

    /** A cap on sales puts binaries in most steps. That is slow on a tree, and has its tests on single paths. */
    private static String river(long seed, boolean units) {
        return RandomRiver.study(seed, units).replace("max_sale: 45", "max_sale: 1000");
    }

    /** With units the searches stop early, which must not turn the order round. */
    private static void audit(long seed, boolean units) {
        SplittableRandom random = new SplittableRandom(~seed);
        ScenarioTree tree = randomTree(random, units ? 3 : 6);
        Timing timing = new Timing(random.nextInt(4), random.nextBoolean());
        String study = river(seed, units)
                + ("pipeline: [{use: sharm, compare: true, commitment_iterations: 2, close_in_iterations: 2,"
                                + " common_steps: %s, decide: %s, risk: {weight: %s, alpha: 0.4}}]")
                        .formatted(timing.commonSteps(), timing.before() ? "before" : "after", random.nextInt(2) / 2.0);
        Planned planned = new Planned(Planned.harness().run(study, tree));
        StepResult result = planned.result();
        Watercourse watercourse = Planned.harness().steps(study).get(0).watercourse();

        double[] totals = planned.column("paths", "total");
        double[] foreseen = planned.column("comparison", "wait_and_see");
        for (int path = 0; path < totals.length; path++) {
            PathAudit audit = new PathAudit(result.product(Schedule.class).orElseThrow(), watercourse, path);
            assertThat(audit.faults()).as(study).isEmpty();
            assertThat(totals[path])
                    .as(study)
                    .isCloseTo(audit.total(), within(1e-3))
                    .isLessThan(foreseen[path] + ROUNDING);
        }
        assertThat(result.figure("wait_and_see")).as(study).isGreaterThan(result.figure("objective") - ROUNDING);
        if (result.tables().stream().noneMatch(table -> table.name().equals("deterministic-breaches"))) {
            assertThat(result.figure("objective")).as(study).isGreaterThan(result.figure("deterministic") - ROUNDING);
        }
        result.product(Schedule.class).orElseThrow().items().stream()
                .filter(item -> item.quantity() == Quantity.DISCHARGE || item.quantity() == Quantity.FLOW)
                .forEach(item -> assertUsesNoLaterValues(planned.column("schedule", item.heading()), tree, timing));
    }

    /** Works from the paths' values and the written schedule, not from the product's nodes. */
    private static void assertUsesNoLaterValues(double[] flows, ScenarioTree tree, Timing timing) {
        for (int step = 0; step < STEPS; step++) {
            int seen = timing.stepsSeenAt(step);
            Map<List<Double>, Double> byPast = new HashMap<>();
            for (int path = 0; path < tree.scenarioCount(); path++) {
                List<Double> past = tree.scenario(path).values().stream()
                        .flatMap(series -> series.stream().limit(seen).boxed())
                        .toList();
                double flow = flows[path * STEPS + step];
                assertThat(byPast.computeIfAbsent(past, key -> flow)).isEqualTo(flow);
            }
        }
    }

    /** Each path follows an earlier one for a while. Inflow stays at or above what the river's gate needs. */
    private static ScenarioTree randomTree(SplittableRandom random, int count) {
        double[] weights = random.doubles(count, 0.2, 1).toArray();
        List<Scenario> paths = new ArrayList<>();
        for (int path = 0; path < count; path++) {
            int branching = path == 0 ? 0 : random.nextInt(STEPS);
            List<Series> parent =
                    path == 0 ? null : paths.get(random.nextInt(path)).values();
            paths.add(new Scenario(
                    "p" + path,
                    weights[path] / Arrays.stream(weights).sum(),
                    List.of(
                            Series.generate(
                                    STEPS,
                                    step -> step < branching ? parent.get(0).at(step) : random.nextDouble(-15, 90)),
                            Series.generate(
                                    STEPS,
                                    step -> step < branching ? parent.get(1).at(step) : random.nextDouble(1, 25)))));
        }
        return new ScenarioTree(STEPS, List.of(Variable.PRICE, Variable.inflow("R0")), paths);
    }
}
