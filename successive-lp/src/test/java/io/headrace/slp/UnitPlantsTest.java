package io.headrace.slp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.fault.InfeasibleException;
import io.headrace.api.lp.LpSolver;
import io.headrace.api.plan.Quantity;
import io.headrace.api.plan.Schedule;
import io.headrace.api.result.Status;
import io.headrace.api.result.StepResult;
import io.headrace.highs.HighsSolver;
import io.headrace.testing.Harness;
import io.headrace.testing.PathAudit;
import io.headrace.testing.RandomRiver;
import io.headrace.testing.Solved;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class UnitPlantsTest {
    /** A level lake 100 m above the outlet, and units of 90 %: each m3/s gives 0.8829 MW before losses. */
    private static String station(String market, String lake, String plant, String... units) {
        return """
                market: %s
                reservoirs: [{name: A, max_volume: 10, start_volume: 5, levels: [[0, 100], [10, 100]], %s}]
                plants: [{name: P, from: A, outlet_level: 0, units: [%s], %s}]""".formatted(
                        market,
                        lake,
                        Arrays.stream(units)
                                .map("{%s, turbine_efficiency: [{head: 100, points: [[5, 90], [20, 90]]}]}"::formatted)
                                .collect(Collectors.joining(", ")),
                        plant);
    }

    @Test
    void runsThroughAShortDipRatherThanStartTwice() {
        // Water costs 36 per m3/s-hour. At a price of 30 the least flow loses 47.57, which is less than a start.
        Search.hours(
                        3,
                        station(
                                "{price: [60, 30, 60]}",
                                "end_value: 10000",
                                "",
                                "name: G, start_cost: 100, running: false"))
                .has("G", Quantity.DISCHARGE, 20, 5, 20)
                .earns("start_cost", 100)
                .earns("sales", 0.8829 * (2400 + 150));
    }

    @Test
    void stopsInTheDipWhenAStartIsCheap() {
        Search.hours(3, station("{price: [60, 30, 60]}", "end_value: 10000", "", "name: G, start_cost: 40"))
                .has("G", Quantity.DISCHARGE, 20, 0, 20)
                .earns("starts", 1);
    }

    /** There is water for 3 m3/s and the unit needs 5. The relaxation runs it at 20 for 0.15 of the hour, and of a start. */
    @Test
    void theBoundIsTheRelaxationsWhereNoWholeCommitmentReachesIt() {
        Search.hours(
                        1,
                        station(
                                "{price: 60}",
                                "end_value: 10000, min_volume: 4.9892",
                                "",
                                "name: G, start_cost: 100, running: false"))
                .has("G", Quantity.DISCHARGE, 0)
                .earns("objective", 50_000)
                .earns("bound", 50_000 + 0.15 * (20 * (0.8829 * 60 - 36) - 100));
    }

    /** Four units over 390 hours have more combinations than are offered. Water costs 36 per m3/s-hour, as above. */
    @Test
    void aLargeProblemRunsThroughShortDipsAndStopsInLongOnes() {
        String prices = String.join(", ", Collections.nCopies(39, "60, 30, 60, 30, 30, 30, 30, 30, 30, 30"));
        String[] units = IntStream.range(0, 4)
                .mapToObj("name: G%d, start_cost: 100, running: false"::formatted)
                .toArray(String[]::new);
        Search.hours(
                        390,
                        station("{price: [" + prices + "]}", "end_value: 10000", "", units)
                                .replace("max_volume: 10, start_volume: 5", "max_volume: 50, start_volume: 50")
                                .replace("[10, 100]", "[50, 100]"))
                .earns("starts", 4 * 39)
                .earns("gap", 0)
                .earns("objective", 500_000 + 4 * 39 * (0.8829 * (2400 + 150) - 36 * 45 - 100));
    }

    @Test
    void stopsWhereTheTunnelLossEatsTheMargin() {
        // 50 * 0.008829 * (100 - 3 * 0.03 q^2) = 36
        double best = Math.sqrt((100 - 36 / (50 * 0.008829)) / 0.09);
        Solved solved = Search.hours(1, station("{price: 50}", "end_value: 10000", "main_loss: 0.03", "name: G"));
        assertThat(solved.series("G", Quantity.DISCHARGE)[0]).isCloseTo(best, within(0.05));
        assertThat(solved.result().figure("objective"))
                .isCloseTo(50_000 - 36 * best + 50 * 0.008829 * best * (100 - 0.03 * best * best), within(0.002));
    }

    @Test
    void meetsALoadExactlyWithNoMarket() {
        Search.hours(2, station("{load: [10, 30]}", "end_value: 10000", "main_loss: 0.002", "name: G1", "name: G2"))
                .has("P", Quantity.POWER, 10, 30);
    }

    @Test
    void keepsToTheLargestPower() {
        Search.hours(1, station("{price: 90}", "end_value: 10000", "", "name: G, max_power: 15"))
                .has("G", Quantity.POWER, 15)
                .has("G", Quantity.DISCHARGE, 15 / 0.8829);
    }

    @Test
    void standsStillAtANegativePrice() {
        Search.hours(2, station("{price: [-5, 5]}", "end_value: 0", "", "name: G, running: true, start_cost: 1"))
                .has("G", Quantity.DISCHARGE, 0, 20);
    }

    @Test
    void buildsHeadFirstEvenThoughThePriceFalls() {
        // Holding back in the first hour raises the level from 90 to 105 m, which outweighs 50 against 48.
        Search.hours(2, """
                market: {price: [50, 48]}
                reservoirs:
                  - {name: A, max_volume: 0.144, start_volume: 0.036, inflow: [20, 5], min_end_volume: 0.036, levels: [[0, 80], [0.144, 120]]}
                plants:
                  - name: P
                    from: A
                    outlet_level: 0
                    units: [{name: G, turbine_efficiency: [{head: 100, points: [[5, 90], [20, 90]]}]}]""")
                .has("G", Quantity.DISCHARGE, 5, 20)
                .earns("objective", 0.008829 * (50 * 5 * 90 + 48 * 20 * 105));
    }

    @Test
    void anInterruptionKeepsTheBestPlanSoFar() {
        String study = RandomRiver.study(3, true) + "pipeline: [{use: shop}]";
        Harness harness = new Harness(new Search()).interruptedAfter(1);
        StepResult result = harness.run(study);
        PathAudit audit = new PathAudit(
                result.product(Schedule.class).orElseThrow(),
                harness.steps(study).get(0).watercourse(),
                0);
        assertThat(result.status()).isEqualTo(Status.INTERRUPTED);
        assertThat(result.figure("iterations")).isEqualTo(1);
        assertThat(audit.faults()).isEmpty();
    }

    @Test
    void afterAnInterruptionOnlyTheProgramForTheWaterValuesIsWritten() {
        Harness harness = new Harness(new Search()).interruptedAfter(1);
        List<Integer> messagesAtEachProgram = new ArrayList<>();
        LpSolver highs = new HighsSolver();
        InvocationHandler counting = (proxy, method, arguments) -> {
            if (method.getName().equals("newModel")) {
                messagesAtEachProgram.add(harness.messages().size());
            }
            return method.invoke(highs, arguments);
        };

        harness.withSolver((LpSolver)
                        Proxy.newProxyInstance(getClass().getClassLoader(), new Class<?>[] {LpSolver.class}, counting))
                .run(RandomRiver.study(3, true) + "pipeline: [{use: shop}]");

        assertThat(messagesAtEachProgram).filteredOn(messages -> messages > 0).hasSize(1);
    }

    @Test
    void saysWhenTheIterationsRanOut() {
        StepResult result = Search.of(RandomRiver.study(3, true) + "pipeline: [{use: shop, commitment_iterations: 1}]")
                .result();
        assertThat(result.status()).isEqualTo(Status.ITERATION_LIMIT);
        assertThat(result.notes()).anyMatch(note -> note.contains("commitment_iterations"));
    }

    @Test
    void aLoadBelowTheLeastPowerIsInfeasible() {
        assertThatThrownBy(() -> Search.hours(1, station("{load: 1}", "end_value: 0", "", "name: G")))
                .isInstanceOf(InfeasibleException.class)
                .hasMessageContaining("area 'market': load is missed by 1 MW in step 1");
    }
}
