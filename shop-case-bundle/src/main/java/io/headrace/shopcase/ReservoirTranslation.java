package io.headrace.shopcase;

import io.headrace.api.fault.Numbers;
import io.headrace.api.model.Curve;
import io.headrace.api.model.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** Translates reservoirs and creek intakes, with their overflow and their limits. */
final class ReservoirTranslation {
    /** An overflow curve that begins with some flow gets a point of none so many metres below. */
    private static final double LIP = 1e-3;

    /** The m3/s per metre over the top of a reservoir that has a spill gate and no curve. */
    private static final double STEEP = 1e5;

    private final Translation context;
    private final Topology topology;
    private final ScenarioTranslation scenarios;

    ReservoirTranslation(Translation context, Topology topology, ScenarioTranslation scenarios) {
        this.context = context;
        this.topology = topology;
        this.scenarios = scenarios;
    }

    MappingBuilder reservoir(CaseObject item) {
        String name = context.names().of(item);
        MappingBuilder reservoir = context.add("reservoirs", name, item.origin());
        double full = item.value("max_vol");
        Curve levels = levels(item, full);
        reservoir.put("max_volume", full, item.originOf("max_vol"));
        start(item, levels, reservoir);
        reservoir.put("levels", MappingBuilder.points(levels), item.originOf("vol_head"));
        Translation.putUnlessZero(reservoir, "inflow", scenarios.inflow(item, name), item.originOf("inflow"));
        overflow(item, levels.at(full), reservoir);
        limits(item, levels);
        return reservoir;
    }

    /** From empty to at least full, with the curve's ends drawn out where it does not reach. */
    private Curve levels(CaseObject item, double full) {
        Optional<Double> lowest = item.number("lrl");
        Optional<Double> highest = item.number("hrl");
        Curve given = item.curve("vol_head").orElseGet(() -> {
            if (lowest.isEmpty() || highest.isEmpty() || full <= 0) {
                throw item.lacks("vol_head");
            }
            if (item.has("head_area")) {
                context.warn(
                        item.originOf("head_area"),
                        "The " + item + " has a head_area and no vol_head, so its level rises evenly from lrl to hrl.",
                        "Give it a vol_head.");
            }
            return Curve.through(0, lowest.get(), full, highest.get());
        });
        double[] volumes = DoubleStream.concat(
                        DoubleStream.of(0, Math.max(0, Math.max(full, given.lastX()))),
                        given.x().stream().filter(volume -> volume > 0))
                .sorted()
                .distinct()
                .toArray();
        return new Curve(
                Series.of(volumes), Series.generate(volumes.length, point -> given.extrapolatedAt(volumes[point])));
    }

    private static double volumeAt(CaseObject item, Curve levels, double level) {
        Curve volumes = new AttributeValues.XyTable(
                        0,
                        levels.y().toArray(),
                        levels.x().toArray(),
                        item.originOf("vol_head"),
                        "the levels of " + item.label("vol_head"))
                .curve();
        return Double.isNaN(level) ? level : volumes.extrapolatedAt(level);
    }

    private void start(CaseObject item, Curve levels, MappingBuilder reservoir) {
        Optional<Double> volume = item.number("start_vol");
        Optional<Double> level = item.number("start_head");
        boolean unset = volume.filter(given -> given == 0).isPresent()
                && level.filter(given -> given > levels.at(0)).isPresent();
        boolean byLevel = level.isPresent() && context.setting("prefer_start_vol") == 0;
        if (unset && !byLevel) {
            context.faults()
                    .warn(item.originOf("start_vol")
                            .fault(
                                    "The " + item
                                            + " has a start_vol of 0 beside a start_head, and starts from the head.",
                                    "Remove the start_head if it is empty."));
        }
        if (volume.isPresent() && !unset && !byLevel) {
            reservoir.put("start_volume", volume.get(), item.originOf("start_vol"));
        } else if (level.isPresent()) {
            if (level.get() < levels.at(0) - LIP) {
                throw item.originOf("start_head")
                        .refuse(
                                "The %s starts at %s m, below its bottom at %s m."
                                        .formatted(item, Numbers.brief(level.get()), Numbers.brief(levels.at(0))),
                                "Correct the start_head.");
            }
            reservoir.put(
                    "start_volume", Math.max(0, volumeAt(item, levels, level.get())), item.originOf("start_head"));
        } else {
            context.faults()
                    .warn(item.origin()
                            .fault(
                                    "The " + item + " has no start_vol or start_head, and starts empty.",
                                    "Give it one if it holds water."));
            reservoir.put("start_volume", 0.0);
        }
    }

    /** A level-driven river whose crest is at about the top of its reservoir is that reservoir's overflow, if it has no other. */
    static Optional<CaseObject> overflowRiver(Translation context, CaseObject reservoir) {
        if (reservoir.has("flow_descr")
                || context.links().outOf(reservoir).stream()
                        .anyMatch(link -> link.to().is("gate") && link.has("spill"))) {
            return Optional.empty();
        }
        double top = reservoir.number("hrl").orElse(Double.NEGATIVE_INFINITY) - 1;
        return context.links().outOf(reservoir).stream()
                .map(CaseConnections.Connected::to)
                .filter(river -> river.is("river")
                        && river.curve("up_head_flow_curve")
                                .filter(curve -> curve.firstX() >= top)
                                .isPresent())
                .findFirst();
    }

    static List<double[]> rating(Curve curve) {
        List<double[]> points = new ArrayList<>(MappingBuilder.points(curve));
        if (curve.y().at(0) > 0) {
            points.add(0, new double[] {curve.firstX() - LIP, 0});
        }
        return points;
    }

    private void overflow(CaseObject item, double top, MappingBuilder reservoir) {
        Optional<CaseObject> gate = CaseConnections.atMostOne(
                        context.links().outOf(item).stream()
                                .filter(link -> link.to().is("gate") && link.has("spill"))
                                .toList(),
                        item,
                        "spill gate")
                .map(CaseConnections.Connected::to);
        Optional<Curve> curve =
                item.curve("flow_descr").or(() -> gate.map(spillway -> Curve.through(top, 0, top + 1, STEEP)));
        Optional<CaseObject> river = overflowRiver(context, item);
        if (curve.isPresent()) {
            reservoir.put("overflow", rating(curve.get()), item.originOf("flow_descr"));
            spill(item, gate, reservoir);
        } else if (river.isPresent()) {
            reservoir.put(
                    "overflow",
                    rating(river.get().curve("up_head_flow_curve").orElseThrow()),
                    river.get().originOf("up_head_flow_curve"));
            if (!losesSpill(item)) {
                reservoir.put("spill_to", context.names().of(river.get()));
            }
            LimitTranslation.on(context, item, "spill")
                    .fee("overflow_cost", context.flowPrice(item, "overflow_cost", context.constant(0)));
        } else {
            context.series(item, "overflow_cost")
                    .ifPresent(cost -> context.omissions().harmless("reservoir.overflow_cost (without an overflow)"));
            LimitTranslation.on(context, item, "spill")
                    .limit("max_vol", "max", context.constant(0), LimitTranslation.lastResortOnFlow(context));
        }
    }

    private static boolean losesSpill(CaseObject item) {
        return item.is("reservoir") && item.value("lose_spill") > 0;
    }

    /** SHOP's default change of the cost over time only breaks ties, which the search here does by itself. */
    private double[] spillCosts(CaseObject item) {
        String drift = "overflow_cost_time_factor";
        double[] costs = context.series(item, "overflow_cost", context.setting("overflow_cost"));
        double hourly =
                context.settings().row(drift).defaults().contains(context.setting(drift)) ? 0 : context.setting(drift);
        CaseTimeGrid clock = context.clock();
        return clock.each(step -> costs[step] + hourly * (double) (clock.startOf(step) - clock.startOf(0)) / 3600);
    }

    private void spill(CaseObject item, Optional<CaseObject> gate, MappingBuilder source) {
        double[] costs = spillCosts(item);
        double least = Math.max(0, Arrays.stream(costs).min().orElseThrow());
        source.put("spill_cost", least, item.originOf("overflow_cost"));
        LimitTranslation.on(context, item, "spill")
                .fee("overflow_cost", context.clock().each(step -> (costs[step] - least) * LimitTranslation.PER_MM3));
        gate.ifPresent(spillway -> context.each(List.of(spillway), ignored -> {
            source.put("spillway", context.names().of(spillway));
            topology.below(spillway)
                    .filter(to -> !losesSpill(item))
                    .ifPresent(to -> source.put("spill_to", to, spillway.origin()));
            double delay = DelayTranslation.seconds(context, spillway);
            if (spillway.has("shape_discharge")) {
                spillway.refuse("shape_discharge");
            }
            if (delay != 0) {
                source.put("spill_delay", MappingBuilder.duration(delay), spillway.originOf("time_delay"));
            }
            ChannelTranslation.gateRules(
                    context,
                    spillway,
                    new LimitTranslation(
                            context,
                            spillway,
                            Map.of("spill", List.of(context.names().of(item)))),
                    LimitTranslation.lastResortOnFlow(context));
        }));
    }

    void creek(CaseObject item) {
        MappingBuilder junction = context.add("junctions", context.names().of(item), item.origin());
        Translation.putUnlessZero(junction, "inflow", context.values(item, "inflow"), item.originOf("inflow"));
        Optional<Double> capacity = item.number("max_inflow");
        if (capacity.isPresent() || item.has("max_inflow_dynamic")) {
            junction.put(
                    "max_inflow",
                    MappingBuilder.series(context.series(item, "max_inflow_dynamic", capacity.orElse(1e6))),
                    item.originOf("max_inflow"));
        }
        item.number("net_head")
                .filter(level -> level != 0)
                .ifPresent(level -> junction.put("crest", level, item.originOf("net_head")));
        Optional<CaseObject> outlet = CaseConnections.atMostOne(
                        context.links().outOf(item).stream()
                                .filter(link -> link.to().is("gate", "river"))
                                .toList(),
                        item,
                        "overflow")
                .map(CaseConnections.Connected::to);
        outlet.filter(river -> river.is("river"))
                .ifPresent(river -> junction.put("spill_to", context.names().of(river)));
        spill(item, outlet.filter(gate -> gate.is("gate")), junction);
    }

    private void limits(CaseObject item, Curve levels) {
        CaseTimeGrid clock = context.clock();
        LimitTranslation volume = LimitTranslation.on(context, item, "volume");
        double price = LimitTranslation.volumeLimitPrice(context);
        for (String bound : List.of("min", "max")) {
            Optional<double[]> byLevel = context.series(item, bound + "_head_constr")
                    .map(values -> clock.each(step -> volumeAt(item, levels, values[step])));
            Optional<double[]> byVolume = context.series(item, bound + "_vol_constr");
            if (byVolume.isPresent() && byLevel.isPresent()) {
                context.omissions().harmless("reservoir." + bound + "_head_constr (beside " + bound + "_vol_constr)");
            }
            byVolume.or(() -> byLevel)
                    .ifPresent(values -> volume.limit(
                            bound + (byVolume.isPresent() ? "_vol_constr" : "_head_constr"),
                            bound,
                            values,
                            clock.each(step -> price / clock.hours(step))));
            tactical(item, bound, volume);
        }
        double[] target = clock.each(step -> LimitTranslation.lastResort(context) / clock.hours(step));
        volume.limit("volume_schedule", "schedule", target);
        Optional<double[]> levelled = context.series(item, "level_schedule")
                .map(values -> clock.each(step -> volumeAt(item, levels, values[step])));
        Optional<double[]> flagged = context.series(item, "schedule");
        // An ASCII file's schedule in metres is a level_schedule, and has the flag of that in Mm3.
        if (flagged.isEmpty() && item.has("schedule_flag")) {
            flagged = levelled;
        } else {
            levelled.ifPresent(values -> volume.limit("level_schedule", "schedule", values, target));
        }
        flagged.ifPresent(values -> schedule(item, volume, values, target));
        volume.ramps("volume_ramping_", context.constant(LimitTranslation.price(context, "volume_ramp_penalty")));
        LimitTranslation.on(context, item, "level")
                .ramps("level_ramping_", context.constant(LimitTranslation.price(context, "level_ramp_penalty")));
        volume.risingFee("flood_volume_cost_curve");
    }

    private void tactical(CaseObject item, String bound, LimitTranslation volume) {
        Optional<double[]> limit = context.series(item, "tactical_limit_" + bound);
        Optional<double[]> cost = context.series(item, "tactical_cost_" + bound);
        if (limit.isPresent() && cost.isPresent()) {
            volume.limit(
                    "tactical_limit_" + bound,
                    bound,
                    context.clock().each(step -> cost.get()[step] > 0 ? limit.get()[step] : Double.NaN),
                    cost.get());
        } else if (limit.isPresent() || cost.isPresent()) {
            context.omissions()
                    .harmless("reservoir.tactical_"
                            + (limit.isPresent()
                                    ? "limit_" + bound + " (without a cost)"
                                    : "cost_" + bound + " (without a limit)"));
        }
    }

    /** With the flag 1 it holds only at the end, give or take the slacks. With 2 it holds in any step. */
    private void schedule(CaseObject item, LimitTranslation volume, double[] values, double[] prices) {
        CaseTimeGrid clock = context.clock();
        double[] flags = context.values(item, "schedule_flag");
        for (String side : List.of("lower", "upper")) {
            double[] slack = Translation.scaled(context.values(item, side + "_slack"), side.equals("lower") ? -1 : 1);
            volume.limit(
                    "schedule (" + side + ")",
                    side.equals("lower") ? "min" : "max",
                    clock.each(step -> flags[step] > 1
                            ? values[step]
                            : flags[step] > 0 && step == clock.steps() - 1 ? values[step] + slack[step] : Double.NaN),
                    prices);
        }
    }
}
