package io.headrace.hydraulics.network;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.Location;
import io.headrace.api.model.PowerCurve;
import io.headrace.api.model.Reservoir;
import io.headrace.api.model.Station;
import io.headrace.api.model.SteppedValue;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.plan.EndValue;
import io.headrace.hydraulics.physics.Pipe;
import io.headrace.hydraulics.physics.PipeSystem;
import io.headrace.hydraulics.physics.Powerhouse;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Turns end values per MWh into values per Mm3. Such a value prices the energy of the next plant down only, so the
 * value of the reservoir below that plant is added.
 */
public final class EnergyValues {
    private static final double MWH_PER_MW_AND_FLOW = 1 / TimeGrid.MM3_PER_M3S_HOUR;

    private final PlanningProblem network;
    private final Waterways ways;

    private EnergyValues(PlanningProblem network) {
        this.network = network;
        ways = network.ways();
    }

    /** The watercourse with every end value in money. */
    public static Watercourse resolved(TimeGrid time, Watercourse watercourse) {
        if (watercourse.reservoirs().stream().allMatch(reservoir -> reservoir.energyValue() == null)) {
            return watercourse;
        }
        EnergyValues values =
                new EnergyValues(PlanningProblem.deterministic(time, watercourse, EndValue.of(watercourse)));
        return watercourse.toBuilder()
                .reservoirs(IntStream.range(0, watercourse.reservoirs().size())
                        .mapToObj(index -> {
                            Reservoir reservoir = watercourse.reservoirs().get(index);
                            return reservoir.energyValue() == null
                                    ? reservoir
                                    : reservoir.toBuilder()
                                            .energyValue(null)
                                            .endValue(SteppedValue.flat(values.worth(index)))
                                            .build();
                        })
                        .toList())
                .build();
    }

    /** A warning for each energy value that has no plant to turn it into money. */
    static List<Fault> warnings(TimeGrid time, Watercourse watercourse) {
        if (watercourse.reservoirs().stream().allMatch(reservoir -> reservoir.energyValue() == null)) {
            return List.of();
        }
        EnergyValues values =
                new EnergyValues(PlanningProblem.deterministic(time, watercourse, EndValue.of(watercourse)));
        return IntStream.range(0, watercourse.reservoirs().size())
                .filter(index -> watercourse.reservoirs().get(index).energyValue() != null
                        && values.nextPlant(index, new HashSet<>()).isEmpty())
                .mapToObj(index -> new Fault(
                        Location.NOWHERE,
                        "Reservoir '" + values.ways.name(index)
                                + "' has an energy value and no plant below it, so its water is worth nothing at the end.",
                        "Give it an 'end_value', or lead its water to a plant."))
                .toList();
    }

    /** For each reservoir, the MWh that the next plant down makes of a Mm3; 0 where there is none. */
    public static double[] mwhPerMm3(PlanningProblem network) {
        EnergyValues values = new EnergyValues(network);
        return IntStream.range(0, network.reservoirs())
                .mapToDouble(index -> values.nextPlant(index, new HashSet<>()).stream()
                        .mapToDouble(values::energy)
                        .sum())
                .toArray();
    }

    /** For each reservoir, the MWh that all plants on the way to the sea make of a Mm3. */
    public static double[] mwhPerMm3ToTheSea(PlanningProblem network) {
        EnergyValues values = new EnergyValues(network);
        return IntStream.range(0, network.reservoirs())
                .mapToDouble(index -> values.energyBelow(index, new HashSet<>()))
                .toArray();
    }

    private double energyBelow(int point, Set<Integer> passed) {
        return nextPlant(point, passed).stream()
                .mapToDouble(plant -> energy(plant) + energyBelow(reservoirAt(ways.to(ways.ofPlant(plant))), passed))
                .sum();
    }

    /** Money per Mm3 at the start volume. */
    private double worth(int index) {
        Double energyValue = network.reservoir(index).energyValue();
        if (energyValue == null) {
            return givenWorth(index);
        }
        OptionalInt plant = nextPlant(index, new HashSet<>());
        if (plant.isEmpty()) {
            return 0;
        }
        int below = reservoirAt(ways.to(ways.ofPlant(plant.getAsInt())));
        return energyValue * energy(plant.getAsInt()) + (below == Waterways.SEA ? 0 : worth(below));
    }

    private double givenWorth(int index) {
        Reservoir reservoir = network.reservoir(index);
        if (network.endValue() instanceof EndValue.PerReservoir) {
            SteppedValue value = reservoir.endValue();
            return value.marginalValues()
                    .at((int) value.fromVolumes().stream()
                                    .filter(from -> from <= reservoir.startVolume())
                                    .count()
                            - 1);
        }
        Map<String, Double> stock = network.watercourse().reservoirs().stream()
                .collect(Collectors.toMap(Reservoir::name, Reservoir::startVolume));
        return network.endValue().cutSets().stream()
                .map(set -> Collections.min(
                        set.cuts(), Comparator.comparingDouble(cut -> new EndValue.Cuts(List.of(cut)).worthOf(stock))))
                .mapToDouble(cut -> cut.slopes().getOrDefault(reservoir.name(), 0.0))
                .sum();
    }

    /** The first plant that draws on the point or its tunnels; or else the next plant of where its first way out leads. */
    private OptionalInt nextPlant(int point, Set<Integer> passed) {
        if (point == Waterways.SEA || !passed.add(point)) {
            return OptionalInt.empty();
        }
        List<Integer> joined = joined(point);
        OptionalInt own = IntStream.concat(
                        IntStream.range(0, network.plants()).filter(plant -> ways.from(ways.ofPlant(plant)) == point),
                        IntStream.range(0, network.plants())
                                .filter(plant -> joined.contains(ways.from(ways.ofPlant(plant)))))
                .findFirst();
        if (own.isPresent()) {
            return own;
        }
        Watercourse watercourse = network.watercourse();
        int way = Stream.of(
                        IntStream.range(0, watercourse.gates().size()).map(ways::ofGate),
                        IntStream.range(0, watercourse.rivers().size())
                                .map(ways::ofRelease)
                                .filter(release -> release != Waterways.NONE),
                        IntStream.range(0, watercourse.tunnels().size()).map(ways::ofTunnel))
                .flatMapToInt(each -> each)
                .filter(each -> joined.contains(ways.from(each)) && !joined.contains(ways.to(each)))
                .findFirst()
                .orElse(ways.ofSpill(point));
        return nextPlant(ways.to(way), passed);
    }

    private List<Integer> joined(int point) {
        int basin = network.basins().of(point);
        return basin == Waterways.NONE
                ? List.of(point)
                : network.basins().all().get(basin).points();
    }

    private int reservoirAt(int point) {
        int end = ways.destination(point);
        return ways.isJunction(end)
                ? joined(end).stream().filter(ways::isReservoir).findFirst().orElse(Waterways.SEA)
                : end;
    }

    /** MWh per Mm3: of the most efficient unit, alone at its best flow at the start levels, or of a curve's first segment. */
    private double energy(int plant) {
        if (network.plant(plant).generation() instanceof PowerCurve curve) {
            return curve.curve().slope(0) * MWH_PER_MW_AND_FLOW;
        }
        Double given = ((Station) network.plant(plant).generation()).energyFactor();
        if (given != null) {
            return given;
        }
        Powerhouse powerhouse = network.powerhouse(plant).orElseThrow();
        int way = ways.ofPlant(plant);
        double best = 0;
        double energy = 0;
        for (int unit = 0; unit < powerhouse.size(); unit++) {
            for (double flow : powerhouse.isPump(unit)
                    ? new double[0]
                    : powerhouse.turbine(unit).breakpoints().toArray()) {
                double[] flows = new double[powerhouse.size()];
                flows[unit] = flow;
                double gross = powerhouse.grossHead(state(ways.from(way), -flow), state(ways.to(way), flow));
                double net = powerhouse.netHead(unit, gross, flows);
                double efficiency = net > 0 ? powerhouse.turbine(unit).overallEfficiency(flow, net) : 0;
                if (efficiency > best) {
                    best = efficiency;
                    energy = powerhouse.power(gross, flows) / flow * MWH_PER_MW_AND_FLOW;
                }
            }
        }
        return energy;
    }

    /** A reservoir's start volume, or a junction's pressure with all gates open and one flow into it. */
    private double state(int point, double supply) {
        if (!ways.isJunction(point)) {
            return ways.isReservoir(point) ? network.reservoir(point).startVolume() : 0;
        }
        TunnelSystems basins = network.basins();
        TunnelSystems.TunnelSystem basin = basins.all().get(basins.of(point));
        List<PipeSystem.PipeLink> links = basins.links(basin, tunnel -> basins.pipe(tunnel, 0));
        List<PipeSystem.PipeLink> open = IntStream.range(0, links.size())
                .mapToObj(index -> {
                    PipeSystem.PipeLink link = links.get(index);
                    double loss = network.watercourse()
                            .tunnels()
                            .get(basin.tunnels().get(index))
                            .loss();
                    return new PipeSystem.PipeLink(
                            link.from(),
                            link.to(),
                            new Pipe(loss, Double.NEGATIVE_INFINITY, link.pipe().toMouth()));
                })
                .toList();
        List<PipeSystem.PipeNode> places = basin.points().stream()
                .map(each -> new PipeSystem.PipeNode(
                        ways.isReservoir(each), each == point ? supply : 0, basins.sink(each, 1)))
                .toList();
        double[] levels = basin.points().stream()
                .mapToDouble(each -> ways.isReservoir(each)
                        ? basins.requiredLevels(each).at(network.reservoir(each).startVolume())
                        : 0)
                .toArray();
        return new PipeSystem(open, places).solve(levels)[basin.points().indexOf(point)];
    }
}
