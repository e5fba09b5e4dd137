package io.headrace.hydraulics.replay;

import io.headrace.api.fault.Breach;
import io.headrace.api.model.Limit;
import io.headrace.api.model.PowerCurve;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.parameter.Dimension;
import io.headrace.hydraulics.network.MinimumUpDownTime;
import io.headrace.hydraulics.network.OperatingRule;
import io.headrace.hydraulics.network.PathBound;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.ReserveObligation;
import io.headrace.hydraulics.network.ReserveRules;
import io.headrace.hydraulics.network.Waterways;
import io.headrace.hydraulics.physics.Powerhouse;
import io.headrace.hydraulics.physics.Turbine;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Holds a replayed plan against the operating rules: limits, fees, reserves and the units' duties. */
public final class RuleAudit {
    private final PlanningProblem network;
    private final TimeGrid time;
    private final HydraulicState waters;
    private final Plan plan;
    private final List<Violation> violations = new ArrayList<>();
    private final List<SoftBreach> penalties = new ArrayList<>();
    private final double[] fees;

    public RuleAudit(PlanningProblem network, HydraulicState waters) {
        this.network = network;
        this.waters = waters;
        time = network.time();
        plan = waters.plan();
        fees = new double[network.nodes()];
    }

    /** Of hard rules. */
    public List<Violation> violations() {
        return violations;
    }

    public List<SoftBreach> penalties() {
        return penalties;
    }

    /** The money of a node's fees. */
    double fees(int node) {
        return fees[node];
    }

    /** Holds every node against one limit or fee. */
    public void limit(OperatingRule rule) {
        double[] sums = IntStream.range(0, network.nodes())
                .mapToDouble(node -> sum(rule, node))
                .toArray();
        IntFunction<PathBound> orInflow = rule.limit().orInflow() ? PathBound.minFlowOrInflow(network, rule) : null;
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
            double least = orInflow != null ? orInflow.apply(node).at(network, node) : rule.lower(time, step);
            double beyond = Math.max(least - value, value - rule.upper(time, step));
            if (rule.limit().bound() == Limit.Bound.FEE) {
                fees[node] += Math.max(0, beyond) * rule.price(time, step);
            } else if (beyond > ReplayedPlan.TOLERANCE + 1e-9 * Math.abs(value)) {
                OperatingRule.RuleTerm first = rule.ruleTerms().get(0);
                missed(
                        new Violation(
                                rule.breach(network, node, beyond),
                                OperatingRule.dimensionOf(rule.limit()),
                                true,
                                first.reading() == OperatingRule.TermKind.LEVEL ? first.object() : Waterways.NONE),
                        node,
                        rule.isHard() ? Double.POSITIVE_INFINITY : rule.price(time, step));
            }
        }
    }

    /** What a limit or a fee is on, at a node. */
    public double sum(OperatingRule rule, int node) {
        return rule.ruleTerms().stream()
                .mapToDouble(ruleTerm -> ruleTerm.factor() * read(ruleTerm, node))
                .sum();
    }

    private double read(OperatingRule.RuleTerm ruleTerm, int node) {
        int object = ruleTerm.object();
        return switch (ruleTerm.reading()) {
            case WAY -> plan.flows()[object][node];
            case THERMAL_POWER -> plan.thermal()[object][node];
            case CURVE_POWER ->
                ((PowerCurve) network.plant(object).generation())
                        .curve()
                        .at(plan.flows()[network.ways().ofPlant(object)][node]);
            case UNIT_POWER ->
                waters.overLoadings(object, node, point -> network.powerhouse(object, node)
                        .power(ruleTerm.unit(), point.grossHead(), point.flows()));
            case UNIT_FLOW -> plan.unitFlows()[object][node][ruleTerm.unit()];
            case UNIT_RUNNING -> waters.overLoadings(object, node, point -> point.flows()[ruleTerm.unit()] > 0 ? 1 : 0);
            case TRADE -> plan.trades()[object][node];
            case VOLUME -> waters.volumes()[object][node];
            case LEVEL -> network.basins().requiredLevels(object).at(waters.volumes()[object][node]);
            case PRESSURE -> waters.pressure(object, node);
        };
    }

    /** Holds a node against every reserve obligation. */
    public void reserves(ReserveAllocation held, int node) {
        for (int index = 0; index < network.obligations().size(); index++) {
            ReserveObligation obligation = network.obligations().get(index);
            if (held.shortfall(index, node) > ReplayedPlan.TOLERANCE) {
                missed(
                        new Violation(
                                obligation.breach(network, node, held.shortfall(index, node)),
                                Dimension.POWER,
                                true,
                                Waterways.NONE),
                        node,
                        obligation.price(time, network.stepOf(node)));
            }
        }
        for (int index = 0; index < network.reserves().shares().size(); index++) {
            ReserveRules.Share share = network.reserves().shares().get(index);
            ReserveObligation obligation = network.obligations().get(share.reserve());
            if (held.unitShortfall(index, node) > ReplayedPlan.TOLERANCE) {
                missed(
                        new Violation(
                                obligation.breach(network, share.unit(), node, held.unitShortfall(index, node)),
                                Dimension.POWER,
                                true,
                                Waterways.NONE),
                        node,
                        obligation.unitPrice(time, network.stepOf(node)));
            }
        }
    }

    /** Notes a missed rule, given the money per unit, which is infinite for a hard one. */
    public void missed(Violation violation, int node, double price) {
        Breach breach = violation.breach();
        if (Double.isInfinite(price)) {
            violations.add(violation);
        } else {
            penalties.add(new SoftBreach(violation, node, breach.amount() * price * time.discountAt(breach.step())));
        }
    }

    /** A lack of water can stop a unit that has to run. */
    private void missedThroughout(String kind, String name, String limit, int node, boolean hadToRun) {
        violations.add(new Violation(
                network.breach(kind, name, limit, node, network.hours(node), "h"),
                Dimension.ANY,
                hadToRun,
                Waterways.NONE));
    }

    /** Holds a plant's units against their outages, must-runs and least times at a node. */
    public void duties(int plant, int node) {
        List<PartTimeLoadings.Loading> loadings = waters.partTime().at(plant, node);
        if (loadings.isEmpty()) {
            duties(plant, node, plan.unitFlows()[plant][node], true);
        }
        loadings.forEach(loading -> duties(plant, node, loading.flows(), false));
    }

    private void duties(int plant, int node, double[] flows, boolean throughout) {
        Powerhouse powerhouse = network.powerhouse(plant, node);
        BitSet running = new BitSet();
        for (int index = 0; index < flows.length; index++) {
            Turbine turbine = powerhouse.turbine(index);
            String name = turbine.unit().name();
            running.set(index, flows[index] > 0);
            if (running.get(index) && turbine.isOut()) {
                violations.add(Violation.avoidable(
                        network.breach("unit", name, "outage", node, flows[index], "m3/s"), Dimension.FLOW));
            }
            if (!running.get(index) && turbine.mustRun()) {
                missedThroughout("unit", name, "must_run", node, true);
            }
            for (MinimumUpDownTime minimumTime : MinimumUpDownTime.of(time, turbine.unit())) {
                if (throughout
                        && running.get(index) != minimumTime.running()
                        && isBound(minimumTime, plant, index, node)) {
                    missedThroughout("unit", name, minimumTime.key(), node, minimumTime.running());
                }
            }
        }
        if (powerhouse.isAtOdds(running)) {
            missedThroughout("plant", network.plant(plant).name(), "not pumping while it generates", node, false);
        }
    }

    private boolean isBound(MinimumUpDownTime minimumTime, int plant, int unit, int node) {
        int step = network.stepOf(node);
        return minimumTime.isInherited(step)
                || IntStream.rangeClosed(minimumTime.firstBinding(step), step)
                        .map(earlier -> network.tree().nodeOf(network.tree().scenarioAt(node), earlier))
                        .anyMatch(earlier -> minimumTime.running()
                                ? Replay.starts(network, plan, plant, unit, earlier)
                                : Replay.stops(network, plan, plant, unit, earlier));
    }
}
