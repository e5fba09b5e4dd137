package io.headrace.hydraulics.network;

import io.headrace.api.fault.Breach;
import io.headrace.api.model.Curve;
import io.headrace.api.model.Limit;
import io.headrace.api.model.Plant;
import io.headrace.api.model.Reservoir;
import io.headrace.api.model.Station;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Unit;
import io.headrace.api.model.Watercourse;
import io.headrace.api.plan.EndValue;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.hydraulics.physics.Powerhouse;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One planning problem. Objects are known by their position in the watercourse's lists. */
public final class PlanningProblem {
    /** A junction's state is its pressure, where a reservoir's is its volume. */
    private static final Curve PRESSURE = Curve.through(-1e4, -1e4, 1e4, 1e4);

    private final TimeGrid time;
    private final Watercourse watercourse;
    private final ScenarioTree tree;
    private final PathEndValues endValues;
    private final NonAnticipativity decisions;
    private final MeanCvar risk;
    private final ImposedFlows imposed;
    private final Waterways ways;
    private final NodeSeries forecast;
    private final List<Optional<Powerhouse>> powerhouses;
    private final List<List<Powerhouse>> inSteps;
    private final TunnelSystems basins;
    private final List<OperatingRule> rules;
    private final List<AccumulatedRule> totals;
    private final ReserveRules reserves;

    public PlanningProblem(
            TimeGrid time, Watercourse watercourse, ScenarioTree tree, EndValue endValue, NonAnticipativity decisions) {
        this(time, watercourse, tree, endValue, decisions, MeanCvar.NEUTRAL, ImposedFlows.NOTHING);
    }

    /** Flows may be imposed only on steps that have one decision. */
    public PlanningProblem(
            TimeGrid time,
            Watercourse watercourse,
            ScenarioTree tree,
            EndValue endValue,
            NonAnticipativity decisions,
            MeanCvar risk,
            ImposedFlows imposed) {
        this(time, watercourse, tree, PathEndValues.of(endValue), decisions, risk, imposed);
    }

    /** With an end value that may differ from path to path. */
    public PlanningProblem(
            TimeGrid time,
            Watercourse watercourse,
            ScenarioTree tree,
            PathEndValues endValues,
            NonAnticipativity decisions,
            MeanCvar risk,
            ImposedFlows imposed) {
        if (imposed.steps() > decisions.sharedSteps()) {
            throw new IllegalArgumentException(
                    "Flows are imposed on " + imposed.steps() + " steps, not all of which are shared");
        }
        if (tree.steps() != time.steps()) {
            throw new IllegalArgumentException("The tree has " + tree.steps() + " steps, and the grid " + time.steps());
        }
        this.time = time;
        this.watercourse = watercourse;
        this.tree = tree;
        this.endValues = endValues;
        this.decisions = decisions;
        this.risk = risk;
        this.imposed = imposed;
        ways = new Waterways(time, tree, watercourse);
        forecast = new NodeSeries(watercourse, tree);
        basins = new TunnelSystems(watercourse, ways);
        rules = watercourse.limits().stream()
                .map(limit -> OperatingRule.of(limit, watercourse, ways))
                .toList();
        totals = watercourse.totals().stream()
                .map(total -> AccumulatedRule.of(total, watercourse, ways))
                .toList();
        reserves = new ReserveRules(time, tree, watercourse);
        powerhouses = IntStream.range(0, watercourse.plants().size())
                .mapToObj(this::buildPowerhouse)
                .toList();
        inSteps = powerhouses.stream()
                .map(built -> built.map(house -> house.inSteps(time.steps())).orElse(List.of()))
                .toList();
    }

    /** The problem in which the study's own series hold. */
    public static PlanningProblem deterministic(TimeGrid time, Watercourse watercourse, EndValue endValue) {
        return certain(time, watercourse, ScenarioTree.deterministic(time.steps()), PathEndValues.of(endValue));
    }

    /** The problem of one path. */
    public static PlanningProblem certain(
            TimeGrid time, Watercourse watercourse, ScenarioTree path, PathEndValues endValues) {
        return new PlanningProblem(
                time,
                watercourse,
                path,
                endValues,
                NonAnticipativity.perNode(path),
                MeanCvar.NEUTRAL,
                ImposedFlows.NOTHING);
    }

    /** The same problem for another watercourse. */
    public PlanningProblem with(Watercourse other) {
        return new PlanningProblem(time, other, tree, endValues, decisions, risk, imposed);
    }

    private Optional<Powerhouse> buildPowerhouse(int plant) {
        if (!(plant(plant).generation() instanceof Station station)) {
            return Optional.empty();
        }
        int upper = ways.from(ways.ofPlant(plant));
        int lower = ways.to(ways.ofPlant(plant));
        return Optional.of(new Powerhouse(
                station,
                ways.isJunction(upper) ? PRESSURE : basins.requiredLevels(upper),
                ways.isJunction(lower)
                        ? PRESSURE
                        : ways.isReservoir(lower) ? basins.levels(lower).orElse(null) : null,
                unit -> rulesOn(plant, unit)));
    }

    /** The limits, totals and reserves that a unit counts in, as a value that is equal for units that count alike. */
    public List<Object> rulesOn(int plant, int unit) {
        List<OperatingRule> sums = sums();
        List<Object> found = new ArrayList<>();
        IntStream.range(0, sums.size())
                .filter(index -> sums.get(index).counts(plant, unit))
                .forEach(found::add);
        found.addAll(reserves.termsOf(plant, unit));
        if (!plant(plant).units().get(unit).zones().isEmpty()) {
            // Two such units may do best in unlike zones.
            found.add(plant(plant).units().get(unit).name());
        }
        return found;
    }

    /** All that limits, fees and totals are on. */
    public List<OperatingRule> sums() {
        return Stream.concat(rules.stream(), totals.stream().map(AccumulatedRule::rate))
                .toList();
    }

    public List<AccumulatedRule> totals() {
        return totals;
    }

    /** Whether some rule tells a plant's turbines apart, or its pumps. */
    public boolean singlesOutUnits(int plant) {
        List<Unit> units = plant(plant).units();
        return Stream.of(true, false)
                .anyMatch(pumps -> IntStream.range(0, units.size())
                                .filter(unit -> units.get(unit).pump() == pumps)
                                .mapToObj(unit -> rulesOn(plant, unit))
                                .distinct()
                                .count()
                        > 1);
    }

    /** The parts in which flows follow levels. */
    public TunnelSystems basins() {
        return basins;
    }

    /** The watercourse's limits, in their order, with their objects found. */
    public List<OperatingRule> rules() {
        return rules;
    }

    /** The watercourse's reserves, in their order, with their units found. */
    public List<ReserveObligation> obligations() {
        return reserves.obligations();
    }

    public ReserveRules reserves() {
        return reserves;
    }

    /** Whether one linear or mixed-integer program states the problem exactly. */
    public boolean isExact() {
        return !hasUnits()
                && basins.all().isEmpty()
                && watercourse.limits().stream().allMatch(Limit::isLinear);
    }

    /** The local m3/s that reach a point. */
    public double inflow(int point, int node) {
        if (ways.isReservoir(point)) {
            return forecast.inflow(point, node);
        }
        return (ways.isRiver(point)
                        ? watercourse.rivers().get(point - ways.pointOfRiver(0)).inflow()
                        : ways.junction(point).inflow())
                .at(stepOf(node));
    }

    /** The m3/s of a point's inflow that its intake has no room for. */
    public double turnedAway(int point, int node) {
        return ways.isJunction(point)
                ? Math.max(
                        0,
                        inflow(point, node) - ways.junction(point).maxInflow().at(stepOf(node)))
                : 0;
    }

    /** Money per Mm3 that a point spills. */
    public double spillCost(int point) {
        return ways.isReservoir(point)
                ? reservoir(point).spillCost()
                : ways.isJunction(point) ? ways.junction(point).spillCost() : 0;
    }

    public TimeGrid time() {
        return time;
    }

    public Watercourse watercourse() {
        return watercourse;
    }

    public ScenarioTree tree() {
        return tree;
    }

    /** The end value, unless {@link #endValues} has one for each state. */
    public EndValue endValue() {
        return endValues.common();
    }

    public PathEndValues endValues() {
        return endValues;
    }

    /** What each part of the {@link #endValues} counts for after a node of the last step. */
    public double[] endWeights(int leaf) {
        return endValues.weights(time, watercourse, tree.variables(), tree.scenario(tree.scenarioAt(leaf)));
    }

    /** Which nodes must act alike. */
    public NonAnticipativity decisions() {
        return decisions;
    }

    public MeanCvar risk() {
        return risk;
    }

    public ImposedFlows imposed() {
        return imposed;
    }

    /** The numbers of the waterways, by which plans and programs know their flows. */
    public Waterways ways() {
        return ways;
    }

    /** The prices, inflows and loads at each node. */
    public NodeSeries forecast() {
        return forecast;
    }

    /** The number of nodes. With one path, a node is a step. */
    public int nodes() {
        return tree.nodeCount();
    }

    public int stepOf(int node) {
        return tree.stepOf(node);
    }

    /** The length of a node's step. */
    public double hours(int node) {
        return time.hours(stepOf(node));
    }

    /** The Mm3 that 1 m3/s moves at a node. */
    public double volumePerFlow(int node) {
        return time.volumePerFlow(stepOf(node));
    }

    /** Whether a node lies in the last step. */
    public boolean isLeaf(int node) {
        return stepOf(node) == time.steps() - 1;
    }

    /** The number of reservoirs. */
    public int reservoirs() {
        return watercourse.reservoirs().size();
    }

    public Reservoir reservoir(int index) {
        return watercourse.reservoirs().get(index);
    }

    /** The number of plants. */
    public int plants() {
        return watercourse.plants().size();
    }

    public Plant plant(int index) {
        return watercourse.plants().get(index);
    }

    /** The physics of a plant with units. */
    public Optional<Powerhouse> powerhouse(int plant) {
        return powerhouses.get(plant);
    }

    /** The physics of a plant with units, with the outages and limits of a node's step. */
    public Powerhouse powerhouse(int plant, int node) {
        return inSteps.get(plant).isEmpty()
                ? powerhouse(plant).orElseThrow()
                : inSteps.get(plant).get(stepOf(node));
    }

    /** Whether a waterway's flow is the sum of some units'. */
    public boolean isByUnits(int way) {
        return way < plants()
                ? powerhouse(way).isPresent()
                : way >= ways.ofTunnel(0) && IntStream.range(0, plants()).anyMatch(plant -> ways.ofLift(plant) == way);
    }

    public boolean hasUnits() {
        return powerhouses.stream().anyMatch(Optional::isPresent);
    }

    /** The most MW that an area may sell at a node. */
    public double maxSale(int area, int node) {
        return forecast.trades(area) ? watercourse.areas().get(area).maxSale().at(stepOf(node)) : 0;
    }

    /** The most MW that an area may buy at a node. */
    public double maxBuy(int area, int node) {
        return forecast.trades(area) ? watercourse.areas().get(area).maxBuy().at(stepOf(node)) : 0;
    }

    /** Money per MWh bought in an area that trades. */
    public double buyPrice(int area, int node) {
        return forecast.price(area, node)
                + watercourse.areas().get(area).buySpread().at(stepOf(node));
    }

    /** The MW that an area has sold already, or NaN if it trades freely at a node or not at all. */
    public double position(int area, int node) {
        return forecast.trades(area) ? watercourse.areas().get(area).positionAt(stepOf(node)) : Double.NaN;
    }

    /** A reservoir's Mm3 at the start of a node, given those at the end of each, by reservoir and node. */
    public double volumeBefore(int reservoir, int node, double[][] volumes) {
        int parent = tree.parentOf(node);
        return parent == ScenarioTree.NO_NODE ? reservoir(reservoir).startVolume() : volumes[reservoir][parent];
    }

    /** The gross head of a plant with units between reservoirs, which the levels at the start of the node set. */
    public double grossHead(int plant, int node, double[][] volumes) {
        int way = ways.ofPlant(plant);
        double lower = ways.isReservoir(ways.to(way)) ? volumeBefore(ways.to(way), node, volumes) : 0;
        return powerhouse(plant).orElseThrow().grossHead(volumeBefore(ways.from(way), node, volumes), lower);
    }

    /** A limit missed at a node. On a tree it also names a path through that node. */
    public Breach breach(String kind, String name, String limit, int node, double amount, String unit) {
        String path = tree.scenarioCount() > 1
                ? " on path '" + tree.scenario(tree.scenarioAt(node)).name() + "'"
                : "";
        return new Breach(
                kind + " '" + name + "'" + path, limit, stepOf(node), time.startOf(stepOf(node)), amount, unit);
    }
}
