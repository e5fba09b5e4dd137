package io.headrace.hydraulics.network;

import io.headrace.api.fault.Breach;
import io.headrace.api.model.Curve;
import io.headrace.api.model.Plant;
import io.headrace.api.model.Reservoir;
import io.headrace.api.model.Station;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.plan.EndValue;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.hydraulics.physics.Powerhouse;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** One planning problem. Objects are known by their position in the watercourse's lists. */
public final class Network {
    private final TimeGrid time;
    private final Watercourse watercourse;
    private final ScenarioTree tree;
    private final EndValue endValue;
    private final Decisions decisions;
    private final Risk risk;
    private final Imposed imposed;
    private final Waterways ways;
    private final Forecast forecast;
    private final List<Optional<Powerhouse>> powerhouses;

    public Network(TimeGrid time, Watercourse watercourse, ScenarioTree tree, EndValue endValue, Decisions decisions) {
        this(time, watercourse, tree, endValue, decisions, Risk.NEUTRAL, Imposed.NOTHING);
    }

    /** Flows may be imposed only on steps that have one decision. */
    public Network(
            TimeGrid time,
            Watercourse watercourse,
            ScenarioTree tree,
            EndValue endValue,
            Decisions decisions,
            Risk risk,
            Imposed imposed) {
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
        this.endValue = endValue;
        this.decisions = decisions;
        this.risk = risk;
        this.imposed = imposed;
        ways = new Waterways(time, tree, watercourse);
        forecast = new Forecast(watercourse, tree);
        powerhouses = IntStream.range(0, watercourse.plants().size())
                .mapToObj(this::buildPowerhouse)
                .toList();
    }

    /** The problem in which the study's own series hold. */
    public static Network deterministic(TimeGrid time, Watercourse watercourse, EndValue endValue) {
        ScenarioTree tree = ScenarioTree.deterministic(time.steps());
        return new Network(time, watercourse, tree, endValue, Decisions.perNode(tree));
    }

    private Optional<Powerhouse> buildPowerhouse(int plant) {
        if (!(plant(plant).generation() instanceof Station station)) {
            return Optional.empty();
        }
        Reservoir upper = reservoir(ways.from(ways.ofPlant(plant)));
        int lower = ways.to(ways.ofPlant(plant));
        Curve levels = Objects.requireNonNull(
                upper.levels(), () -> "Reservoir " + upper.name() + " feeds units, so it needs levels");
        return Optional.of(new Powerhouse(
                station,
                levels,
                lower == Waterways.SEA ? null : reservoir(lower).levels()));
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

    public EndValue endValue() {
        return endValue;
    }

    public Decisions decisions() {
        return decisions;
    }

    public Risk risk() {
        return risk;
    }

    public Imposed imposed() {
        return imposed;
    }

    public Waterways ways() {
        return ways;
    }

    public Forecast forecast() {
        return forecast;
    }

    public int nodes() {
        return tree.nodeCount();
    }

    public int stepOf(int node) {
        return tree.stepOf(node);
    }

    public double hours(int node) {
        return time.hours(stepOf(node));
    }

    /** The Mm3 that 1 m3/s moves at a node. */
    public double volumePerFlow(int node) {
        return time.volumePerFlow(stepOf(node));
    }

    public boolean isLeaf(int node) {
        return stepOf(node) == time.steps() - 1;
    }

    public int reservoirs() {
        return watercourse.reservoirs().size();
    }

    public Reservoir reservoir(int index) {
        return watercourse.reservoirs().get(index);
    }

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

    /** Whether a waterway's flow is the sum of some units'. */
    public boolean isByUnits(int way) {
        return way < plants() && powerhouse(way).isPresent();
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

    /** A reservoir's Mm3 at the start of a node, given those at the end of each, by reservoir and node. */
    public double volumeBefore(int reservoir, int node, double[][] volumes) {
        int parent = tree.parentOf(node);
        return parent == ScenarioTree.NO_NODE ? reservoir(reservoir).startVolume() : volumes[reservoir][parent];
    }

    /** The gross head of a plant with units, which the levels at the start of the node set. */
    public double grossHead(int plant, int node, double[][] volumes) {
        int way = ways.ofPlant(plant);
        double lower = ways.to(way) == Waterways.SEA ? 0 : volumeBefore(ways.to(way), node, volumes);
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
