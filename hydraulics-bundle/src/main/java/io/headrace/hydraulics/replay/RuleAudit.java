package io.headrace.hydraulics.replay;

import io.headrace.api.fault.Breach;
import io.headrace.api.model.Duty;
import io.headrace.api.model.Limit;
import io.headrace.api.model.PowerCurve;
import io.headrace.api.model.TimeGrid;
import io.headrace.hydraulics.network.Network;
import io.headrace.hydraulics.network.Obligation;
import io.headrace.hydraulics.network.Rule;
import io.headrace.hydraulics.network.Spell;
import io.headrace.hydraulics.physics.Powerhouse;
import io.headrace.hydraulics.physics.Turbine;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Holds a replayed plan against the operating rules: limits, fees, reserves and the units' duties. */
final class RuleAudit {
    private final Network network;
    private final TimeGrid time;
    private final Waters waters;
    private final Plan plan;
    private final List<Breach> breaches = new ArrayList<>();
    private final List<Penalty> penalties = new ArrayList<>();
    private final double[] fees;

    RuleAudit(Network network, Waters waters) {
        this.network = network;
        this.waters = waters;
        time = network.time();
        plan = waters.plan();
        fees = new double[network.nodes()];
        network.rules().forEach(this::limit);
        for (int node = 0; !network.obligations().isEmpty() && node < network.nodes(); node++) {
            reserves(node);
        }
        for (int plant = 0; plant < network.plants(); plant++) {
            boolean bound = network.plant(plant).units().stream()
                    .anyMatch(unit -> unit.pump() || !unit.duty().equals(Duty.FREE));
            for (int node = 0; bound && node < network.nodes(); node++) {
                duties(plant, node);
            }
        }
    }

    /** Of hard rules. */
    List<Breach> breaches() {
        return breaches;
    }

    List<Penalty> penalties() {
        return penalties;
    }

    /** The money of a node's fees. */
    double fees(int node) {
        return fees[node];
    }

    private void limit(Rule rule) {
        double[] sums = IntStream.range(0, network.nodes())
                .mapToDouble(node -> rule.meters().stream()
                        .mapToDouble(meter -> meter.factor() * read(meter, node))
                        .sum())
                .toArray();
        for (int node = 0; node < sums.length; node++) {
            int step = network.stepOf(node);
            if (!rule.holds(network, step)) {
                continue;
            }
            double value = sums[node]
                    - (!rule.isRamp()
                            ? 0
                            : step == 0
                                    ? rule.atStart(network)
                                    : sums[network.tree().parentOf(node)]);
            double beyond = Math.max(rule.lower(time, step) - value, value - rule.upper(time, step));
            if (rule.limit().bound() == Limit.Bound.FEE) {
                fees[node] += Math.max(0, beyond) * rule.price(time, step);
            } else if (beyond > Outcome.TOLERANCE + 1e-9 * Math.abs(value)) {
                missed(
                        rule.breach(network, node, beyond),
                        node,
                        rule.isHard() ? Double.POSITIVE_INFINITY : rule.price(time, step));
            }
        }
    }

    private double read(Rule.Meter meter, int node) {
        int object = meter.object();
        return switch (meter.reading()) {
            case WAY -> plan.flows()[object][node];
            case THERMAL_POWER -> plan.thermal()[object][node];
            case CURVE_POWER ->
                ((PowerCurve) network.plant(object).generation())
                        .curve()
                        .at(plan.flows()[network.ways().ofPlant(object)][node]);
            case UNIT_POWER ->
                network.powerhouse(object, node)
                        .power(meter.unit(), waters.grossHead(object, node), plan.unitFlows()[object][node]);
            case UNIT_FLOW -> plan.unitFlows()[object][node][meter.unit()];
            case VOLUME -> waters.volumes()[object][node];
            case LEVEL -> network.basins().requiredLevels(object).at(waters.volumes()[object][node]);
            case PRESSURE -> waters.pressure(object, node);
        };
    }

    private void reserves(int node) {
        Headroom headroom = new Headroom(network, waters, node);
        for (int index = 0; index < network.obligations().size(); index++) {
            Obligation obligation = network.obligations().get(index);
            if (headroom.lacking(index) > Outcome.TOLERANCE) {
                missed(
                        obligation.breach(network, node, headroom.lacking(index)),
                        node,
                        obligation.price(time, network.stepOf(node)));
            }
        }
    }

    private void missed(Breach breach, int node, double price) {
        if (Double.isInfinite(price)) {
            breaches.add(breach);
        } else {
            penalties.add(new Penalty(breach, node, breach.amount() * price * time.discountAt(breach.step())));
        }
    }

    private void duties(int plant, int node) {
        Powerhouse powerhouse = network.powerhouse(plant, node);
        double[] flows = plan.unitFlows()[plant][node];
        BitSet running = new BitSet();
        for (int index = 0; index < flows.length; index++) {
            Turbine turbine = powerhouse.turbine(index);
            String name = turbine.unit().name();
            running.set(index, flows[index] > 0);
            if (running.get(index) && turbine.isOut()) {
                breaches.add(network.breach("unit", name, "outage", node, flows[index], "m3/s"));
            }
            if (!running.get(index) && turbine.mustRun()) {
                breaches.add(network.breach("unit", name, "must_run", node, network.hours(node), "h"));
            }
            for (Spell spell : Spell.of(time, turbine.unit())) {
                if (running.get(index) != spell.running() && isBound(spell, plant, index, node)) {
                    breaches.add(network.breach("unit", name, spell.key(), node, network.hours(node), "h"));
                }
            }
        }
        if (powerhouse.isAtOdds(running)) {
            breaches.add(network.breach(
                    "plant",
                    network.plant(plant).name(),
                    "not pumping while it generates",
                    node,
                    network.hours(node),
                    "h"));
        }
    }

    private boolean isBound(Spell spell, int plant, int unit, int node) {
        int step = network.stepOf(node);
        return spell.isInherited(step)
                || IntStream.rangeClosed(spell.firstBinding(step), step)
                        .map(earlier -> network.tree().nodeOf(network.tree().scenarioAt(node), earlier))
                        .anyMatch(earlier -> spell.running()
                                ? Replay.starts(network, plan, plant, unit, earlier)
                                : Replay.stops(network, plan, plant, unit, earlier));
    }
}
