package io.headrace.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.control.Cancellation;
import io.headrace.api.result.Status;
import io.headrace.api.result.StepResult;
import io.headrace.api.study.SafeFiles;
import io.headrace.api.study.StepRecord;
import io.headrace.runtime.pipeline.Pipeline;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What a backtest knows, hands on and keeps as it walks. */
class BacktestWalkIT extends InProcessStudies {
    private static final String STOCHASTIC = """
        format: 1
        time: {start: 2027-02-01T00:00Z, step: 6h, steps: 24}
        market: {price: past.csv#price, imbalance_penalty: 0.2}
        reservoirs: [{name: Lake, max_volume: 1, start_volume: 0.5, inflow: past.csv#inflow, end_value: 12500, spill_cost: 100}]
        plants: [{name: Mill, from: Lake, curve: [[0, 0], [5, 5.5], [10, 10]]}]
        pipeline:
        - use: backtest
          every: 24h
          horizon: 2d
          strategies:
            plain: {forecast: {repeat: 1d}, pipeline: [{use: shop}]}
            tree:
              forecast: {repeat: 1d}
              pipeline: [&paths {use: seasonal-ar, price: past.csv#price, yearly: false, paths: 4, look_ahead: true}, {use: sharm, common_steps: 4}]
            slow:
              forecast: {repeat: 1d}
              renew: {step: sddp, every: 4d}
              pipeline:
              - {id: week, use: seasonal-ar, time: &week {step: 1d, steps: 8}, price: past.csv#price, yearly: false, paths: 10}
              - {use: lattice, time: *week, states: 2}
              - {use: sddp, time: *week, samples: 10, iterations: 5}
              - *paths
              - {use: bid, delivery: [1, 4]}
        """;

    /** Six-hourly values from 1 January. From one step of the study on, the future is another. */
    private Path stochastic(int changedFrom) throws IOException {
        Random random = new Random(3);
        StringBuilder rows = new StringBuilder("time,price,inflow\n");
        for (int step = -124; step < 60; step++) {
            double more = step < changedFrom ? 0 : 1;
            rows.append("%s,%s,%s\n"
                    .formatted(
                            Instant.parse("2027-02-01T00:00:00Z").plusSeconds(21_600L * step),
                            20 + random.nextInt(50) + 60 * more,
                            4 + 0.1 * random.nextInt(5) + more));
        }
        write("past.csv", rows.toString());
        return write("study.yaml", STOCHASTIC);
    }

    private StepResult walk(Path study, int threads, String work, Cancellation stop, List<String> messages) {
        return Pipeline.load(List.of(study), catalog)
                .run(threads, folder.resolve(work), stop, messages::add)
                .steps()
                .get(0)
                .result();
    }

    private StepResult walk(Path study, int threads, String work) {
        return walk(study, threads, work, Cancellation.NEVER, new CopyOnWriteArrayList<>());
    }

    /** The third day's prices clear its orders, so only the plans without orders stay the same on that day too. */
    @Test
    void changingTheFutureChangesNoEarlierDecision() throws IOException {
        StepResult one = walk(stochastic(99), 2, "one");
        StepResult other = walk(stochastic(8), 2, "other");
        Map.of("plain", 12, "tree", 12, "slow", 8).forEach((strategy, same) -> {
            double[] flows = numbers(one, strategy + "-schedule", "Mill.discharge");
            assertThat(numbers(other, strategy + "-schedule", "Mill.discharge"))
                    .as(strategy)
                    .startsWith(Arrays.copyOf(flows, same), within(1e-6))
                    .isNotEqualTo(flows);
        });
    }

    @Test
    void aStoppedRunGoesOnToTheSameResultOnOtherThreadsThoughItsLastRecordIsTorn() throws IOException {
        Path study = stochastic(99);
        StepResult whole = walk(study, 3, "whole");
        Path done = folder.resolve("whole/backtest");
        String name = SafeFiles.list(done).stream()
                .filter(file -> file.startsWith("slow-"))
                .findFirst()
                .orElseThrow();
        long size = Files.size(done.resolve(name));
        File slow = folder.resolve("parts/backtest/" + name).toFile();
        List<String> messages = new CopyOnWriteArrayList<>();
        StepResult stopped = walk(
                study,
                1,
                "parts",
                () -> Optional.of(Cancellation.Reason.INTERRUPTED).filter(reason -> slow.length() > size / 2),
                messages);
        assertThat(stopped.status()).isEqualTo(Status.INTERRUPTED);
        assertThat(stopped.warnings()).anyMatch(warning -> warning.problem().contains("compared only up to"));
        byte[] kept = Files.readAllBytes(slow.toPath());
        Files.write(slow.toPath(), Arrays.copyOf(kept, kept.length - 5));

        StepResult resumed = walk(study, 1, "parts", Cancellation.NEVER, messages);
        assertThat(messages).anyMatch(line -> line.matches(".*slow: resumed after [123] of 6.*"));
        assertThat(resumed.tables()).isEqualTo(whole.tables());

        messages.clear();
        walk(stochastic(20), 1, "parts", Cancellation.NEVER, messages);
        assertThat(messages).noneMatch(line -> line.contains("resumed"));
        assertThat(slow).hasSize(size);
    }

    /** Plans that see the rest of the period can only add up to the best plan if they start from all that the last one left. */
    @Test
    void waterUnderWayAndRampsAreHandedOn() throws IOException {
        List<StepRecord> steps = steps(2, write("study.yaml", """
            format: 1
            time: {start: 2027-01-02T00:00Z, step: 1h, steps: 9, discount: 0.99}
            market: {price: [10, 90, 80, 5, 20, 95, 30, 70, 15]}
            reservoirs: [{name: Upper, max_volume: 1, start_volume: 0.2, inflow: 2, end_value: 20000}, {name: Lower, max_volume: 0.05, start_volume: 0, end_value: 9000}]
            plants:
            - {name: First, from: Upper, to: Lower, delay: 210min, past_flow: 3, curve: [[0, 0], [10, 10]]}
            - {name: Second, from: Lower, curve: [[0, 0], [12, 9]]}
            limits: [{name: Fish, discharge: First, ramp_up: 4, ramp_down: 3, before: 3}]
            pipeline:
            - {use: shop}
            - {use: backtest, every: 2h, horizon: 1d, strategies: {a: {forecast: actual, pipeline: [{use: shop}]}}}
            """));
        assertThat(steps.get(1).result().figure("a.objective"))
                .isCloseTo(steps.get(0).result().figure("objective"), within(0.01));
        assertThat(numbers(steps.get(1).result(), "ranking", "impossible")).containsExactly(0);
    }

    /** Each plan sees one hour. The unit starts for the dear one, and must then run for three. */
    @Test
    void aUnitKeepsItsAge() throws IOException {
        StepResult result = run("""
            time: {start: 2027-01-02T00:00Z, step: 1h, steps: 5}
            market: {price: [1, 500, 1, 1, 1]}
            reservoirs: [{name: Lake, max_volume: 20, start_volume: 10, levels: [[0, 100], [20, 101]], end_value: 10000}]
            plants:
            - name: Mill
              from: Lake
              outlet_level: 0
              units: [{name: G, running: false, start_cost: 10, min_up_time: 3h, turbine_efficiency: [{head: 100, points: [[5, 90], [10, 90]]}]}]
            pipeline: [{use: backtest, every: 1h, horizon: 1h, strategies: {a: {forecast: actual, pipeline: [{use: shop}]}}}]
            """);
        assertThat(numbers(result, "a-schedule", "G.discharge"))
                .containsExactly(new double[] {0, 10, 5, 5, 0}, within(0.01));
        assertThat(numbers(result, "ranking", "starts")).containsExactly(1);
    }

    /** The archive has nothing for the second plan. */
    @Test
    void aStrategyThatBreaksOffLosesNoDay() throws IOException {
        write(
                "issued.csv",
                "issued,time,price\n"
                        + Stream.of(0, 1, 4, 5)
                                .map(hour -> "2027-01-02T0%s:00Z,2027-01-02T0%s:00Z,90\n".formatted(hour / 4 * 4, hour))
                                .collect(Collectors.joining()));
        StepResult result = run("""
            time: {start: 2027-01-02T00:00Z, step: 1h, steps: 6}
            market: {price: 50}
            reservoirs: [{name: Lake, max_volume: 2, start_volume: 1, end_value: 12500}]
            plants: [{name: Mill, from: Lake, curve: [[0, 0], [10, 10]]}]
            pipeline:
            - {use: backtest, every: 2h, horizon: 2h, strategies: {a: {forecast: {archive: issued.csv}, pipeline: [{use: shop}]}, b: {production: {Mill: 1}}}}
            """);
        assertThat(result.status()).isEqualTo(Status.FAILED);
        assertThat(result.notes().get(0)).startsWith("Strategy 'a' broke off at 2027-01-02T02:00Z.");
        assertThat(result.figure("b.gain")).isCloseTo(-18 * 5, within(0.01));
        assertThat(numbers(result, "b-schedule", "Mill.power")).hasSize(6);
    }

    /** The lower reach needs 5 m3/s, and may fall by 8 in an hour. */
    @Test
    void theRealRiverKeepsItsLimitsWhenTheInflowIsNotAsForecast() throws IOException {
        List<StepRecord> steps = steps(2, Path.of("../examples/real-river.yaml"), write("study.yaml", """
            time: {start: 2027-01-11T00:00, zone: Europe/Oslo, step: 1h, steps: 9}
            market: {price: {2027-01-10T00:00: 90, 2027-01-11T02:00: 20, 2027-01-11T05:00: 80}}
            reservoirs: [{name: Dammen, inflow: {2027-01-10T00:00: 9, 2027-01-11T00:00: 1, 2027-01-11T04:00: 6}}]
            junctions: [{name: Bekken, inflow: 2}]
            pipeline:
            - {use: backtest, every: 3h, horizon: 6h, strategies: {a: {forecast: {repeat: 3h}, pipeline: [{use: shop}]}, own: {production: {Tverrelva: 30, Fossen: 12}}}}
            """));
        StepResult result = steps.get(0).result();
        assertThat(numbers(result, "own-schedule", "Tverrelva.power")).containsOnly(new double[] {30}, within(0.01));
        assertThat(result.figure("hindsight")).isGreaterThan(result.figure("a.objective"));
        double[] river = numbers(result, "a-schedule", "Lower reach.flow");
        for (int step = 1; step < river.length; step++) {
            assertThat(river[step]).isGreaterThan(Math.max(5, river[step - 1] - 8) - 1e-5);
        }
    }
}
