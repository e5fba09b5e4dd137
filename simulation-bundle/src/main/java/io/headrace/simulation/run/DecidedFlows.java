package io.headrace.simulation.run;

import io.headrace.api.fault.Numbers;
import io.headrace.api.plan.Schedule;
import io.headrace.api.policy.Segment;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.replay.DecisionSlots;
import io.headrace.hydraulics.replay.Plan;
import io.headrace.hydraulics.replay.ReplayedPlan;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A policy's decisions along one path, as a plan for each segment and one for their mean. */
final class DecidedFlows {
    private final PlanningProblem network;
    private final List<Segment> segments;
    private final List<Plan> bySegment;
    private final Plan mean;
    private final DecisionSlots slots;

    DecidedFlows(PlanningProblem network, List<Segment> segments) {
        this.network = network;
        this.segments = segments;
        mean = Plan.idle(network);
        bySegment = segments.size() == 1
                ? List.of(mean)
                : segments.stream().map(segment -> Plan.idle(network)).toList();
        slots = new DecisionSlots(network);
    }

    /** Notes one item of a decision, or says what is wrong with it. */
    Optional<String> enter(Schedule.Item item, int step) {
        DecisionSlots.Slot slot = slots.of(item).orElse(null);
        if (slot == null) {
            return Optional.of("sets '" + item.heading() + "', which is not a decision of this watercourse,");
        }
        if (!item.values().isConstant() && item.values().size() != segments.size()) {
            return Optional.of("gives '%s' %s values for %s segments"
                    .formatted(item.heading(), item.values().size(), segments.size()));
        }
        for (int part = 0; part < segments.size(); part++) {
            double amount = item.values().at(part);
            if (!Double.isFinite(amount) || amount < -ReplayedPlan.TOLERANCE) {
                return Optional.of("sets '" + item.heading() + "' to " + Numbers.brief(amount));
            }
            slot.add(mean, step, segments.get(part).share() * amount);
            if (segments.size() > 1) {
                slot.add(bySegment.get(part), step, amount);
            }
        }
        return Optional.empty();
    }

    Plan mean() {
        return mean;
    }

    Plan inSegment(int part) {
        return bySegment.get(part);
    }

    boolean drains(int reservoir, int step) {
        return IntStream.range(0, network.ways().size())
                .anyMatch(way ->
                        network.ways().from(way) == reservoir && mean.flows()[way][step] > ReplayedPlan.TOLERANCE);
    }
}
