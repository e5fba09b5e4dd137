package io.headrace.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import io.headrace.api.control.Cancellation;
import io.headrace.api.result.Figure;
import io.headrace.api.study.StepRecord;
import io.headrace.runtime.pipeline.Pipeline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A step's own {@code time}, {@code include} and {@code from} must give what the same keys give a whole study. */
class OwnTimeIT extends ShippedProviders {
    private static final String FITTED =
            "price: history.csv#price, inflow: {Lake: history.csv#inflow}, paths: 6, yearly: false";
    private static final String PATHS = "ensemble, price: PRICES, inflow: {Lake: INFLOWS}";
    private static final String LATTICE = "markov, stages: [{states: [{price: 31}]}, {}, {states: [{price: 77}]}, {}]";

    /** Each provider, after the steps that it needs. */
    private static final List<List<String>> CHAINS = List.of(
            List.of(PATHS),
            List.of(LATTICE),
            List.of("historical, price: history.csv#price"),
            List.of("shifted"),
            List.of("seasonal-ar, " + FITTED),
            List.of("sarima, " + FITTED),
            List.of("rnn, iterations: 2, " + FITTED),
            List.of("hydro-price, filling: history.csv#filling, " + FITTED),
            List.of("ensemble, price: PRICES", "ensemble, inflow: {Lake: INFLOWS}", "combine"),
            List.of(PATHS, "fast-forward, keep: 2"),
            List.of(PATHS, "backward-reduction, keep: 2"),
            List.of(PATHS, "k-medoids, keep: 2"),
            List.of(PATHS, "forward-construction, tolerance: 0.5"),
            List.of(PATHS, "backward-construction, tolerance: 0.5"),
            List.of(PATHS, "lattice, states: 2"),
            List.of("shop"),
            List.of("shop", "replay"),
            List.of(
                    "backtest, every: 1d, horizon: 2d, strategies: {plain: {forecast: actual, pipeline: [{use: shop}]}}"),
            List.of(PATHS, "sharm, compare: true"),
            List.of(PATHS, "contract-price, power: 2"),
            List.of(PATHS, "risk-frontier"),
            List.of(PATHS, "stability, keep: 2"),
            List.of(LATTICE, "sdp"),
            List.of(LATTICE, "sddp"),
            List.of(PATHS, "week-ahead"),
            List.of(LATTICE, "sdp", "simulate, samples: 3"),
            List.of(PATHS, "sharm", "hedge, forward: 50, risk: {weight: 0.5, alpha: 0.5}"),
            List.of(
                    PATHS,
                    "variants, pipeline: [{use: sharm, from: [s0]}], variants: {same: {}, small: {include: small.yaml}}"),
            List.of(PATHS, "outage-cost, of: Mill, duration: 2d, pipeline: [{use: sharm, from: [s0]}]"),
            List.of(PATHS, "bid, imbalance_penalty: 0.1"),
            List.of(PATHS, "bid, imbalance_penalty: 0.1", "clear"),
            List.of(PATHS, "maintenance, imbalance_penalty: 0.1, durations: {Mill: 1}"),
            List.of(PATHS, "expansion, cost_per_mw: 790000, lifetime_years: 40, interest: 0.05, max_total_mw: 9"));

    /** These take the time and the watercourse of the plan that they follow, so keys of their own change nothing. */
    private static final List<String> FOLLOWERS = List.of("sell-reserves", "carry-over", "regulation");

    @TempDir
    private Path folder;

    private static String providerOf(String step) {
        return step.split(",", -1)[0];
    }

    static Stream<Arguments> chains() {
        return IntStream.range(0, 2 * CHAINS.size()).mapToObj(seed -> Arguments.of(CHAINS.get(seed / 2), seed));
    }

    @Test
    void everyProviderHasAChain() {
        assertThat(CHAINS.stream().map(chain -> providerOf(chain.get(chain.size() - 1))))
                .containsExactlyInAnyOrderElementsOf(catalog.uses().stream()
                        .map(use -> catalog.resolve(use).orElseThrow().name())
                        .filter(name -> !FOLLOWERS.contains(name))
                        .collect(Collectors.toSet()));
    }

    @ParameterizedTest
    @MethodSource("chains")
    void aStepsOwnKeysGiveWhatTheStudysDo(List<String> chain, int seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        LocalDate start = LocalDate.of(2027, 1, 1).plusDays(random.nextInt(60));
        String zone = List.of("Europe/Oslo", "America/Toronto", "UTC").get(random.nextInt(3));
        String time = "{start: %s, step: 1d, steps: 4}".formatted(start);
        String river =
                "market: {price: {%s: %s, %s: 64}}\nreservoirs: [{name: Lake, max_volume: 9, start_volume: %s, inflow: 3, end_value: 12000, min_end_volume: 2}]\n"
                        .formatted(start, random.nextInt(20, 90), start.plusDays(2), random.nextInt(3, 9));
        Files.writeString(folder.resolve("own.yaml"), river);
        Files.writeString(folder.resolve("small.yaml"), "plants: [{name: Mill, curve: [[0, 0], [10, 10]]}]");
        writeHistory(start, random);
        String prices = members(random, 20, 90);
        String inflows = members(random, 1, 9);
        List<String> plain = new ArrayList<>();
        List<String> own = new ArrayList<>();
        for (String step : chain) {
            String keys = "{id: s%s, use: %s, from: %s"
                    .formatted(
                            plain.size(),
                            step.replace("PRICES", prices).replace("INFLOWS", inflows),
                            IntStream.range(
                                            step.matches("(clear|hedge|variants|outage-cost).*") ? 1 : 0,
                                            step.startsWith("ensemble") ? 0 : plain.size())
                                    .mapToObj(index -> "s" + index)
                                    .toList());
            // Newer paths and lattices, which 'from' must pass over.
            own.add("{id: e%1$s, use: ensemble, price: [[1]]}, {id: m%1$s, use: markov, stages: [{}]}"
                    .formatted(plain.size()));
            own.add(keys + ", time: " + time + ", include: own.yaml}");
            plain.add(keys + "}");
        }

        Map<String, Double> expected = figures(time.replace("}", ", zone: " + zone + "}"), river, plain);
        Map<String, Double> found = figures(
                "{start: 2026-06-01, zone: %s, step: 1h, steps: 1}".formatted(zone),
                "market: {price: 5}\nreservoirs: [{name: Lake, max_volume: 9, start_volume: 1, inflow: 0, min_end_volume: 1}]\n",
                own);

        assertThat(found).isNotEmpty().isEqualTo(expected);
    }

    private static String members(SplittableRandom random, int low, int high) {
        return Stream.generate(() -> random.ints(4, low, high).boxed().toList())
                .limit(3)
                .toList()
                .toString();
    }

    private void writeHistory(LocalDate end, SplittableRandom random) throws IOException {
        Files.writeString(
                folder.resolve("history.csv"),
                end.minusYears(3)
                        .datesUntil(end)
                        .map(day -> "%s,%s,%s,%s"
                                .formatted(day, random.nextInt(20, 90), random.nextInt(1, 9), random.nextInt(50, 70)))
                        .collect(Collectors.joining("\n", "date,price,inflow,filling\n", "\n")));
    }

    private Map<String, Double> figures(String time, String river, List<String> steps) throws IOException {
        Path study = Files.writeString(
                folder.resolve("study.yaml"),
                "format: 1\ntime: %s\n%splants: [{name: Mill, from: Lake, curve: [[0, 0], [20, 20]]}]\npipeline: %s"
                        .formatted(time, river, steps));
        List<StepRecord> done = Pipeline.load(List.of(study), catalog)
                .run(1, Files.createTempDirectory(folder, "work"), Cancellation.NEVER, line -> {})
                .steps();
        return done.get(done.size() - 1).result().figures().stream()
                .filter(figure -> !figure.unit().equals("s"))
                .collect(Collectors.toMap(Figure::key, Figure::value));
    }
}
