package io.headrace.simulation.run;

import io.headrace.api.fault.Numbers;
import io.headrace.api.plan.Quantity;
import io.headrace.api.plan.Schedule;
import io.headrace.api.policy.Decision;
import io.headrace.api.policy.Segment;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.replay.DecisionSlots;
import io.headrace.hydraulics.replay.PartTimeLoadings;
import io.headrace.hydraulics.replay.Plan;
import io.headrace.hydraulics.replay.ReplayedPlan;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** A policy's decisions along one path, as a plan for each segment and one for their mean. */
final class DecidedFlows {
    private final PlanningProblem network;
    private final List<Segment> segments;
    private final List<Plan> bySegment;
    private final List<PartTimeLoadings> loadingsBySegment;
    private final Plan mean;
    private final PartTimeLoadings loadings = new PartTimeLoadings();
    private final DecisionSlots slots;

    DecidedFlows(PlanningProblem network, List<Segment> segments) {
        this.network = network;
        this.segments = segments;
        mean = Plan.idle(network);
        bySegment = segments.size() == 1
                ? List.of(mean)
                : segments.stream().map(segment -> Plan.idle(network)).toList();
        loadingsBySegment = segments.size() == 1
                ? List.of(loadings)
                : segments.stream().map(segment -> new PartTimeLoadings()).toList();
        slots = new DecisionSlots(network).withReleases();
    }

    /** The plant with units whose whole discharge an item sets, if it does. */
    OptionalInt plantOf(Schedule.Item item) {
        return item.quantity() == Quantity.DISCHARGE && slots.of(item).isEmpty()
                ? withUnits(item.object())
                : OptionalInt.empty();
    }

    private OptionalInt withUnits(String name) {
        return IntStream.range(0, network.plants())
                .filter(plant -> network.plant(plant).name().equals(name)
                        && network.powerhouse(plant).isPresent())
                .findFirst();
    }

    /** Notes one item of a decision, or says what is wrong with it. A plant's discharge goes to none of its units yet. */
    Optional<String> enter(Schedule.Item item, int step) {
        DecisionSlots.Slot slot = slots.of(item).orElse(null);
        if (slot == null && plantOf(item).isEmpty()) {
            return Optional.of("sets '" + item.heading() + "', which is not a decision of this watercourse,");
        }
        if (slot != null && slot.followsLevels()) {
            return Optional.of("sets '" + item.heading() + "', which follows from the levels and the other flows,");
        }
        if (!item.values().isConstant() && item.values().size() != segments.size()) {
            return Optional.of("gives '%s' %s values for %s segments"
                    .formatted(item.heading(), item.values().size(), segments.size()));
        }
        for (int part = 0; part < segments.size(); part++) {
            double amount = item.values().at(part);
            if (!Double.isFinite(amount) || (amount < -ReplayedPlan.TOLERANCE && (slot == null || !slot.isSigned()))) {
                return Optional.of("sets '" + item.heading() + "' to " + Numbers.brief(amount));
            }
            if (slot == null) {
                addFlow(network.ways().ofPlant(plantOf(item).orElseThrow()), step, part, amount);
            } else {
                add(slot, step, part, amount);
            }
        }
        return Optional.empty();
    }

    /** The same for a loading. */
    Optional<String> enter(Decision.Loading loading, int step) {
        int plant = withUnits(loading.plant()).orElse(-1);
        if (plant < 0) {
            return Optional.of("loads the units of '" + loading.plant() + "', which is no plant with units,");
        }
        if (!allowsPartTime(plant, step)) {
            return Optional.of(
                    "runs the units of '" + loading.plant() + "' for a part of the time, which is too short for that,");
        }
        if (loading.segment() < 0
                || loading.segment() >= segments.size()
                || loading.flows().size() != network.plant(plant).units().size()
                || !(loading.share() >= 0
                        && loading.share() <= timeLeft(plant, step, loading.segment()) + ReplayedPlan.TOLERANCE)
                || !loading.flows().stream().allMatch(flow -> flow >= 0 && Double.isFinite(flow))) {
            return Optional.of(
                    "gives '" + loading.plant() + "' a loading that does not fit its units, the segments or the time");
        }
        addLoading(
                plant,
                step,
                loading.segment(),
                new PartTimeLoadings.Loading(loading.share(), loading.flows().toArray()));
        return Optional.empty();
    }

    boolean allowsPartTime(int plant, int step) {
        return PartTimeLoadings.isAllowed(network.plant(plant), network.hours(step), segments.size());
    }

    private double timeLeft(int plant, int step, int part) {
        return 1
                - loadingsBySegment.get(part).at(plant, step).stream()
                        .mapToDouble(PartTimeLoadings.Loading::share)
                        .sum();
    }

    private void add(DecisionSlots.Slot slot, int step, int part, double amount) {
        slot.add(mean, step, segments.get(part).share() * amount);
        if (segments.size() > 1) {
            slot.add(bySegment.get(part), step, amount);
        }
    }

    void addFlow(int way, int step, int part, double flow) {
        add(new DecisionSlots.Slot("", Quantity.FLOW, false, plan -> plan.flows()[way]), step, part, flow);
    }

    /** Adds to the mean flows, and where units may run for parts of the step, also notes the loading itself. */
    void addLoading(int plant, int step, int part, PartTimeLoadings.Loading loading) {
        for (int unit = 0; unit < loading.flows().length; unit++) {
            int way = network.plant(plant).units().get(unit).pump()
                    ? network.ways().ofLift(plant)
                    : network.ways().ofPlant(plant);
            add(
                    new DecisionSlots.Slot("", Quantity.FLOW, false, plan -> plan.flows()[way], plant, unit),
                    step,
                    part,
                    loading.share() * loading.flows()[unit]);
        }
        if (allowsPartTime(plant, step)) {
            note(plant, step, part, loading);
        }
    }

    private void note(int plant, int step, int part, PartTimeLoadings.Loading loading) {
        loadingsBySegment.get(part).add(plant, step, loading);
        if (segments.size() > 1) {
            loadings.add(
                    plant,
                    step,
                    new PartTimeLoadings.Loading(segments.get(part).share() * loading.share(), loading.flows()));
        }
    }

    /** Fills the time that a step's loadings leave, or says why they do not go with its items. */
    Optional<String> close(int step) {
        for (int plant = 0; plant < network.plants(); plant++) {
            for (int part = 0; network.powerhouse(plant).isPresent() && part < segments.size(); part++) {
                List<PartTimeLoadings.Loading> given =
                        loadingsBySegment.get(part).at(plant, step);
                double[] flows = bySegment.get(part).unitFlows()[plant][step];
                double left = timeLeft(plant, step, part);
                if (given.isEmpty()) {
                    if (segments.size() > 1) {
                        note(plant, step, part, new PartTimeLoadings.Loading(1, flows));
                    }
                } else if (Arrays.stream(flows).sum()
                                - given.stream()
                                        .mapToDouble(loading -> loading.share()
                                                * Arrays.stream(loading.flows()).sum())
                                        .sum()
                        > ReplayedPlan.TOLERANCE) {
                    return Optional.of(
                            "gives the units of '" + network.plant(plant).name() + "' both flows and loadings");
                } else if (left > ReplayedPlan.TOLERANCE) {
                    note(plant, step, part, new PartTimeLoadings.Loading(left, new double[flows.length]));
                }
            }
        }
        return Optional.empty();
    }

    Plan mean() {
        return mean;
    }

    /** Those of all segments, as shares of the step. */
    PartTimeLoadings loadings() {
        return loadings;
    }

    Plan inSegment(int part) {
        return bySegment.get(part);
    }

    PartTimeLoadings loadingsIn(int part) {
        return loadingsBySegment.get(part);
    }

    boolean drains(int reservoir, int step) {
        return IntStream.range(0, network.ways().size())
                .anyMatch(way ->
                        network.ways().from(way) == reservoir && mean.flows()[way][step] > ReplayedPlan.TOLERANCE);
    }
}
