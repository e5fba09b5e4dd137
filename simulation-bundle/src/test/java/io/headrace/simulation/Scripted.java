package io.headrace.simulation;

import io.headrace.api.fault.Fault;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.plan.Quantity;
import io.headrace.api.plan.Schedule;
import io.headrace.api.policy.Controller;
import io.headrace.api.policy.Decision;
import io.headrace.api.policy.Policy;
import io.headrace.api.policy.Situation;
import io.headrace.api.task.WorkerContext;
import java.io.Serializable;
import java.util.List;

/** A vendor's policy, as small as one can be. */
record Scripted(Rule rule) implements Policy {
    interface Rule extends Serializable {
        List<Schedule.Item> apply(Situation now);
    }

    static Schedule.Item set(String object, Quantity quantity, double... bySegment) {
        return new Schedule.Item(
                object, quantity, bySegment.length == 1 ? Series.constant(bySegment[0]) : Series.of(bySegment));
    }

    static Scripted discharging(double flow) {
        return new Scripted(now -> List.of(set("Plant", Quantity.DISCHARGE, flow)));
    }

    @Override
    public List<Fault> check(TimeGrid time, Watercourse watercourse) {
        return List.of();
    }

    @Override
    public Controller start(TimeGrid time, Watercourse watercourse, WorkerContext context) {
        return situation -> new Decision(rule.apply(situation));
    }
}
