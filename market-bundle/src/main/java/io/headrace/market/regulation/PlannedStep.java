package io.headrace.market.regulation;

import io.headrace.api.model.Reserve;
import io.headrace.api.model.Reservoir;
import io.headrace.api.model.Series;
import io.headrace.api.model.SteppedValue;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Total;
import io.headrace.api.model.Unit;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Dimension;
import io.headrace.api.plan.EndValue;
import io.headrace.api.plan.Quantity;
import io.headrace.api.plan.Schedule;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.hydraulics.dispatch.PlantRange;
import io.headrace.hydraulics.network.OperatingRule;
import io.headrace.hydraulics.network.PathEndValues;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.Waterways;
import io.headrace.hydraulics.physics.Powerhouse;
import io.headrace.hydraulics.replay.Account;
import io.headrace.hydraulics.replay.Plan;
import io.headrace.hydraulics.replay.Replay;
import io.headrace.hydraulics.replay.ReplayedPlan;
import io.headrace.hydraulics.replay.ReserveAllocation;
import io.headrace.hydraulics.replay.RuleAudit;
import io.headrace.hydraulics.replay.Violation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One step of a plan as a problem of its own, in which a plant can be tried at other flows on the true physics. Not thread-safe. */
final class PlannedStep {
    /** What power is sold for is no cost of making it, and switches are charged with their neighbours in time. */
    private static final Set<Account> LEFT_OUT = Set.of(
            Account.SALES, Account.PURCHASES, Account.IMBALANCE, Account.RESERVE_SALES, Account.STARTS, Account.STOPS);

    private final ReplayedPlan whole;
    private final int step;
    private final PlanningProblem network;
    private final ReplayedPlan planned;

    /**
     * A plant at other flows.
     *
     * @param flows m3/s through each unit, or the one discharge of a plant with a curve
     * @param power the MW that all plants make more
     * @param cost money per hour
     */
    record Change(double[] flows, double power, double cost) {}

    /** Takes the replayed plan as a schedule too, with its water values. */
    PlannedStep(ReplayedPlan whole, Schedule schedule, ReserveAllocation held, int step) {
        this.whole = whole;
        this.step = step;
        PlanningProblem all = whole.network();
        Watercourse part = all.watercourse().withSeries(series -> Series.constant(series.at(step)));
        part = step == 0 ? part : part.startingFrom(schedule.stateAfter(all.watercourse(), 0, step));
        List<Total> totals = part.totals();
        // The water values hold the price of stored water already.
        part = part.toBuilder()
                .reservoirs(part.reservoirs().stream()
                        .map(lake -> step + 1 == all.time().steps()
                                ? lake
                                : lake.toBuilder().minEndVolume(0).build())
                        .toList())
                .limits(part.limits().stream()
                        .map(limit -> limit.price() != null
                                        && limit.terms().get(0).measure().isStoredWater()
                                ? limit.toBuilder().price(Series.ZERO).build()
                                : limit)
                        .toList())
                .reserves(pinned(all, part.reserves(), held, step))
                .totals(IntStream.range(0, totals.size())
                        .mapToObj(index ->
                                narrowed(all.watercourse().totals().get(index), totals.get(index), schedule, step))
                        .toList())
                .build();
        ScenarioTree tree = all.tree();
        network = PlanningProblem.certain(
                new TimeGrid(all.time().startOf(step), List.of(all.time().length(step)), 1),
                part,
                ScenarioTree.ofOnePath(
                        "",
                        1,
                        tree.variables(),
                        tree.scenario(0).values().stream()
                                .map(values -> Series.constant(values.at(step)))
                                .toList()),
                PathEndValues.of(new EndValue.PerReservoir(part.reservoirs().stream()
                        .collect(Collectors.toMap(
                                Reservoir::name,
                                lake -> SteppedValue.flat(schedule.get(lake.name(), Quantity.WATER_VALUE)
                                        .at(step)))))));
        planned = Replay.of(
                network,
                whole.plan()
                        .mapped(
                                Arrays.stream(whole.plan().unitFlows())
                                        .map(byStep -> new double[][] {byStep[step]})
                                        .toArray(double[][][]::new),
                                byStep -> new double[] {byStep[step]}));
    }

    /** What a step adds to a total stays in it. So a total may move only as far as the tightest later step has room, also where it is soft. */
    private static Total narrowed(Total whole, Total ofTheStep, Schedule schedule, int step) {
        Series reached = schedule.get(whole.name(), Quantity.of(whole));
        double below = Double.POSITIVE_INFINITY;
        double above = Double.POSITIVE_INFINITY;
        for (int later = step;
                later < schedule.time().steps() && (later == step || !whole.restartsAfter(later - 1));
                later++) {
            below = Math.min(below, reached.at(later) - whole.min().at(later));
            above = Math.min(above, whole.max().at(later) - reached.at(later));
        }
        return ofTheStep.toBuilder()
                .min(Series.constant(reached.at(step) - Math.max(0, below)))
                .max(Series.constant(reached.at(step) + Math.max(0, above)))
                .penaltyBelow(null)
                .penaltyAbove(null)
                .build();
    }

    /** Each plant keeps its own part of a reserve, or two could offer the same spare headroom. mFRR is what the bids are for. */
    private static List<Reserve> pinned(
            PlanningProblem all, List<Reserve> ofTheStep, ReserveAllocation held, int step) {
        List<Reserve> pinned = new ArrayList<>();
        for (Reserve reserve : ofTheStep) {
            for (int index = 0; reserve.kind() != Reserve.Kind.RR && index < all.plants(); index++) {
                int plant = index;
                List<Unit> units = all.plant(plant).units();
                double part = IntStream.range(0, units.size())
                        .mapToDouble(unit ->
                                held.heldBy(plant, unit, other -> other.name().equals(reserve.name()), step))
                        .sum();
                if (part > ReplayedPlan.TOLERANCE) {

                    pinned.add(reserve.toBuilder()
                            .name(reserve.name() + " in " + all.plant(plant).name())
                            .units(units.stream()
                                    .map(Unit::name)
                                    .filter(reserve.units()::contains)
                                    .toList())
                            .obligation(Series.constant(part))
                            .penalty(null)
                            .minPerUnit(Map.of())
                            .sale(null)
                            .build());
                }
            }
        }
        return pinned;
    }

    Plan plan() {
        return planned.plan();
    }

    /** The plan's own flows, in the form of a {@link Change}. */
    double[] flows(int plant) {
        return network.powerhouse(plant).isPresent()
                ? plan().unitFlows()[plant][0]
                : new double[] {plan().flows()[network.ways().ofPlant(plant)][0]};
    }

    /** What a plant with units can do in this step. */
    PlantRange range(int plant) {
        return new PlantRange(network.powerhouse(plant, 0), planned.waters().headByThroughput(plant, 0));
    }

    /** A plan for this step with other flows in one plant. */
    Plan with(Plan base, int plant, double[] flows) {
        double[][] ways = base.flows().clone();
        double[][][] units = base.unitFlows().clone();
        Waterways numbers = network.ways();
        Optional<Powerhouse> powerhouse = network.powerhouse(plant);
        double throughput = powerhouse.map(house -> house.throughput(flows)).orElse(flows[0]);
        ways[numbers.ofPlant(plant)] = new double[] {Math.max(0, throughput)};
        if (numbers.ofLift(plant) != Waterways.NONE) {
            ways[numbers.ofLift(plant)] = new double[] {Math.max(0, -throughput)};
        }
        if (powerhouse.isPresent()) {
            units[plant] = new double[][] {flows};
        }
        return base.withFlows(ways, units);
    }

    /**
     * Empty if the flows break a hard limit.
     *
     * @param beside a plan in which other plants have gone as far as they offer, and whose limits must hold too
     */
    Optional<Change> tried(int plant, double[] flows, Optional<Plan> beside) {
        ReplayedPlan outcome = Replay.of(network, with(plan(), plant, flows));
        if (!keepsLimits(outcome, plant, true)
                || !beside.map(others -> keepsLimits(Replay.of(network, with(others, plant, flows)), plant, false))
                        .orElse(true)) {
            return Optional.empty();
        }
        double lost = Arrays.stream(Account.values())
                .filter(account -> !LEFT_OUT.contains(account))
                .mapToDouble(account -> account.sign() * (planned.expected(account) - outcome.expected(account)))
                .sum();
        return Optional.of(new Change(
                flows,
                IntStream.range(0, network.plants())
                        .mapToDouble(each -> outcome.powers()[each][0] - planned.powers()[each][0])
                        .sum(),
                lost / network.hours(0)));
    }

    /** Another plant on the same tunnels gets a slightly other head, which its governor makes up for. */
    private boolean keepsLimits(ReplayedPlan outcome, int plant, boolean ofStoredWater) {
        Set<String> others = IntStream.range(0, network.plants())
                .filter(each -> each != plant)
                .boxed()
                .flatMap(each -> network.plant(each).units().stream())
                .map(unit -> "unit '" + unit.name() + "'")
                .collect(Collectors.toSet());
        return outcome.violations().stream()
                        .filter(violation -> ofStoredWater
                                || !Set.of(Dimension.VOLUME, Dimension.LEVEL).contains(violation.dimension()))
                        .map(Violation::breach)
                        .allMatch(breach -> others.contains(breach.object())
                                || planned.breaches().stream()
                                        .anyMatch(known -> known.object().equals(breach.object())
                                                && known.limit().equals(breach.limit())
                                                && breach.amount() <= known.amount()))
                && reachesNextStep(outcome);
    }

    /** Whether the hard ramps allow the way back to the plan. */
    private boolean reachesNextStep(ReplayedPlan outcome) {
        PlanningProblem all = whole.network();
        for (int index = 0; step + 1 < all.time().steps() && index < all.rules().size(); index++) {
            OperatingRule rule = all.rules().get(index);
            if (rule.isRamp()
                    && rule.isHard()
                    && !rule.limit().terms().get(0).measure().isStoredWater()
                    && rule.holds(all, step + 1)) {
                double change = new RuleAudit(all, whole.waters()).sum(rule, step + 1)
                        - new RuleAudit(network, outcome.waters())
                                .sum(network.rules().get(index), 0);
                if (Math.max(rule.lower(all.time(), step + 1) - change, change - rule.upper(all.time(), step + 1))
                        > 2 * ReplayedPlan.TOLERANCE) {
                    return false;
                }
            }
        }
        return true;
    }
}
