package io.headrace.testing;

import io.headrace.api.model.Reservoir;
import io.headrace.api.model.Tunnel;
import io.headrace.api.model.Watercourse;
import io.headrace.api.plan.Schedule;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * A seeded study without a pipeline, in which two lakes and a creek feed a plant through a junction. There is always a
 * plan: every lake has an overflow curve, and every limit is soft.
 */
public final class RandomTunnels {
    public static final int STEPS = 6;

    private final SplittableRandom random;

    private RandomTunnels(long seed) {
        random = new SplittableRandom(seed);
    }

    /** The lakes are named A, B and Low. */
    public static String study(long seed) {
        return new RandomTunnels(seed).write();
    }

    private String write() {
        return """
            format: 1
            time: {start: 2027-01-11T00:00Z, resolution: [{step: 1h, steps: 4}, {step: 3h, steps: 2}]}
            market: {price: %s, buy_spread: 1}
            reservoirs: [%s, %s, %s]
            junctions: [{name: J}, {name: Creek, inflow: %s, max_inflow: 6, crest: %s, spill_to: Low}]
            tunnels:
              - {name: TA, from: A, to: Creek, loss: %s}
              - {name: TC, from: Creek, to: J, loss: %s}
              - {name: TB, from: B, to: J, loss: %s}
            rivers: [{name: Reach, from: A, to: Low, delay: 90min, flow_cost: 2}]
            plants:
              - {name: P, from: J, to: Low, outlet_level: 100, main_loss: 0.002, units: [%s, %s%s]}
              - {name: Q, from: Low, curve: [[0, 0], [20, 17], [30, 24]]}
            limits:
              - {name: Ramp, power: P, ramp_up: %s, penalty: 30}
              - {name: Level, level: B, min: %s, penalty: 200}
              - {name: Fish, flow: Reach, min: 1, penalty: 500}
              - {name: Surge, pressure: J, min: %s, penalty: 300}
            reserves: [{name: R, kind: frr, direction: %s, units: [G1, G2], obligation: %s, penalty: 80}]
            """.formatted(
                        series(-10, 90),
                        lake("A", 200, 20_000),
                        lake("B", 200 + number(-4, 4), 20_000),
                        lake("Low", 90, 9000),
                        series(0, 9),
                        number(208, 216),
                        number(0, 0.02),
                        number(0, 0.01),
                        number(0.002, 0.03),
                        unit("G1", ""),
                        unit("G2", "min_up_time: 2h, stop_cost: 20, "),
                        random.nextBoolean() ? "" : ", " + unit("Pump", "pump: true, "),
                        number(5, 30),
                        number(198, 204),
                        number(185, 200),
                        random.nextBoolean() ? "up" : "down",
                        number(0, 5));
    }

    private String lake(String name, double bottom, double worth) {
        double full = number(0.4, 3);
        return "{name: %s, max_volume: %s, start_volume: %s, inflow: %s, end_value: %s, levels: [[0, %s], [%s, %s], [%s, %s]], overflow: [[%s, 0], [%s, 10], [%s, 40]]%s}"
                .formatted(
                        name,
                        full,
                        number(0.05, 1) * full,
                        series(0, number(1, 35)),
                        number(0.7, 1.3) * worth,
                        bottom,
                        full / 3,
                        bottom + 5,
                        full,
                        bottom + 10,
                        bottom + 10,
                        bottom + 10.5,
                        bottom + 11,
                        name.equals("Low") ? "" : ", spill_to: Low");
    }

    private String unit(String name, String keys) {
        return "{name: %s, %smin_power: %s, max_power: %s, start_cost: %s, turbine_efficiency: [{head: 100, points: [[6, 82], [14, 92], [20, 90]]}]}"
                .formatted(name, keys, number(4, 8), number(14, 19), number(0, 100));
    }

    private String series(double low, double high) {
        return DoubleStream.generate(() -> number(low, high))
                .limit(STEPS)
                .boxed()
                .toList()
                .toString();
    }

    private double number(double low, double high) {
        return Math.rint(1e4 * random.nextDouble(low, high)) / 1e4;
    }

    /**
     * Where a path of such a study's schedule does not conserve water, or is off a tunnel's or a weir's law. It shares no
     * code with the product's replay.
     */
    public static List<String> faults(Schedule schedule, Watercourse watercourse, int path) {
        List<String> faults = new ArrayList<>();
        for (int index = 0; index < STEPS; index++) {
            int step = index;
            ToDoubleFunction<String> at = heading -> value(schedule, heading, path, step);
            BiConsumer<String, Double> zero = (what, miss) -> {
                if (!(Math.abs(miss) < 1e-4)) {
                    faults.add(what + " is off by " + miss + " in step " + (step + 1));
                }
            };
            ToDoubleFunction<String> lost = name -> watercourse.tunnels().stream()
                            .filter(tunnel -> tunnel.name().equals(name))
                            .mapToDouble(Tunnel::loss)
                            .sum()
                    * at.applyAsDouble(name + ".flow")
                    * Math.abs(at.applyAsDouble(name + ".flow"));
            zero.accept(
                    "the junction",
                    at.applyAsDouble("TC.flow")
                            + at.applyAsDouble("TB.flow")
                            + at.applyAsDouble("Pump.flow")
                            - at.applyAsDouble("P.discharge"));
            zero.accept(
                    "the intake",
                    at.applyAsDouble("TA.flow")
                            + at.applyAsDouble("Creek.inflow")
                            - at.applyAsDouble("Creek.spill")
                            - at.applyAsDouble("TC.flow"));
            if (Math.min(at.applyAsDouble("A.volume"), at.applyAsDouble("B.volume")) > 1e-6) {
                zero.accept(
                        "the pressure",
                        at.applyAsDouble("A.level")
                                - lost.applyAsDouble("TA")
                                - lost.applyAsDouble("TC")
                                - at.applyAsDouble("B.level")
                                + lost.applyAsDouble("TB"));
            }
            for (Reservoir lake : watercourse.reservoirs().subList(0, 2)) {
                String name = lake.name();
                double above = at.applyAsDouble(name + ".level")
                        - Objects.requireNonNull(lake.overflow()).firstX();
                zero.accept(
                        name + "'s spill",
                        at.applyAsDouble(name + ".spill") - Math.max(0, Math.max(20 * above, 60 * above - 20)));
                double out = at.applyAsDouble(name + ".spill")
                        + at.applyAsDouble("T" + name + ".flow")
                        + (name.equals("A") ? at.applyAsDouble("Reach.flow") : 0);
                double before = step == 0 ? lake.startVolume() : value(schedule, name + ".volume", path, step - 1);
                zero.accept(
                        name + "'s volume",
                        before
                                + 0.0036 * schedule.time().hours(step) * (at.applyAsDouble(name + ".inflow") - out)
                                - at.applyAsDouble(name + ".volume"));
            }
        }
        return faults;
    }

    private static double value(Schedule schedule, String heading, int path, int step) {
        return schedule.items().stream()
                .filter(item -> item.heading().equals(heading))
                .mapToDouble(item -> item.values().at(schedule.tree().nodeOf(path, step)))
                .sum();
    }
}
