package io.headrace.hydraulics.replay;

import io.headrace.api.model.Curve;
import io.headrace.api.parameter.Dimension;
import io.headrace.hydraulics.dispatch.OperatingPoint;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.TunnelSystems;
import io.headrace.hydraulics.network.Waterways;
import io.headrace.hydraulics.physics.Pipe;
import io.headrace.hydraulics.physics.PipeSystem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Where a plan's water really goes. Flows through tunnels and over weirs are those that match the levels at the end of
 * each step, whatever the plan says of them. Pressures, like heads, are those of the levels at its start.
 */
public final class HydraulicState {
    private static final int MOST_SWEEPS = 500;
    private static final double SETTLED = 1e-9;

    /** A junction may be out of balance by so many m3/s, which is the rounding of heads in a tunnel without loss. */
    private static final double BALANCED = 1e-5;

    private final PlanningProblem network;
    private final Waterways ways;
    private final TunnelSystems basins;
    private final Plan plan;
    private final PartTimeLoadings partTime;
    private final double[][] volumes;
    private final double[][] heads;
    private final double[][] pressures;
    private final Map<List<Number>, Curve> sinks = new HashMap<>();
    private final List<Violation> violations = new ArrayList<>();

    private HydraulicState(PlanningProblem network, Plan given, PartTimeLoadings partTime) {
        this.partTime = partTime;
        this.network = network;
        ways = network.ways();
        basins = network.basins();
        plan = basins.hasFollowers()
                ? given.withFlows(
                        IntStream.range(0, ways.size())
                                .mapToObj(way -> basins.follows(way) ? new double[network.nodes()] : given.flows()[way])
                                .toArray(double[][]::new),
                        given.unitFlows())
                : given;
        volumes = new double[network.reservoirs()][network.nodes()];
        heads = new double[basins.all().isEmpty() ? 0 : ways.points()][network.nodes()];
        pressures = new double[heads.length][network.nodes()];
    }

    /** Moves a plan's water, node by node. */
    public static HydraulicState of(PlanningProblem network, Plan plan) {
        return of(network, plan, new PartTimeLoadings());
    }

    /** The same where units run for parts of some steps. */
    public static HydraulicState of(PlanningProblem network, Plan plan, PartTimeLoadings partTime) {
        HydraulicState waters = unmoved(network, plan, partTime);
        IntStream.range(0, network.nodes()).forEach(waters::move);
        return waters;
    }

    /** For a plan that is still being decided, and whose nodes are each given to {@link #move} once they are. */
    public static HydraulicState unmoved(PlanningProblem network, Plan plan, PartTimeLoadings partTime) {
        return new HydraulicState(network, plan, partTime);
    }

    /**
     * A segment of the steps whose mean flows gave this state. Volumes, tunnels and weirs are the steps' own, and rivers and
     * pressures follow the segment's flows.
     */
    public HydraulicState inSegment(PlanningProblem segment, Plan given, PartTimeLoadings loadings) {
        HydraulicState part = unmoved(segment, given, loadings);
        System.arraycopy(volumes, 0, part.volumes, 0, volumes.length);
        System.arraycopy(heads, 0, part.heads, 0, heads.length);
        for (int way = 0; way < ways.size(); way++) {
            if (basins.follows(way)) {
                part.plan.flows()[way] = plan.flows()[way].clone();
            }
        }
        for (int node = 0; basins.hasFollowers() && node < network.nodes(); node++) {
            for (int reach = 0; reach < network.watercourse().rivers().size(); reach++) {
                part.passOnRivers(node);
            }
            part.findPressures(node);
        }
        return part;
    }

    /** A tunnel at a node, as open as the plan has it. */
    public Pipe pipe(int tunnel, int node) {
        int step = network.stepOf(node);
        return basins.isSet(tunnel, step)
                ? basins.opened(tunnel, plan.openings()[basins.gateOf(tunnel)][node])
                : basins.pipe(tunnel, step);
    }

    /** The plan with its true flows. */
    public Plan plan() {
        return plan;
    }

    /** Mm3 at the end of each node, by reservoir and node. */
    public double[][] volumes() {
        return volumes;
    }

    /** The head of a point in a basin at the end of a node. It is below the bottom of a reservoir that has run dry. */
    public double head(int point, int node) {
        return heads[point][node];
    }

    /** The level, in metres above sea level, to which a junction's water would rise during a node. */
    public double pressure(int junction, int node) {
        return pressures[junction][node];
    }

    /** What sets the level that a plant meets at one of its ends: a reservoir's Mm3, or a junction's pressure. */
    public double state(int point, int node) {
        return ways.isJunction(point)
                ? pressures[point][node]
                : ways.isReservoir(point) ? network.volumeBefore(point, node, volumes) : 0;
    }

    /** Of a plant with units, after the losses in the tunnels above and below it. */
    public double grossHead(int plant, int node) {
        int way = ways.ofPlant(plant);
        return network.powerhouse(plant)
                .orElseThrow()
                .grossHead(state(ways.from(way), node), state(ways.to(way), node));
    }

    /** The gross head if so many more m3/s went down through the plant. */
    public double grossHeadWith(int plant, int node, double moreFlow) {
        int above = ways.from(ways.ofPlant(plant));
        int below = ways.to(ways.ofPlant(plant));
        if (!ways.isJunction(above) && !ways.isJunction(below)) {
            return grossHead(plant, node);
        }
        Map<Integer, Double> changes =
                Map.of(above, ways.isJunction(above) ? -moreFlow : 0, below, ways.isJunction(below) ? moreFlow : 0);
        IntToDoubleFunction state =
                point -> ways.isJunction(point) ? pressureWith(point, node, changes) : state(point, node);
        return network.powerhouse(plant, node).grossHead(state.applyAsDouble(above), state.applyAsDouble(below));
    }

    /** The gross head against the plant's own throughput, with all else as it is. */
    public DoubleUnaryOperator headByThroughput(int plant, int node) {
        double present = plan.flows()[ways.ofPlant(plant)][node]
                - (ways.ofLift(plant) == Waterways.NONE ? 0 : plan.flows()[ways.ofLift(plant)][node]);
        return throughput -> grossHeadWith(plant, node, throughput - present);
    }

    public PartTimeLoadings partTime() {
        return partTime;
    }

    /** The mean over a node's time of something that follows from how a plant's units are loaded. */
    public double overLoadings(int plant, int node, ToDoubleFunction<OperatingPoint> quantity) {
        List<PartTimeLoadings.Loading> loadings = partTime.at(plant, node);
        if (loadings.isEmpty()) {
            return quantity.applyAsDouble(new OperatingPoint(plan.unitFlows()[plant][node], grossHead(plant, node)));
        }
        return loadings.stream()
                .mapToDouble(loading -> loading.share() * quantity.applyAsDouble(pointOf(plant, node, loading)))
                .sum();
    }

    /** Each way in which a plant's units are loaded during a node. */
    public List<OperatingPoint> operatingPoints(int plant, int node) {
        List<PartTimeLoadings.Loading> loadings = partTime.at(plant, node);
        return loadings.isEmpty()
                ? List.of(new OperatingPoint(plan.unitFlows()[plant][node], grossHead(plant, node)))
                : loadings.stream()
                        .map(loading -> pointOf(plant, node, loading))
                        .toList();
    }

    private OperatingPoint pointOf(int plant, int node, PartTimeLoadings.Loading loading) {
        return new OperatingPoint(
                loading.flows(),
                headByThroughput(plant, node)
                        .applyAsDouble(network.powerhouse(plant, node).throughput(loading.flows())));
    }

    /** The Mm3 that a reservoir spills by choice at a node that it does not end full, or 0. */
    public double spillBelowCrest(int reservoir, int node) {
        int way = ways.ofSpill(reservoir);
        double flow = plan.flows()[way][node];
        return !basins.follows(way) && flow > ReplayedPlan.TOLERANCE && !isFull(reservoir, node)
                ? flow * network.volumePerFlow(node)
                : 0;
    }

    /** Whether a reservoir ends a node at its crest, up to rounding. */
    public boolean isFull(int reservoir, int node) {
        double full = network.reservoir(reservoir).maxVolume();
        return volumes[reservoir][node] >= full - ReplayedPlan.TOLERANCE * (1 + full);
    }

    /** Where more is taken from a junction or a river than reaches it. */
    List<Violation> violations() {
        return violations;
    }

    private double netFlow(int point, int node) {
        return network.inflow(point, node) + plan.sum(terms -> ways.netFlow(point, node, terms));
    }

    /** Moves the water of a node, after that of the nodes before it. */
    public void move(int node) {
        if (basins.hasFollowers()) {
            follow(node);
        }
        for (int reservoir = 0; reservoir < volumes.length; reservoir++) {
            volumes[reservoir][node] = network.volumeBefore(reservoir, node, volumes)
                    + netFlow(reservoir, node) * network.volumePerFlow(node);
        }
        for (int point = volumes.length; point < ways.points(); point++) {
            double missed =
                    ways.isRiver(point) ? -plan.flows()[ways.ofSpill(point)][node] : Math.abs(netFlow(point, node));
            if (missed > BALANCED) {
                unbalanced(ways.kind(point), ways.name(point), "its water balance", node, missed);
            }
        }
        findPressures(node);
    }

    private void findPressures(int node) {
        for (TunnelSystems.TunnelSystem basin : basins.all()) {
            if (basin.points().stream().anyMatch(ways::isJunction)) {
                double[] found = steady(basin, node, Map.of());
                IntStream.range(0, found.length)
                        .forEach(place -> pressures[basin.points().get(place)][node] = found[place]);
            }
        }
    }

    /** One basin's overflow is another's supply, so they are solved in turn until no supply changes. */
    private void follow(int node) {
        double[][] supplies = new double[basins.all().size()][0];
        double change = Double.POSITIVE_INFINITY;
        for (int sweep = 0; change > SETTLED && sweep < MOST_SWEEPS; sweep++) {
            change = 0;
            for (int index = 0; index < supplies.length; index++) {
                TunnelSystems.TunnelSystem basin = basins.all().get(index);
                double[] supply = basin.points().stream()
                        .mapToDouble(point -> supply(point, node))
                        .toArray();
                double[] before = supplies[index];
                double moved = sweep == 0
                        ? 1
                        : IntStream.range(0, supply.length)
                                .mapToDouble(place -> Math.abs(supply[place] - before[place]))
                                .max()
                                .orElse(0);
                if (moved > SETTLED) {
                    supplies[index] = supply;
                    settle(basin, node, supply);
                    change = Math.max(change, moved);
                }
            }
            change = Math.max(change, passOnRivers(node));
        }
        if (change > BALANCED) {
            unbalanced("the watercourse", "tunnels and weirs", "a steady flow", node, change);
        }
    }

    /** Gives the most m3/s by which a river's flow changed. */
    private double passOnRivers(int node) {
        double change = 0;
        for (int river = ways.pointOfRiver(0); river < ways.points(); river++) {
            double more = netFlow(river, node);
            plan.flows()[ways.ofSpill(river)][node] += more;
            change = Math.max(change, Math.abs(more));
        }
        return change;
    }

    /** The m3/s that a point in a basin gets, apart from its tunnels and its own weirs. */
    private double supply(int point, int node) {
        return network.inflow(point, node)
                - network.turnedAway(point, node)
                + plan.sum(terms -> ways.netFlow(point, node, (way, source, coefficient) -> {
                    if (!ways.isTunnel(way) && !(basins.follows(way) && coefficient < 0)) {
                        terms.add(way, source, coefficient);
                    }
                }));
    }

    private void settle(TunnelSystems.TunnelSystem basin, int node, double[] supply) {
        List<PipeSystem.PipeNode> places = new ArrayList<>();
        for (int point : basin.points()) {
            double stored = ways.isReservoir(point)
                    ? network.volumeBefore(point, node, volumes) / network.volumePerFlow(node)
                    : 0;
            places.add(new PipeSystem.PipeNode(false, supply[places.size()] + stored, sink(point, node)));
        }
        List<PipeSystem.PipeLink> links = basins.links(basin, tunnel -> pipe(tunnel, node));
        PipeSystem system = new PipeSystem(links, places);
        double highest = basin.points().stream()
                .filter(ways::isReservoir)
                .mapToDouble(point -> startLevel(point, node))
                .max()
                .orElse(0);
        double[] found = system.solve(basin.points().stream()
                .mapToDouble(point -> ways.isReservoir(point) ? startLevel(point, node) : highest)
                .toArray());
        double[] left = system.imbalance(found);
        for (int place = 0; place < found.length; place++) {
            int point = basin.points().get(place);
            heads[point][node] = found[place];
            if (basins.follows(ways.ofSpill(point))) {
                plan.flows()[ways.ofSpill(point)][node] = network.turnedAway(point, node);
            }
            if (Math.abs(left[place]) > BALANCED && ways.isReservoir(point)) {
                unbalanced("reservoir", ways.name(point), "a steady flow", node, Math.abs(left[place]));
            }
        }
        for (TunnelSystems.Weir weir : basins.weirs()) {
            if (basin.points().contains(weir.point())) {
                plan.flows()[weir.way()][node] =
                        network.turnedAway(weir.point(), node) + weir.byHead().at(heads[weir.point()][node]);
            }
        }
        for (int index = 0; index < links.size(); index++) {
            plan.flows()[ways.ofTunnel(basin.tunnels().get(index))][node] =
                    links.get(index).flow(found);
        }
    }

    /**
     * The pressure in a junction if things were a little different.
     *
     * @param changes by point: more m3/s into a junction, or more Mm3 in a reservoir at the start of the node
     */
    public double pressureWith(int junction, int node, Map<Integer, Double> changes) {
        TunnelSystems.TunnelSystem basin = basins.all().get(basins.of(junction));
        return steady(basin, node, changes)[basin.points().indexOf(junction)];
    }

    private double[] steady(TunnelSystems.TunnelSystem basin, int node, Map<Integer, Double> changes) {
        List<PipeSystem.PipeNode> places = new ArrayList<>();
        double[] guess = new double[basin.points().size()];
        for (int point : basin.points()) {
            double change = changes.getOrDefault(point, 0.0);
            double volume = ways.isReservoir(point) ? network.volumeBefore(point, node, volumes) : 0;
            // A reservoir that is dry throughout has no surface to hold the pressure up, and only passes its inflow on.
            boolean fixed = ways.isReservoir(point) && !(volume < ReplayedPlan.TOLERANCE && hasRunDry(point, node));
            guess[places.size()] = fixed
                    ? basins.requiredLevels(point).at(volume + change)
                    : changes.isEmpty() ? heads[point][node] : pressures[point][node];
            places.add(new PipeSystem.PipeNode(
                    fixed, fixed ? 0 : supply(point, node) + (ways.isJunction(point) ? change : 0), sink(point, node)));
        }
        return new PipeSystem(basins.links(basin, tunnel -> pipe(tunnel, node)), places).solve(guess);
    }

    /** Whether a reservoir's tunnels have emptied it by the end of a node, and would take more. */
    public boolean hasRunDry(int reservoir, int node) {
        return heads[reservoir][node] < basins.requiredLevels(reservoir).at(0) - ReplayedPlan.TOLERANCE
                && heads[reservoir][node] > TunnelSystems.OVERDRAWN / 2;
    }

    private double startLevel(int reservoir, int node) {
        return basins.requiredLevels(reservoir).at(network.volumeBefore(reservoir, node, volumes));
    }

    private Curve sink(int point, int node) {
        return sinks.computeIfAbsent(
                List.of(point, network.volumePerFlow(node)), key -> basins.sink(point, network.volumePerFlow(node)));
    }

    private void unbalanced(String kind, String name, String limit, int node, double flow) {
        violations.add(Violation.avoidable(network.breach(kind, name, limit, node, flow, "m3/s"), Dimension.FLOW));
    }
}
