package io.headrace.slp;

import static org.assertj.core.api.Assertions.assertThat;

import io.headrace.api.plan.EndValue;
import io.headrace.api.result.StepResult;
import io.headrace.api.study.StepDefinition;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.testing.Harness;
import io.headrace.testing.Solved;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class BruteForceTest {
    private static final int TRIES = Integer.getInteger("bruteForceRivers", 12);

    @TestFactory
    Stream<DynamicTest> theSearchIsWithinAThousandthOfTheSalesOfTheBestOfAllCommitments() {
        return IntStream.range(0, TRIES)
                .mapToObj(seed -> DynamicTest.dynamicTest("seed " + seed, () -> {
                    String study = study(new SplittableRandom(seed));
                    StepDefinition step = new Harness(new Search()).steps(study).get(0);
                    double best = new BruteForce(
                                    PlanningProblem.deterministic(
                                            step.time(), step.watercourse(), EndValue.of(step.watercourse())),
                                    6,
                                    20)
                            .best();
                    StepResult found = Search.of(study).result();
                    double tolerance = 1e-3 * found.figure("sales") + 0.01;
                    assertThat(found.figure("objective")).as(study).isGreaterThan(best - tolerance);
                    assertThat(found.figure("bound")).as(study).isGreaterThanOrEqualTo(found.figure("objective"));
                }));
    }

    /** Four hours of two units, behind tunnels or not, below a weir, and with any of a ramp, least times and a reserve. */
    private static String study(SplittableRandom random) {
        boolean tunnels = random.nextBoolean();
        String lake =
                "{name: %s, max_volume: %s, start_volume: %s, inflow: %s, end_value: %s, levels: [[0, 100], [%2$s, 104]], overflow: [[104, 0], [104.5, 10], [105, 40]], spill_cost: %s}";
        String unit =
                "{name: %s, start_cost: %s, running: %s, %sturbine_efficiency: [{head: 100, points: [[6, 82], [14, %s], [20, 90]]}]}";
        String times = random.nextBoolean() ? "min_up_time: 2h, min_down_time: 2h, " : "";
        double size = 0.5 + random.nextInt(4);
        String lakes = Stream.of("A", "B")
                .limit(tunnels ? 2 : 1)
                .map(name -> lake.formatted(
                        name,
                        size,
                        size * random.nextInt(70, 101) / 100,
                        random.nextInt(30),
                        random.nextInt(7000, 14_000),
                        5000 * random.nextInt(2)))
                .collect(Collectors.joining(", "));
        String units = Stream.of("G1", "G2")
                .map(name ->
                        unit.formatted(name, random.nextInt(200), random.nextBoolean(), times, random.nextInt(91, 95)))
                .collect(Collectors.joining(", "));
        return Solved.study(
                4,
                String.join(
                        "\n",
                        "market: {price: " + random.ints(4, 5, 90).boxed().toList() + "}",
                        "reservoirs: [" + lakes + "]",
                        tunnels
                                ? "junctions: [{name: J}]\ntunnels: [{name: TA, from: A, to: J, loss: 0.004}, {name: TB, from: B, to: J, loss: 0.01}]"
                                : "",
                        "plants: [{name: P, from: %s, outlet_level: 0, main_loss: 0.002, units: [%s]}]"
                                .formatted(tunnels ? "J" : "A", units),
                        random.nextBoolean()
                                ? "limits: [{name: Ramp, discharge: P, ramp_up: %s, ramp_down: %1$s}]"
                                        .formatted(random.nextInt(8, 25))
                                : "",
                        random.nextBoolean()
                                ? "reserves: [{name: R, kind: frr, direction: %s, units: [G1, G2], obligation: %s, penalty: 60}]"
                                        .formatted(random.nextBoolean() ? "up" : "down", random.nextInt(2, 9))
                                : ""));
    }
}
