package io.headrace.testing;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A seeded watercourse as a study without a pipeline. It has uneven steps, delays in quarter-hours, negative prices and
 * every kind of waterway, and there is always a plan: each reservoir's inflow covers its gate.
 */
public final class RandomRiver {
    public static final int STEPS = 8;

    private final SplittableRandom random;
    private final int size;
    private final StringBuilder text = new StringBuilder();

    private RandomRiver(long seed) {
        random = new SplittableRandom(seed);
        size = random.nextInt(1, 5);
    }

    /** The reservoirs are named R0, R1 and so on, and R0 has an inflow of at least 1 m3/s. */
    public static String study(long seed, boolean units) {
        return new RandomRiver(seed).write(units);
    }

    private String write(boolean units) {
        line("format: 1");
        line(
                "time: {start: 2027-03-28T00:00, zone: Europe/Oslo, discount: %s, resolution: [{step: %s, steps: 5}, {step: 3h, steps: 3}]}",
                pick("1", "0.99"), pick("30min", "1h"));
        line("market: {price: %s, buy_spread: %s, max_sale: %s}", series(-15, 90), number(0, 5), pick("1000", "45"));
        line("reservoirs:");
        IntStream.range(0, size).forEach(this::reservoir);
        line("plants:");
        IntStream.range(0, size).forEach(index -> plant(index, units && (index == 0 || random.nextBoolean())));
        line("gates:");
        line("  - {name: Gate, from: R0%s, min_flow: %s, max_flow: 4}", reach(0, "to", "delay"), number(0, 1));
        if (size > 1 && random.nextBoolean()) {
            line("pumps:");
            line(
                    "  - {name: Pump, from: R1, to: R0, max_flow: 10, max_power: 16%s}",
                    pick("", ", price: " + series(0, 60)));
        }
        return text.toString();
    }

    private void reservoir(int index) {
        double most = number(0.2, 2);
        double start = number(0.3, 1) * most;
        double worth = number(6000, 16_000) * (size - index);
        int bottom = 100 * (size - index);
        line(
                "  - {name: R%s, max_volume: %s, start_volume: %s, min_volume: %s, min_end_volume: %s, inflow: %s,",
                index, most, start, 0.1 * most, number(0, 1) * start, series(1, 25));
        line(
                "     levels: [[0, %s], [%s, %s], [%s, %s]], spill_cost: %s, end_value: [[0, %s], [%s, %s]]%s}",
                bottom - 6,
                most / 3,
                bottom,
                most,
                bottom + 5,
                pick("0", "500"),
                worth,
                most / 2,
                0.7 * worth,
                reach(index, "spill_to", "spill_delay"));
    }

    private void plant(int index, boolean units) {
        String below = reach(index, "to", "delay");
        line("  - name: P%s", index);
        line("    from: R%s", index);
        Arrays.stream(below.split(", ")).skip(1).forEach(entry -> line("    %s", entry));
        if (!below.isEmpty()) {
            line("    past_flow: %s", number(0, 10));
        }
        if (random.nextInt(4) == 0) {
            line("    release_threshold: %s", number(0.1, 0.2));
        }
        if (units) {
            line("    outlet_level: %s", 100 * (size - index - 1));
            line("    main_loss: %s", number(0, 4) / 1000);
            line("    penstocks: {A: %s}", number(0, 8) / 1000);
            line("    units:");
            IntStream.range(0, random.nextInt(1, 3)).forEach(unit -> unit(index, unit));
        } else {
            double flow = number(10, 25);
            double yield = number(0.6, 1.2);
            line("    curve: [[0, 0], [%s, %s], [%s, %s]]", flow, flow * yield, 1.5 * flow, 1.4 * flow * yield);
        }
    }

    private void unit(int plant, int unit) {
        line(
                "      - {name: G%s%s, penstock: A, min_power: %s, max_power: %s, start_cost: %s, running: %s,",
                plant, unit, number(4, 8), number(14, 19), number(0, 150), random.nextBoolean());
        line(
                "         turbine_efficiency: [{head: 90, points: [[6, 82], [14, 92], [20, 90]]}, {head: 110, points: [[6, 84], [14, 93], [20, 92]]}]}");
    }

    /** The keys that lead to the next reservoir, if there is one. */
    private String reach(int index, String to, String delay) {
        return index + 1 < size ? ", %s: R%s, %s: %smin".formatted(to, index + 1, delay, 15 * random.nextInt(12)) : "";
    }

    private String series(double low, double high) {
        return DoubleStream.generate(() -> number(low, high))
                .limit(STEPS)
                .boxed()
                .toList()
                .toString();
    }

    private double number(double low, double high) {
        return Math.rint(100 * random.nextDouble(low, high)) / 100;
    }

    private String pick(String first, String second) {
        return random.nextBoolean() ? first : second;
    }

    @SuppressWarnings("AnnotateFormatMethod") // the annotation would need a library
    private void line(String format, Object... values) {
        text.append(format.formatted(values)).append('\n');
    }
}
