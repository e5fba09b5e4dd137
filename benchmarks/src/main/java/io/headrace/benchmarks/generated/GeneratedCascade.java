package io.headrace.benchmarks.generated;

import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Made-up rivers of up to five reservoirs, each with a plant below it. The first of a river holds the most.
 *
 * @param hours the length of a step, with which the reservoirs grow
 */
record GeneratedCascade(int reservoirs, int hours, boolean units) {
    /** The m3/s that reach each reservoir on average. */
    static final int INFLOW = 20;

    private static final int RIVER = 5;

    String yaml() {
        return "reservoirs:\n" + each(this::reservoir) + "plants:\n" + each(this::plant);
    }

    private String each(IntFunction<String> line) {
        return IntStream.range(0, reservoirs).mapToObj(line).collect(Collectors.joining());
    }

    private String reservoir(int index) {
        int volume = (index % RIVER == 0 ? 8 : 2) * hours / (hours == 1 ? 1 : 4) + index;
        int plantsBelow = Math.min(reservoirs, (index / RIVER + 1) * RIVER) - index;
        return "- {name: R%s, max_volume: %s, start_volume: %s, inflow: %s, end_value: %s%s%s}\n"
                .formatted(
                        index,
                        volume,
                        volume / 2.0,
                        INFLOW,
                        9000 * plantsBelow,
                        below(index, "spill_to"),
                        units ? ", levels: [[0, 300], [%s, 306]]".formatted(volume) : "");
    }

    private String plant(int index) {
        int flow = 2 * INFLOW * (index % RIVER + 1);
        String generation = units
                ? "outlet_level: 200, main_loss: 0.0002, units: [%s, %s]"
                        .formatted(unit("A" + index, flow / 2), unit("B" + index, flow / 2 + 4))
                : "curve: [[0, 0], [%s, %s], [%s, %s]]"
                        .formatted(flow * 3 / 4, flow * 3 * 92 / 400.0, flow, flow * 88 / 100.0);
        return "- {name: P%s, from: R%s%s, %s}\n".formatted(index, index, units ? "" : below(index, "to"), generation);
    }

    private static String unit(String name, int flow) {
        return "{name: %s, min_power: %s, max_power: %s, start_cost: 100, running: false, turbine_efficiency: [{head: 100, points: [[%s, 84], [%s, 93], [%s, 91]]}]}"
                .formatted(name, flow / 4.0, flow, flow / 2.0, flow * 4 / 5.0, flow);
    }

    private String below(int index, String key) {
        return (index + 1) % RIVER == 0 || index + 1 == reservoirs ? "" : ", " + key + ": R" + (index + 1);
    }
}
