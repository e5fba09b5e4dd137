package io.headrace.hydraulics.objects;

import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Dimension;
import io.headrace.api.plan.Quantity;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.hydraulics.network.AccumulatedRule;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.Waterways;
import io.headrace.hydraulics.program.Formulation;
import io.headrace.hydraulics.program.LimitIndex;
import io.headrace.hydraulics.program.LinearExpression;
import io.headrace.hydraulics.program.LpBuilder;
import io.headrace.hydraulics.program.RuleRows;
import io.headrace.hydraulics.program.WaterBalance;
import io.headrace.hydraulics.replay.DecisionSlots;
import io.headrace.hydraulics.replay.ReplayLedger;
import io.headrace.hydraulics.replay.ReplayedPlan;
import io.headrace.hydraulics.replay.RuleAudit;
import io.headrace.hydraulics.replay.Violation;
import io.headrace.hydraulics.results.ScheduleItems;
import io.headrace.hydraulics.strategy.Fingerprint;
import io.headrace.hydraulics.strategy.RiverTraits;
import java.util.List;

/** Totals: bands on accumulated discharge, and targets for energy. */
final class TotalObjects implements ObjectModel {
    private static final List<Boolean> SIDES = List.of(true, false);

    @Override
    public void writeFlows(WaterBalance water, int decision) {}

    @Override
    public void writeRows(Formulation program) {
        PlanningProblem network = program.network();
        LpBuilder lp = program.lp();
        RuleRows rates = new RuleRows(program);
        for (AccumulatedRule rule : network.totals()) {
            int[] reached = new int[network.nodes()];
            for (int node = 0; node < reached.length; node++) {
                int step = network.stepOf(node);
                int from = rule.continued(network.tree(), node);
                LinearExpression sum = from == ScenarioTree.NO_NODE
                        ? new LinearExpression().plus(rule.startAt(step))
                        : LinearExpression.of(reached[from]);
                double weight = rule.weight(network.time(), step);
                if (weight > 0) {
                    sum.add(
                            rates.sum(rule.rate(), node)
                                    .plus(-rule.total().baseline().at(step)),
                            weight);
                }
                reached[node] = lp.column(-LpBuilder.INFINITY, LpBuilder.INFINITY);
                lp.markBasic(lp.constrain(sum.add(reached[node], -1), 0, 0), reached[node]);
                for (boolean upper : SIDES) {
                    bound(lp, rule, upper, node, reached[node]);
                }
            }
        }
    }

    private static void bound(LpBuilder lp, AccumulatedRule rule, boolean upper, int node, int reached) {
        PlanningProblem network = lp.network();
        int step = network.stepOf(node);
        if (Double.isInfinite(rule.side(upper, step))) {
            return;
        }
        LinearExpression beyond = lp.excess(
                node,
                LpBuilder.INFINITY,
                rule.price(upper, step),
                rule.total().isEnergy() ? TimeGrid.MM3_PER_M3S_HOUR : 1,
                (amount, values) -> rule.breach(network, upper, node, amount));
        int sign = upper ? -1 : 1;
        lp.limits()
                .row(
                        new LimitIndex.Name("total", rule.total().name(), rule.key(upper), rule.unit()),
                        node,
                        lp.constrain(beyond.add(reached, sign), sign * rule.side(upper, step), LpBuilder.INFINITY),
                        -1);
    }

    @Override
    public void replay(ReplayLedger ledger) {
        PlanningProblem network = ledger.network();
        for (AccumulatedRule rule : network.totals()) {
            double[] reached = reached(network, ledger.rules(), rule);
            for (int node = 0; node < reached.length; node++) {
                int step = network.stepOf(node);
                for (boolean upper : SIDES) {
                    double beyond = (upper ? 1 : -1) * (reached[node] - rule.side(upper, step));
                    // Each step may add its own rounding.
                    if (beyond > ReplayedPlan.TOLERANCE + 1e-8 * Math.abs(reached[node])) {
                        ledger.rules()
                                .missed(
                                        new Violation(
                                                rule.breach(network, upper, node, beyond),
                                                rule.total().isEnergy() ? Dimension.ANY : Dimension.VOLUME,
                                                true,
                                                Waterways.NONE),
                                        node,
                                        rule.price(upper, step));
                    }
                }
            }
        }
    }

    private static double[] reached(PlanningProblem network, RuleAudit audit, AccumulatedRule rule) {
        double[] reached = new double[network.nodes()];
        for (int node = 0; node < reached.length; node++) {
            int step = network.stepOf(node);
            int from = rule.continued(network.tree(), node);
            reached[node] = (from == ScenarioTree.NO_NODE ? rule.startAt(step) : reached[from])
                    + rule.weight(network.time(), step)
                            * (audit.sum(rule.rate(), node)
                                    - rule.total().baseline().at(step));
        }
        return reached;
    }

    @Override
    public void audit(ReplayLedger ledger, int node) {}

    @Override
    public void listDecisions(PlanningProblem network, DecisionSlots slots) {}

    @Override
    public void listResults(ReplayedPlan outcome, ScheduleItems items) {
        PlanningProblem network = outcome.network();
        network.totals()
                .forEach(rule -> items.add(
                        rule.total().name(),
                        Quantity.of(rule.total()),
                        reached(network, new RuleAudit(network, outcome.waters()), rule)));
    }

    /** No method that stores water values takes a total, so a plan that has one ends on values that were made without it. */
    @Override
    public void fingerprint(Watercourse watercourse, Fingerprint whole, List<Fingerprint> byStage) {}

    @Override
    public void listTraits(Watercourse watercourse, RiverTraits.Listing traits) {}

    @Override
    public void listCosts(TimeGrid time, Watercourse watercourse, Costs costs) {}
}
