package io.headrace.backtest.operation;

import io.headrace.api.fault.Breach;
import io.headrace.api.fault.InfeasibleException;
import io.headrace.api.fault.Numbers;
import io.headrace.api.model.Series;
import io.headrace.api.model.ThermalUnit;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Dimension;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.plan.EndValue;
import io.headrace.api.plan.Quantity;
import io.headrace.api.plan.Schedule;
import io.headrace.api.step.RunContext;
import io.headrace.backtest.period.Remark;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.Waterways;
import io.headrace.hydraulics.replay.Plan;
import io.headrace.hydraulics.replay.Replay;
import io.headrace.hydraulics.replay.ReplayedPlan;
import io.headrace.hydraulics.replay.SoftBreach;
import io.headrace.hydraulics.replay.Violation;
import io.headrace.hydraulics.results.PlanFigures;
import io.headrace.hydraulics.results.TruePhysicsReplayer;
import io.headrace.slp.SearchResult;
import io.headrace.slp.SlpSettings;
import io.headrace.slp.SuccessiveLp;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Does in one window what was intended, or what comes nearest to it. */
public final class ControlRoom {
    /** Missing a setpoint costs so many times the highest price, which no gain in the market makes up for. */
    private static final double SETPOINT_WEIGHT = 1e3;

    /** Missing a hard limit costs so many times as much again. */
    private static final double LIMIT_WEIGHT = 10;

    /** A setpoint that is missed by less than this share of its highest value counts as kept: a governor follows the head. */
    private static final double GOVERNOR_RANGE = 0.01;

    private final PlanningProblem reality;
    private final RunContext context;
    private final Consumer<Remark> remarks;

    public ControlRoom(PlanningProblem reality, RunContext context, Consumer<Remark> remarks) {
        this.reality = reality;
        this.context = context;
        this.remarks = remarks;
    }

    /** Takes a schedule whose first steps are the window's, and the same on all its paths. */
    public ReplayedPlan carryOut(Schedule schedule) {
        int steps = reality.nodes();
        Schedule first = new Schedule(
                reality.time(),
                reality.tree(),
                0,
                schedule.items().stream()
                        .map(item -> new Schedule.Item(
                                item.object(), item.quantity(), Series.generate(steps, step -> item.values()
                                        .at(schedule.tree().nodeOf(0, step)))))
                        .toList());
        ReplayedPlan intended = Replay.of(reality, TruePhysicsReplayer.decisions(reality, first));
        if (intended.isFeasible()
                && reality.watercourse().renewables().isEmpty()
                && !(letsWaterPass(intended.plan()) && leavesItsCourse(intended, first))) {
            return intended;
        }
        List<Setpoint> setpoints = Setpoint.of(reality, intended.plan());
        ReplayedPlan nearest = nearest(setpoints, Optional.of(intended.plan()));
        boolean missed = worstMiss(nearest, setpoints).isPresent();
        intended.violations().stream()
                .filter(violation -> missed || violation.dimension() == Dimension.VOLUME)
                .map(Violation::breach)
                .min(Comparator.comparingInt(Breach::step))
                .ifPresent(breach -> remarks.accept(new Remark(Remark.Kind.IMPOSSIBLE, described(breach))));
        return settled(nearest);
    }

    /** Runs the river so that it makes some power. */
    public ReplayedPlan produce(List<Setpoint> power) {
        ReplayedPlan nearest = nearest(power, Optional.empty());
        worstMiss(nearest, power).ifPresent(text -> remarks.accept(new Remark(Remark.Kind.IMPOSSIBLE, text)));
        return settled(nearest);
    }

    /** Of the first setpoint that is not kept. */
    private static Optional<String> worstMiss(ReplayedPlan nearest, List<Setpoint> setpoints) {
        return setpoints.stream()
                .flatMap(setpoint -> nearest.penalties().stream()
                        .map(SoftBreach::breach)
                        .filter(breach -> breach.object().equals("limit '" + setpoint.limitName() + "'"))
                        .max(Comparator.comparingDouble(Breach::amount))
                        .filter(breach -> breach.amount()
                                > GOVERNOR_RANGE * setpoint.values().stream().reduce(1, Math::max))
                        .map(breach -> "At %s, '%s' misses its %s by %s %s."
                                .formatted(
                                        breach.time().toOffsetDateTime(),
                                        setpoint.object(),
                                        setpoint.measure().key(),
                                        Numbers.brief(breach.amount()),
                                        breach.unit()))
                        .stream())
                .findFirst();
    }

    /** A plain plan on a forecast, for a day on which a strategy has none. It misses hard limits only where it must. */
    public static Schedule standIn(TimeGrid time, Watercourse forecast, EndValue endValue, RunContext context) {
        return search(time, forecast, endValue, Optional.empty(), context).schedule();
    }

    /** Water that was let past the turbines for a forecast's sake should not be if it fails to come. */
    private boolean letsWaterPass(Plan plan) {
        Waterways ways = reality.ways();
        return IntStream.concat(
                        IntStream.range(0, ways.pointOfRiver(0)).map(ways::ofSpill),
                        IntStream.range(0, reality.watercourse().rivers().size())
                                .map(ways::ofRelease))
                .filter(way -> way != Waterways.NONE && !reality.basins().follows(way))
                .anyMatch(way -> Arrays.stream(plan.flows()[way]).anyMatch(flow -> flow > PlanFigures.LEAST_SPILL));
    }

    private boolean leavesItsCourse(ReplayedPlan real, Schedule planned) {
        return IntStream.range(0, reality.reservoirs())
                .anyMatch(lake -> planned.find(reality.reservoir(lake).name(), Quantity.VOLUME)
                        .map(volumes -> IntStream.range(0, reality.nodes())
                                .anyMatch(step -> Math.abs(volumes.at(step) - real.volumes()[lake][step])
                                        > 10 * ReplayedPlan.TOLERANCE))
                        .orElse(false));
    }

    private ReplayedPlan nearest(List<Setpoint> setpoints, Optional<Plan> start) {
        int steps = reality.nodes();
        double weight = SETPOINT_WEIGHT * highestPrice(reality.watercourse());
        // An early miss costs more than a late one, so the river leaves its plan only once it has to.
        Series price = Series.generate(steps, step -> weight * (2 - (double) step / steps));
        Watercourse tracking = reality.watercourse().toBuilder()
                .limits(Stream.concat(
                                reality.watercourse().limits().stream(),
                                setpoints.stream().map(setpoint -> setpoint.asLimit(price)))
                        .toList())
                .build();
        return search(reality.time(), tracking, reality.endValue(), start, context)
                .outcome();
    }

    private ReplayedPlan settled(ReplayedPlan nearest) {
        ReplayedPlan real = Replay.of(reality, nearest.plan());
        real.breaches().stream()
                .collect(Collectors.toMap(
                        breach -> List.of(breach.object(), breach.limit()),
                        breach -> breach,
                        BinaryOperator.maxBy(Comparator.comparingDouble(Breach::amount)),
                        LinkedHashMap::new))
                .values()
                .forEach(worst -> remarks.accept(new Remark(Remark.Kind.BREACH, described(worst))));
        return real;
    }

    private static SearchResult search(
            TimeGrid time, Watercourse river, EndValue endValue, Optional<Plan> start, RunContext context) {
        Function<Watercourse, SearchResult> search = watercourse -> {
            SuccessiveLp method = new SuccessiveLp(
                    PlanningProblem.deterministic(time, watercourse, endValue),
                    SlpSettings.of(Parameters.NONE, watercourse),
                    context,
                    message -> {});
            return start.map(method::runFrom).orElseGet(method::run);
        };
        try {
            return search.apply(river);
        } catch (InfeasibleException e) {
            return search.apply(EasedLimits.of(time, river, LIMIT_WEIGHT * SETPOINT_WEIGHT * highestPrice(river)));
        }
    }

    private static double highestPrice(Watercourse river) {
        return Stream.concat(
                        river.areas().stream().flatMap(area -> Stream.ofNullable(area.price())),
                        river.thermalUnits().stream().map(ThermalUnit::cost))
                .flatMapToDouble(Series::stream)
                .map(Math::abs)
                .reduce(10, Math::max);
    }

    private static String described(Breach breach) {
        return "At %s, %s misses %s by %s %s."
                .formatted(
                        breach.time().toOffsetDateTime(),
                        breach.object(),
                        breach.limit(),
                        Numbers.brief(breach.amount()),
                        breach.unit());
    }
}
