package io.headrace.slp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.result.Status;
import io.headrace.api.result.StepResult;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FloodsTest {
    /** Water is worth 25.2 per m3/s-hour more below, and the bypass takes 8 of that, where the weir would cost 900. */
    @Test
    void aSmallPondUsesItsBypassAndNeverStoresAboveItsWeir() {
        Search.hours(24, """
                market: {price: 30}
                reservoirs:
                  - {name: Pond, max_volume: 0.2, start_volume: 0.1, inflow: 32, end_value: 8000, spill_cost: 250000,
                     levels: [[0, 400], [0.2, 402], [0.22, 402.2]], overflow: [[402, 0], [402.2, 10]]}
                  - {name: Low, max_volume: 50, start_volume: 0, end_value: 15000}
                gates: [{name: Bypass, from: Pond, to: Low, flow_cost: 8}]""").earns("spill", 0).earns("objective", (24 * 32 + 0.1 / 0.0036) * (0.0036 * 15_000 - 8));
    }

    /** With a bypass that is cheaper than the weir, a plan for ponds that cannot rise above their crests is one for the real ones too. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void aFloodWeekEarnsNoLessWithWeirsThanWithPondsThatMayNotOverflow(int seed) {
        StepResult withWeirs = Search.of(floodWeek(seed, true)).result();
        StepResult without = Search.of(floodWeek(seed, false)).result();
        assertThat(without.figure("spill")).isCloseTo(0, within(1e-6));
        assertThat(withWeirs.status()).isEqualTo(Status.CONVERGED);
        assertThat(withWeirs.figure("objective"))
                .isGreaterThan(without.figure("objective") - 1e-3 * without.figure("sales"));
    }

    /** The odd seeds have weirs that pass less for each further metre, whose curves a program can misuse in both ways. */
    private static String floodWeek(int seed, boolean weirs) {
        SplittableRandom random = new SplittableRandom(seed);
        List<String> lakes = new ArrayList<>();
        List<String> plants = new ArrayList<>();
        List<String> gates = new ArrayList<>();
        for (int pond = 0; pond < 3; pond++) {
            int crest = 300 - 100 * pond;
            int peak = random.nextInt(10, 40);
            double size = random.nextInt(1, 6) / 10.0;
            String to = pond < 2 ? ", to: R" + (pond + 1) : "";
            String weir =
                    seed % 2 == 0 ? "[[%s, 0], [%1$s.3, 5], [%1$s.9, 40]]" : "[[%s, 0], [%1$s.2, 20], [%1$s.9, 25]]";
            lakes.add(
                    "{name: R%s, max_volume: %s, start_volume: %s, inflow: %s, end_value: %s, spill_cost: 100000, levels: [[0, %s], [%2$s, %s]]%s}"
                            .formatted(
                                    pond,
                                    size,
                                    size / 2,
                                    IntStream.range(0, 56)
                                            .map(step -> 3 + Math.max(0, peak - 2 * Math.abs(step - 25)))
                                            .boxed()
                                            .toList(),
                                    8000 * (3 - pond),
                                    crest - 2,
                                    crest,
                                    weirs ? ", overflow: " + weir.formatted(crest) : ""));
            plants.add(
                    "{name: P%s, from: R%1$s%s, outlet_level: %s, main_loss: 0.004, units: [{name: G%1$s, start_cost: 150, turbine_efficiency: [{head: 95, points: [[6, 82], [14, 92], [20, 90]]}]}]}"
                            .formatted(pond, to, crest - 98));
            gates.add("{name: B%s, from: R%1$s%s, flow_cost: 2}".formatted(pond, to));
        }
        return "format: 1\ntime: {start: 2027-05-10T00:00Z, step: 3h, steps: 56}\nmarket: {price: %s}\nreservoirs: %s\nplants: %s\ngates: %s\npipeline: [{use: shop}]"
                .formatted(
                        IntStream.range(0, 56)
                                .map(step -> (step % 8 < 2 ? 20 : 45) + random.nextInt(10))
                                .boxed()
                                .toList(),
                        lakes,
                        plants,
                        gates);
    }
}
