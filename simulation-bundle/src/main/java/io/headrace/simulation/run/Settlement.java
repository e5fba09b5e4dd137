package io.headrace.simulation.run;

import io.headrace.api.fault.Breach;
import io.headrace.api.model.Limit;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Unit;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Dimension;
import io.headrace.api.plan.EndValue;
import io.headrace.api.plan.Quantity;
import io.headrace.api.plan.Schedule;
import io.headrace.api.policy.Segment;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import io.headrace.hydraulics.network.NodeSeries;
import io.headrace.hydraulics.network.NonAnticipativity;
import io.headrace.hydraulics.network.OperatingRule;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.Waterways;
import io.headrace.hydraulics.replay.Account;
import io.headrace.hydraulics.replay.HydraulicState;
import io.headrace.hydraulics.replay.Replay;
import io.headrace.hydraulics.replay.ReplayedPlan;
import io.headrace.hydraulics.replay.RuleAudit;
import io.headrace.hydraulics.replay.SoftBreach;
import io.headrace.hydraulics.replay.Violation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The money and the limits of a finished run, by the same replay that checks a schedule. Money is linear in time, so
 * each segment is replayed as if it lasted all along, and counts by its share. Volumes, ramps and starts come from the mean flows.
 */
final class Settlement {
    /** Limits on volumes and levels hold for the step as a whole, and not for each segment. */
    private static final Set<Dimension> OF_THE_STEP = Set.of(Dimension.VOLUME, Dimension.LEVEL);

    private static final EndValue WORTHLESS = new EndValue.PerReservoir(Map.of());

    private final PolicyRun policyRun;
    private final PlanningProblem network;
    private final TimeGrid time;
    private final ReplayedPlan whole;
    private final List<ReplayedPlan> parts;

    Settlement(PolicyRun policyRun) {
        this.policyRun = policyRun;
        network = policyRun.network();
        time = network.time();
        DecidedFlows flows = policyRun.flows();
        whole = Replay.of(network, HydraulicState.of(network, flows.mean(), flows.loadings()));
        parts = policyRun.segments().size() == 1
                ? List.of(whole)
                : IntStream.range(0, policyRun.segments().size())
                        .mapToObj(part -> {
                            PlanningProblem segment =
                                    during(policyRun.segments().get(part));
                            return Replay.of(
                                    segment,
                                    whole.waters().inSegment(segment, flows.inSegment(part), flows.loadingsIn(part)));
                        })
                        .toList();
    }

    /** One path, with no end value, since that is the judge's to give. */
    static PlanningProblem network(TimeGrid time, Watercourse watercourse, ScenarioTree path) {
        return new PlanningProblem(time, watercourse, path, WORTHLESS, NonAnticipativity.perNode(path));
    }

    private PlanningProblem during(Segment segment) {
        NodeSeries forecast = network.forecast();
        Watercourse watercourse = network.watercourse();
        Map<Variable, IntToDoubleFunction> series = new LinkedHashMap<>();
        IntStream.range(0, watercourse.areas().size()).forEach(area -> {
            String name = watercourse.areas().get(area).name();
            series.put(
                    new Variable(Variable.Kind.LOAD, name), step -> segment.loadFactor() * forecast.load(area, step));
            if (forecast.trades(area)) {
                series.put(
                        new Variable(Variable.Kind.PRICE, name), step -> segment.priceAt(forecast.price(area, step)));
            }
        });
        IntStream.range(0, watercourse.pumps().size())
                .filter(forecast::buysDirectly)
                .forEach(pump -> series.put(
                        Variable.pumpPrice(watercourse.pumps().get(pump).name()),
                        step -> segment.priceAt(forecast.pumpPrice(pump, step))));
        watercourse.renewables().stream()
                .map(unit -> Variable.available(unit.name()))
                .forEach(variable -> series.put(variable, step -> forecast.valueOf(variable, step)));
        IntStream.range(
                        0,
                        network.basins().all().isEmpty()
                                        && watercourse.limits().stream().noneMatch(Limit::orInflow)
                                ? 0
                                : network.reservoirs())
                .forEach(reservoir -> series.put(
                        Variable.inflow(network.reservoir(reservoir).name()),
                        step -> forecast.inflow(reservoir, step)));
        List<Series> values = series.values().stream()
                .map(value -> Series.generate(time.steps(), value))
                .toList();
        return network(
                time,
                withLimits(false),
                ScenarioTree.ofOnePath("segment", time.steps(), List.copyOf(series.keySet()), values));
    }

    /** With only the ramps and the limits on stored water, or only the other rules. */
    private Watercourse withLimits(boolean ofTheStep) {
        Watercourse all = network.watercourse();
        return all.toBuilder()
                .limits(all.limits().stream()
                        .filter(limit ->
                                (limit.bound().isRamp() || OF_THE_STEP.contains(OperatingRule.dimensionOf(limit)))
                                        == ofTheStep)
                        .toList())
                .reserves(ofTheStep ? List.of() : all.reserves())
                .build();
    }

    /** What each step as a whole is charged, less what its segments were for starts and stops. */
    private Series chargesOfTheSteps() {
        if (parts.size() == 1) {
            return Series.ZERO;
        }
        Watercourse stored = withLimits(true);
        Optional<ReplayedPlan> limits = stored.limits().isEmpty()
                ? Optional.empty()
                : Optional.of(Replay.of(network(time, stored, network.tree()), whole.waters()));
        return Series.generate(
                time.steps(),
                step -> cost(whole, step, Account.STARTS, Account.STOPS)
                        - overSegments(part -> cost(part, step, Account.STARTS, Account.STOPS))
                        + limits.map(own -> cost(own, step, Account.FEES, Account.PENALTIES))
                                .orElse(0.0));
    }

    private static double cost(ReplayedPlan outcome, int step, Account... accounts) {
        return -Arrays.stream(accounts)
                .mapToDouble(account -> Objects.requireNonNull(outcome.money().get(account))[step])
                .sum();
    }

    /** The ramps on flows and powers that the means of steps in segments miss. */
    private RuleAudit rampsOverSegments() {
        RuleAudit audit = new RuleAudit(network, whole.waters());
        network.rules().stream()
                .filter(rule -> parts.size() > 1
                        && rule.isRamp()
                        && !OF_THE_STEP.contains(OperatingRule.dimensionOf(rule.limit())))
                .forEach(audit::limit);
        return audit;
    }

    private static Stream<Violation> hardAndSoft(ReplayedPlan outcome) {
        return Stream.concat(
                outcome.violations().stream(), outcome.penalties().stream().map(SoftBreach::violation));
    }

    private static boolean isOfTheStep(Violation violation) {
        return OF_THE_STEP.contains(violation.dimension());
    }

    PathResult result(double endValue, boolean withSchedule, BudgetPeriods periods) {
        Series charges = chargesOfTheSteps();
        int[] markets = IntStream.range(0, network.watercourse().areas().size())
                .filter(network.forecast()::trades)
                .toArray();
        return new PathResult(
                overSegments(outcome -> outcome.total(0)) - charges.stream().sum(),
                endValue,
                overSegments(outcome -> production(outcome, area -> true, false)),
                Series.generate(
                        markets.length,
                        market -> overSegments(outcome -> production(outcome, area -> area == markets[market], false))),
                overSegments(outcome -> production(outcome, network.forecast()::trades, true)),
                Series.generate(
                        markets.length,
                        market -> overTime(step -> network.forecast().price(markets[market], step))
                                / time.hoursBefore(time.steps())),
                IntStream.range(0, network.reservoirs())
                        .mapToDouble(reservoir -> TimeGrid.MM3_PER_M3S_HOUR
                                * overTime(step ->
                                        whole.plan().flows()[network.ways().ofSpill(reservoir)][step]))
                        .sum(),
                Series.generate(network.reservoirs(), this::spillBelowCrest),
                IntStream.range(0, network.reservoirs())
                        .mapToObj(reservoir -> Series.generate(
                                time.steps() + 1,
                                edge -> edge == 0
                                        ? network.reservoir(reservoir).startVolume()
                                        : whole.volumes()[reservoir][edge - 1]))
                        .toList(),
                missed(),
                shortfall(),
                withSchedule ? schedule() : Map.of(),
                PathAccounts.of(whole, parts, policyRun.segments(), charges, periods));
    }

    private double spillBelowCrest(int reservoir) {
        double most = 0;
        for (int step = 0; step < time.steps(); step++) {
            if (whole.waters().spillBelowCrest(reservoir, step) > 0) {
                most = Math.max(most, whole.plan().flows()[network.ways().ofSpill(reservoir)][step]);
            }
        }
        return most;
    }

    private double overSegments(ToDoubleFunction<ReplayedPlan> amount) {
        double sum = 0;
        for (int part = 0; part < parts.size(); part++) {
            sum += policyRun.segments().get(part).share() * amount.applyAsDouble(parts.get(part));
        }
        return sum;
    }

    private double overTime(IntToDoubleFunction rate) {
        double sum = 0;
        for (int step = 0; step < time.steps(); step++) {
            sum += time.hours(step) * rate.applyAsDouble(step);
        }
        return sum;
    }

    private double production(ReplayedPlan outcome, IntPredicate areas, boolean inMoney) {
        NodeSeries forecast = outcome.network().forecast();
        double sum = 0;
        for (int plant = 0; plant < network.plants(); plant++) {
            int area = network.watercourse().areaIndex(network.plant(plant).area());
            double[] power = outcome.powers()[plant];
            if (areas.test(area)) {
                sum += overTime(step -> Math.max(0, power[step]) * (inMoney ? forecast.price(area, step) : 1));
            }
        }
        return sum;
    }

    /** Soft limits have been paid for already. */
    private Shortfall shortfall() {
        Shortfall sum = Shortfall.NONE;
        for (Violation violation : rampsOverSegments().violations()) {
            sum = sum.plus(violation, 1, network);
        }
        for (Violation violation : whole.violations()) {
            sum = isOfTheStep(violation) ? sum.plus(violation, 1, network) : sum;
        }
        for (int part = 0; part < parts.size(); part++) {
            for (Violation violation : parts.get(part).violations()) {
                sum = isOfTheStep(violation)
                        ? sum
                        : sum.plus(violation, policyRun.segments().get(part).share(), network);
            }
        }
        return sum;
    }

    private List<PathResult.MissedLimit> missed() {
        Map<List<String>, List<Breach>> byLimit = new LinkedHashMap<>();
        RuleAudit ramps = rampsOverSegments();
        Stream.of(
                        hardAndSoft(whole).filter(Settlement::isOfTheStep),
                        ramps.violations().stream(),
                        ramps.penalties().stream().map(SoftBreach::violation),
                        parts.stream().flatMap(Settlement::hardAndSoft).filter(violation -> !isOfTheStep(violation)))
                .flatMap(violations -> violations)
                .forEach(violation -> {
                    Breach breach = violation.breach();
                    if (!violation.excusable()) {
                        throw policyRun.fault("breaks a rule at " + breach);
                    }
                    byLimit.computeIfAbsent(List.of(breach.object(), breach.limit()), key -> new ArrayList<>())
                            .add(breach);
                });
        return byLimit.values().stream()
                .map(breaches -> {
                    Breach first = breaches.get(0);
                    return new PathResult.MissedLimit(
                            first.object(),
                            first.limit(),
                            (int) breaches.stream()
                                    .mapToInt(Breach::step)
                                    .distinct()
                                    .count(),
                            breaches.stream().mapToDouble(Breach::amount).max().orElseThrow(),
                            first.unit());
                })
                .toList();
    }

    /** By the headings of a schedule's table, with each flow and power as its mean over the segments. */
    private Map<String, Series> schedule() {
        Watercourse watercourse = network.watercourse();
        Waterways ways = network.ways();
        Map<String, Series> columns = new LinkedHashMap<>();
        IntStream.range(0, network.reservoirs()).forEach(reservoir -> {
            String name = network.reservoir(reservoir).name();
            add(columns, name, Quantity.VOLUME, step -> whole.volumes()[reservoir][step]);
            add(columns, name, Quantity.INFLOW, step -> network.forecast().inflow(reservoir, step));
            add(columns, name, Quantity.SPILL, flow(ways.ofSpill(reservoir)));
        });
        IntStream.range(0, network.plants()).forEach(plant -> {
            add(columns, network.plant(plant).name(), Quantity.DISCHARGE, flow(ways.ofPlant(plant)));
            add(
                    columns,
                    network.plant(plant).name(),
                    Quantity.POWER,
                    step -> overSegments(outcome -> outcome.powers()[plant][step]));
            List<Unit> units = network.plant(plant).units();
            IntStream.range(0, units.size())
                    .forEach(unit -> add(
                            columns,
                            units.get(unit).name(),
                            units.get(unit).pump() ? Quantity.FLOW : Quantity.DISCHARGE,
                            step -> whole.plan().unitFlows()[plant][step][unit]));
        });
        IntStream.range(ways.pointOfRiver(0), ways.points())
                .forEach(river -> add(columns, ways.name(river), Quantity.FLOW, flow(ways.ofSpill(river))));
        IntStream.range(0, watercourse.tunnels().size())
                .forEach(tunnel -> add(
                        columns, watercourse.tunnels().get(tunnel).name(), Quantity.FLOW, flow(ways.ofTunnel(tunnel))));
        IntStream.range(0, watercourse.gates().size())
                .forEach(gate ->
                        add(columns, watercourse.gates().get(gate).name(), Quantity.FLOW, flow(ways.ofGate(gate))));
        IntStream.range(0, watercourse.pumps().size())
                .forEach(pump ->
                        add(columns, watercourse.pumps().get(pump).name(), Quantity.FLOW, flow(ways.ofPump(pump))));
        IntStream.range(0, watercourse.contracts().size())
                .forEach(contract ->
                        add(columns, watercourse.contracts().get(contract).name(), Quantity.TRADE, step -> whole.plan()
                                .trades()[contract][step]));
        IntStream.range(0, watercourse.areas().size())
                .filter(network.forecast()::trades)
                .forEach(area ->
                        add(columns, watercourse.areas().get(area).name(), Quantity.PRICE, step -> network.forecast()
                                .price(area, step)));
        return columns;
    }

    private IntToDoubleFunction flow(int way) {
        return step -> whole.plan().flows()[way][step];
    }

    private void add(Map<String, Series> columns, String object, Quantity quantity, IntToDoubleFunction values) {
        Schedule.Item item = new Schedule.Item(object, quantity, Series.generate(time.steps(), values));
        columns.put(item.heading(), item.values());
    }
}
