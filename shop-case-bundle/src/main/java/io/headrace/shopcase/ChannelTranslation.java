package io.headrace.shopcase;

import io.headrace.api.model.Curve;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Translates gates, rivers and tunnels. */
final class ChannelTranslation {
    private final Translation context;
    private final Topology topology;

    ChannelTranslation(Translation context, Topology topology) {
        this.context = context;
        this.topology = topology;
    }

    /** The main ways come first, since energy values follow a reservoir's first way out. */
    void write() {
        context.each(
                context.shop().all("gate").stream()
                        .sorted(Comparator.comparing(
                                gate -> context.links().into(gate).stream().anyMatch(link -> link.has("bypass"))))
                        .toList(),
                this::gate);
        List<CaseObject> main = new ArrayList<>();
        context.each(
                context.shop().all("river"),
                river -> river.number("main_river").filter(flag -> flag > 0).ifPresent(flag -> main.add(river)));
        context.each(
                context.shop().all("river").stream()
                        .sorted(Comparator.comparing(river -> !main.contains(river)))
                        .toList(),
                this::river);
        context.each(context.shop().all("tunnel"), this::tunnel);
    }

    /** The reservoir or creek intake whose overflow a gate carries. */
    static Optional<CaseObject> overflowing(Translation context, CaseObject gate) {
        return context.links().into(gate).stream()
                .filter(link -> link.has("spill") || link.from().is("creek_intake"))
                .map(CaseConnections.Connected::from)
                .findFirst();
    }

    private void gate(CaseObject item) {
        CaseConnections.Connected source = CaseConnections.atMostOne(
                        context.links().into(item), item, "source")
                .orElseThrow(
                        () -> item.origin().refuse("The " + item + " gets no water.", "Connect a reservoir to it."));
        if (overflowing(context, item).isPresent()) {
            return;
        }
        MappingBuilder gate = context.add("gates", context.names().of(item), item.origin())
                .put("from", context.names().of(source.from()));
        topology.below(item).ifPresent(to -> gate.put("to", to));
        DelayTranslation.counted(context, item, gate);
        LimitTranslation rules = LimitTranslation.on(context, item, "flow");
        double bypass = context.settings().number("bypass_cost").orElse(0.01);
        double ordinary = context.settings().number("gate_cost").orElse(0.0);
        rules.fee("cost", context.constant((source.has("bypass") ? bypass : ordinary) * LimitTranslation.PER_MM3));
        gateRules(context, item, rules, LimitTranslation.HARD);
    }

    /** Takes the price per Mm3 of passing a cap that is not flagged as soft. An overflow cannot help it, and a gate can. */
    static void gateRules(Translation context, CaseObject gate, LimitTranslation rules, double overCap) {
        double lastResort = LimitTranslation.lastResort(context);
        double[] cap = PlantTranslation.softness(context, gate, "max_q", "plant_soft_q_penalty", 100_000, overCap);
        rules.limit("max_flow", "max", Translation.scaled(cap, LimitTranslation.PER_MM3));
        gate.number("max_discharge")
                .filter(most -> most > 0)
                .ifPresent(most -> rules.limit(
                        "max_discharge",
                        "max",
                        context.constant(most),
                        context.constant(overCap * LimitTranslation.PER_MM3)));
        rules.limit(
                "min_flow",
                "min",
                Translation.scaled(
                        PlantTranslation.softness(context, gate, "min_q", "plant_soft_q_penalty", 100_000, lastResort),
                        LimitTranslation.PER_MM3));
        double[] flags = context.series(gate, "schedule_flag", 1);
        if (Arrays.stream(flags).anyMatch(flag -> flag > 1)) {
            gate.unread("schedule_flag");
        }
        context.series(gate, "schedule_m3s")
                .ifPresent(values -> rules.limit(
                        "schedule_m3s",
                        "schedule",
                        context.clock().each(step -> flags[step] > 0 && flags[step] <= 1 ? values[step] : Double.NaN),
                        context.constant(lastResort * LimitTranslation.PER_MM3)));
        double ramping = LimitTranslation.price(context, "gate_ramp_penalty_flag", "gate_ramp_penalty_cost", 360);
        double[] own = context.series(gate, "ramp_penalty_cost", ramping);
        rules.ramps("ramping_", "", Double.isNaN(ramping) ? context.constant(LimitTranslation.HARD) : own);
        rules.fee("discharge_fee", LimitTranslation.PER_MM3);
    }

    private void river(CaseObject item) {
        MappingBuilder river = context.add("rivers", context.names().of(item), item.origin());
        CaseConnections.atMostOne(
                        context.links().into(item).stream()
                                .filter(link -> link.from().is("reservoir"))
                                .toList(),
                        item,
                        "reservoir above it")
                .map(CaseConnections.Connected::from)
                .filter(reservoir ->
                        !ReservoirTranslation.overflowRiver(context, reservoir).equals(Optional.of(item)))
                .ifPresent(reservoir -> {
                    river.put("from", context.names().of(reservoir));
                    item.curve("up_head_flow_curve")
                            .ifPresent(curve -> river.put(
                                    "flow_curve",
                                    ReservoirTranslation.rating(curve),
                                    item.originOf("up_head_flow_curve")));
                });
        topology.below(item).ifPresent(to -> river.put("to", to));
        Translation.putUnlessZero(river, "inflow", context.series(item, "inflow", 0), item.originOf("inflow"));
        DelayTranslation.ofRiver(context, item, river);
        LimitTranslation rules = LimitTranslation.on(context, item, "flow");
        double preset = flowLimits(item, rules, context.settings().number("river_flow_penalty_cost"));
        rules.limit(
                "flow_schedule",
                "schedule",
                context.series(
                        item,
                        "flow_schedule_penalty_cost",
                        context.settings()
                                .number("river_flow_schedule_penalty_cost")
                                .orElse(preset)));
        rules.ramps(
                "ramping_",
                "",
                context.constant(
                        LimitTranslation.price(context, "gate_ramp_penalty_flag", "gate_ramp_penalty_cost", 360)));
        if (!rules.risingFee("flow_cost_curve")) {
            rules.fee("flow_cost", 1);
        } else if (context.series(item, "flow_cost").isPresent()) {
            context.omissions().harmless("river.flow_cost (beside flow_cost_curve)");
        }
    }

    /** Gives the price that holds where the object has none of its own. */
    private double flowLimits(CaseObject item, LimitTranslation rules, Optional<Double> global) {
        double preset = global.orElse(LimitTranslation.lastResort(context) * LimitTranslation.PER_MM3);
        for (String bound : List.of("min", "max")) {
            rules.limit(bound + "_flow", bound, context.series(item, bound + "_flow_penalty_cost", preset));
        }
        return preset;
    }

    private void tunnel(CaseObject item) {
        String from = topology.above(item);
        Optional<String> to = topology.below(item);
        MappingBuilder tunnel = context.add("tunnels", context.names().of(item), item.origin())
                .put("from", from)
                .put("loss", item.required("loss_factor"), item.originOf("loss_factor"));
        to.ifPresent(point -> tunnel.put("to", point));
        boolean open = to.isEmpty()
                || context.links().outOf(item).stream()
                        .anyMatch(link -> link.to().is("river"));
        item.number("start_height")
                .filter(level -> topology.isReservoir(from))
                .ifPresent(level -> tunnel.put("from_mouth", level, item.originOf("start_height")));
        item.number("end_height")
                .filter(level -> open || topology.isReservoir(to.get()))
                .ifPresent(level -> tunnel.put("to_mouth", level, item.originOf("end_height")));
        flowLimits(item, LimitTranslation.on(context, item, "flow"), Optional.empty());
        if (!topology.isReservoir(from)) {
            new LimitTranslation(context, item, Map.of("pressure", List.of(from)))
                    .limit("min_start_pressure", "min", LimitTranslation.HARD);
        }
        context.series(item, "gate_opening_schedule")
                .filter(positions -> Arrays.stream(positions).noneMatch(Double::isNaN))
                .ifPresentOrElse(
                        positions -> {
                            Curve openings = item.curve("gate_opening_curve")
                                    .orElseThrow(() -> item.lacks("gate_opening_curve"));
                            tunnel.put(
                                    "opening",
                                    MappingBuilder.series(context.clock().each(step -> openings.at(positions[step]))),
                                    item.originOf("gate_opening_schedule"));
                        },
                        () -> item.unread("gate_opening_schedule"));
        if (tunnel.has("opening") || !item.has("gate_opening_curve")) {
            Stream.of("continuous_gate", "gate_adjustment_cost", "initial_opening")
                    .filter(attribute -> item.node(attribute).isPresent())
                    .forEach(attribute ->
                            context.omissions().harmless("tunnel." + attribute + " (with no gate to plan)"));
        }
    }
}
