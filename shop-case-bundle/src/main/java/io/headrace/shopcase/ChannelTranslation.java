package io.headrace.shopcase;

import io.headrace.api.model.Curve;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Translates gates, rivers and tunnels. */
final class ChannelTranslation {
    /** Only a gate with fixed openings can have an adjustment cost, so a continuous one is cut into so many parts. */
    private static final int GATE_PARTS = 4;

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
        rules.fee("cost", context.flowPrice(context.settings(), source.has("bypass") ? "bypass_cost" : "gate_cost"));
        gateRules(context, item, rules, context.constant(LimitTranslation.HARD));
    }

    /** Takes the price of passing a cap that is not flagged as soft. An overflow cannot help it, and a gate can. */
    static void gateRules(Translation context, CaseObject gate, LimitTranslation rules, double[] overCap) {
        double[] lastResort = LimitTranslation.lastResortOnFlow(context);
        rules.limit("max_flow", "max", rules.flowSoftness("max", overCap));
        gate.number("max_discharge")
                .filter(most -> most > 0)
                .ifPresent(most -> rules.limit("max_discharge", "max", context.constant(most), overCap));
        rules.limit("min_flow", "min", rules.flowSoftness("min", lastResort));
        double[] flags = context.values(gate, "schedule_flag");
        if (Arrays.stream(flags).anyMatch(flag -> flag > 1)) {
            gate.refuse("schedule_flag");
        }
        context.series(gate, "schedule_m3s")
                .ifPresent(values -> rules.limit(
                        "schedule_m3s",
                        "schedule",
                        context.clock().each(step -> flags[step] > 0 && flags[step] <= 1 ? values[step] : Double.NaN),
                        lastResort));
        rules.ramps("ramping_", rampPrices(context, gate, "ramp_penalty_cost"));
        rules.fee("discharge_fee");
    }

    private static double[] rampPrices(Translation context, CaseObject item, String attribute) {
        double global = LimitTranslation.price(context, "gate_ramp_penalty");
        double[] own = context.series(item, attribute, global);
        return Double.isNaN(global) ? context.constant(LimitTranslation.HARD) : own;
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
        Translation.putUnlessZero(river, "inflow", context.values(item, "inflow"), item.originOf("inflow"));
        DelayTranslation.ofRiver(context, item, river);
        LimitTranslation rules = LimitTranslation.on(context, item, "flow");
        double[] lastResort = LimitTranslation.lastResortOnFlow(context);
        flowLimits(item, rules, context.flowPrice(context.settings(), "river_flow_penalty_cost", lastResort));
        rules.limit(
                "flow_schedule",
                "schedule",
                context.flowPrice(
                        item,
                        "flow_schedule_penalty_cost",
                        context.flowPrice(context.settings(), "river_flow_schedule_penalty_cost", lastResort)));
        for (String direction : List.of("up", "down")) {
            String ramp = "ramping_" + direction;
            rules.ramp(ramp, direction, rampPrices(context, item, ramp + "_penalty_cost"));
        }
        if (!rules.risingFee("flow_cost_curve", context.values(item, "cost_curve_scaling"))) {
            rules.fee("flow_cost");
        } else if (context.series(item, "flow_cost").isPresent()) {
            context.omissions().harmless("river.flow_cost (beside flow_cost_curve)");
        }
    }

    private void flowLimits(CaseObject item, LimitTranslation rules, double[] otherwise) {
        for (String bound : List.of("min", "max")) {
            rules.limit(bound + "_flow", bound, context.flowPrice(item, bound + "_flow_penalty_cost", otherwise));
        }
    }

    private void tunnel(CaseObject item) {
        String from = topology.above(item);
        Optional<String> to = topology.below(item);
        MappingBuilder tunnel = context.add("tunnels", context.names().of(item), item.origin())
                .put("from", from)
                .put("loss", item.value("loss_factor"), item.originOf("loss_factor"));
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
        flowLimits(item, LimitTranslation.on(context, item, "flow"), LimitTranslation.lastResortOnFlow(context));
        new LimitTranslation(context, item, Map.of(topology.isReservoir(from) ? "level" : "pressure", List.of(from)))
                .limit("min_start_pressure", "min", LimitTranslation.HARD);
        context.series(item, "gate_opening_schedule")
                .ifPresentOrElse(
                        positions -> scheduledGate(item, positions, tunnel),
                        () -> item.curve("gate_opening_curve").ifPresent(curve -> plannedGate(item, curve, tunnel)));
    }

    private void scheduledGate(CaseObject item, double[] positions, MappingBuilder tunnel) {
        Curve openings = item.curve("gate_opening_curve").orElseThrow(() -> item.lacks("gate_opening_curve"));
        if (Translation.any(
                positions, position -> position <= 1 && Math.abs(openings.at(position) - position) > 1e-9)) {
            context.warn(
                    item.originOf("gate_opening_schedule"),
                    "The values of " + item.label("gate_opening_schedule")
                            + " are taken as positions on its gate_opening_curve.",
                    "If they are openings, give the positions that have them.");
        }
        tunnel.put(
                "opening",
                MappingBuilder.series(Arrays.stream(Translation.filled(positions, openings.lastX()))
                        .map(openings::at)
                        .toArray()),
                item.originOf("gate_opening_schedule"));
        if (Translation.any(positions, Double::isNaN)) {
            plannedGate(item, openings, tunnel);
            if (tunnel.has("gate")) {
                tunnel.at("gate").put("active", context.clock().each(step -> Double.isNaN(positions[step]) ? 1 : 0));
            }
        }
    }

    private void plannedGate(CaseObject item, Curve curve, MappingBuilder tunnel) {
        double[] openings = curve.y().stream().sorted().distinct().toArray();
        double least = openings[0];
        double most = openings[openings.length - 1];
        if (least == most) {
            tunnel.put("opening", most, item.originOf("gate_opening_curve"));
            return;
        }
        MappingBuilder gate = new MappingBuilder(item.originOf("gate_opening_curve"));
        tunnel.put("gate", gate);
        double[] costs = context.values(item, "gate_adjustment_cost");
        boolean continuous = item.value("continuous_gate") > 0;
        if (continuous && !Translation.any(costs, cost -> cost != 0)) {
            gate.put("min_opening", least).put("max_opening", most);
            return;
        }
        if (continuous) {
            openings = IntStream.rangeClosed(0, GATE_PARTS)
                    .mapToDouble(part -> least + (most - least) * part / GATE_PARTS)
                    .toArray();
            context.warn(
                    item.originOf("gate_adjustment_cost"),
                    "The gate of the %s is continuous and has an adjustment cost, so it is planned with %s openings."
                            .formatted(item, openings.length),
                    "To choose others, list them in its gate_opening_curve and set continuous_gate to 0.");
        }
        gate.put("openings", openings);
        Translation.putUnlessZero(gate, "adjustment_cost", costs, item.originOf("gate_adjustment_cost"));
        double initial = item.value("initial_opening");
        if (initial >= 0) {
            gate.put("initial_opening", curve.at(initial), item.originOf("initial_opening"));
        }
    }
}
