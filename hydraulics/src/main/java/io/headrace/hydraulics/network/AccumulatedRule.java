package io.headrace.hydraulics.network;

import io.headrace.api.fault.Breach;
import io.headrace.api.model.Limit;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Total;
import io.headrace.api.model.Watercourse;
import io.headrace.api.plan.Quantity;
import io.headrace.api.scenario.ScenarioTree;
import java.util.Objects;

/**
 * A {@link Total} with its objects found. The same sides and prices then serve a program and a replay.
 *
 * @param rate the flow or power that it adds up
 */
public record AccumulatedRule(Total total, OperatingRule rate) {
    static AccumulatedRule of(Total total, Watercourse watercourse, Waterways ways) {
        return new AccumulatedRule(
                total,
                OperatingRule.of(
                        Limit.builder(total.name(), total.terms(), Limit.Bound.MAX, Series.UNLIMITED)
                                .build(),
                        watercourse,
                        ways));
    }

    /** The Mm3 or MWh that one unit of the rate adds in a step. */
    public double weight(TimeGrid time, int step) {
        return total.counted().at(step) > 0 ? (total.isEnergy() ? time.hours(step) : time.volumePerFlow(step)) : 0;
    }

    /** The node whose total a node goes on from, or {@link ScenarioTree#NO_NODE} if it begins at {@link #startAt}. */
    public int continued(ScenarioTree tree, int node) {
        int step = tree.stepOf(node);
        return step == 0 || total.restartsAfter(step - 1) ? ScenarioTree.NO_NODE : tree.parentOf(node);
    }

    public double startAt(int step) {
        return step == 0 ? total.before() : 0;
    }

    /** The upper bound in a step, or else the lower. It may be infinite. */
    public double side(boolean upper, int step) {
        return (upper ? total.max() : total.min()).at(step);
    }

    /** Money per unit beyond a side, which is infinite where that is hard. */
    public double price(boolean upper, int step) {
        return Objects.requireNonNullElse(upper ? total.penaltyAbove() : total.penaltyBelow(), Series.UNLIMITED)
                .at(step);
    }

    /** A side's key in a study. */
    public String key(boolean upper) {
        return total.restarts() ? "target (as a " + (upper ? "most)" : "least)") : upper ? "max" : "min";
    }

    public String unit() {
        return Quantity.of(total).unit();
    }

    public Breach breach(PlanningProblem network, boolean upper, int node, double amount) {
        return network.breach("total", total.name(), key(upper), node, amount, unit());
    }
}
