package io.headrace.io.study;

import io.headrace.api.fault.Numbers;
import io.headrace.api.model.Curve;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.io.document.FaultCollector;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Checks tunnels, junctions, overflow curves and spread-out delays. */
final class RiverChecks {
    /** Shares may be rounded by this much in all. */
    private static final double ROUNDING = 0.005;

    private final FaultCollector faults;
    private final List<NamedObject> reservoirs;
    private final List<NamedObject> junctions;
    private final List<NamedObject> rivers;
    private final List<NamedObject> tunnels;
    private final List<NamedObject> plants;
    private final List<NamedObject> gates;

    RiverChecks(Parameters study, FaultCollector faults) {
        this.faults = faults;
        reservoirs = NamedObject.all("reservoir", study, WatercourseKeys.RESERVOIRS);
        junctions = NamedObject.all("junction", study, RiverKeys.JUNCTIONS);
        rivers = NamedObject.all("river", study, RiverKeys.RIVERS);
        tunnels = NamedObject.all("tunnel", study, RiverKeys.TUNNELS);
        plants = NamedObject.all("plant", study, WatercourseKeys.PLANTS);
        gates = NamedObject.all("gate", study, WatercourseKeys.GATES);
    }

    /** Whether a reservoir has a weir, over which it may rise above its largest volume. */
    static boolean overflows(Parameters study, NamedObject reservoir) {
        return reservoir.values().has(WatercourseKeys.OVERFLOW)
                || NamedObject.all("river", study, RiverKeys.RIVERS).stream()
                        .anyMatch(river -> river.values().has(RiverKeys.FLOW_CURVE)
                                && river.target(RiverKeys.SOURCE, List.of(reservoir))
                                        .isPresent());
    }

    void run() {
        for (NamedObject reservoir : reservoirs) {
            rating(reservoir, WatercourseKeys.OVERFLOW, Optional.of(reservoir));
            either(reservoir, WatercourseKeys.END_VALUE, WatercourseKeys.END_ENERGY_VALUE);
            if (reservoir.values().find(WatercourseKeys.SPILL_ONLY_WHEN_FULL).orElse(false)) {
                either(reservoir, WatercourseKeys.OVERFLOW, WatercourseKeys.SPILL_ONLY_WHEN_FULL);
            }
        }
        for (NamedObject river : rivers) {
            rating(river, RiverKeys.FLOW_CURVE, river.target(RiverKeys.SOURCE, reservoirs));
            if (river.values().has(RiverKeys.FLOW_CURVE) && !river.values().has(RiverKeys.SOURCE)) {
                faults.add(river.fault(
                        RiverKeys.FLOW_CURVE,
                        "has a flow_curve, and no reservoir whose level it follows",
                        "Add 'from'."));
            }
        }
        NamedObject.join(plants, gates, rivers).forEach(this::delays);
        NamedObject.join(reservoirs, junctions)
                .forEach(source -> undelayed(source, WatercourseKeys.SPILL_TO, WatercourseKeys.SPILL_DELAY));
        tunnels.forEach(this::tunnel);
        plants.forEach(this::plant);
        fed();
    }

    private void either(NamedObject object, Parameter<?> first, Parameter<?> second) {
        if (object.values().has(first) && object.values().has(second)) {
            faults.add(object.fault(second, "has both '%s' and '%s'".formatted(first, second), "Keep one of them."));
        }
    }

    private void rating(NamedObject object, Parameter<Curve> key, Optional<NamedObject> reservoir) {
        object.values().find(key).ifPresent(curve -> {
            reservoir.ifPresent(lake -> risingLevels(
                    lake, "its level sets the '" + key + "' of " + object.kind() + " '" + object.name() + "'"));
            if (curve.size() < 2
                    || curve.y().at(0) != 0
                    || curve.at(curve.lastX()) == 0
                    || IntStream.range(0, curve.size() - 1).anyMatch(segment -> curve.slope(segment) < 0)) {
                faults.add(object.fault(
                        key,
                        "has a curve in '" + key + "' that does not rise from no flow",
                        "Begin it with [the crest's level, 0], and write each point as [metres, m3/s]."));
            }
            reservoir
                    .flatMap(lake -> lake.values().find(WatercourseKeys.LEVELS))
                    .filter(levels -> curve.at(levels.at(0)) > 0)
                    .ifPresent(levels -> faults.add(object.fault(
                            key,
                            "has a curve in '%s' that lets water out of the empty reservoir, at %s m"
                                    .formatted(key, Numbers.brief(levels.at(0))),
                            "Give both curves in metres above sea level.")));
        });
    }

    private void risingLevels(NamedObject reservoir, String why) {
        boolean rising = reservoir
                .values()
                .find(WatercourseKeys.LEVELS)
                .map(levels -> levels.size() > 1
                        && levels.firstX() == 0
                        && IntStream.range(0, levels.size() - 1).allMatch(segment -> levels.slope(segment) > 0))
                .orElse(reservoir.values().has(WatercourseKeys.LEVELS));
        if (!rising) {
            faults.add(reservoir.fault(
                    WatercourseKeys.LEVELS,
                    "needs levels that rise all the way from 0 Mm3, since " + why,
                    "Give 'levels', as two or more points of [Mm3, metres]."));
        }
    }

    private void delays(NamedObject way) {
        either(way, WatercourseKeys.DELAY, WatercourseKeys.DELAYS);
        either(way, WatercourseKeys.PAST_FLOW, WatercourseKeys.PAST_FLOWS);
        undelayed(way, WatercourseKeys.TO, WatercourseKeys.DELAY);
        undelayed(way, WatercourseKeys.TO, WatercourseKeys.DELAYS);
        way.values().find(WatercourseKeys.DELAYS).ifPresent(spread -> {
            double total = spread.y().stream().sum();
            if (Math.abs(total - 1) > ROUNDING) {
                faults.add(way.fault(
                        WatercourseKeys.DELAYS,
                        "has delays whose shares add up to " + Numbers.brief(total),
                        "Make them add up to 1."));
            }
            if (spread.lastX() > 8784) {
                faults.add(way.fault(
                        WatercourseKeys.DELAYS, "has a delay of more than a year", "Give the delays in hours."));
            }
        });
    }

    private void undelayed(NamedObject way, Parameter<String> to, Parameter<?> delay) {
        if (way.target(to, junctions).isPresent()
                && way.values()
                        .find(delay)
                        .filter(value -> !value.equals(Duration.ZERO))
                        .isPresent()) {
            faults.add(way.fault(
                    delay,
                    "has a delay into a junction, whose tunnels are full and pass water on at once",
                    "Remove '" + delay + "', or lead the water to a reservoir."));
        }
    }

    private void tunnel(NamedObject tunnel) {
        Map.of(WatercourseKeys.FROM, RiverKeys.FROM_MOUTH, WatercourseKeys.TO, RiverKeys.TO_MOUTH)
                .forEach((end, mouth) -> {
                    tunnel.target(end, reservoirs)
                            .ifPresent(lake -> risingLevels(lake, "tunnel '" + tunnel.name() + "' ends in it"));
                    if (tunnel.target(end, junctions).isPresent()
                            && tunnel.values().has(mouth)) {
                        faults.add(tunnel.fault(
                                mouth, "has a '" + mouth + "' at a junction, which has no surface", "Remove it."));
                    }
                });
        if ((!tunnel.values().has(WatercourseKeys.TO)
                        || tunnel.target(WatercourseKeys.TO, rivers).isPresent())
                && !tunnel.values().has(RiverKeys.TO_MOUTH)) {
            faults.add(tunnel.fault(
                    RiverKeys.TO_MOUTH,
                    "ends in the open, and has no level there",
                    "Add 'to_mouth', in metres above sea level."));
        }
    }

    private void plant(NamedObject plant) {
        if (plant.target(WatercourseKeys.FROM, junctions).isPresent()) {
            Stream.of(
                            WatercourseKeys.RELEASE_THRESHOLD,
                            ReleaseThresholds.RELEASE_LEVEL,
                            ReleaseThresholds.RELEASE_PERIODS)
                    .filter(plant.values()::has)
                    .forEach(key -> faults.add(plant.fault(
                            key,
                            "draws on a junction, so it has no one reservoir for '" + key + "'",
                            "Set a limit on a reservoir's volume instead.")));
        }
        if (plant.target(WatercourseKeys.TO, rivers).isPresent()
                && NamedObject.all("unit", plant.values(), WatercourseKeys.UNITS).stream()
                        .anyMatch(NamedObject::isPumpUnit)) {
            faults.add(plant.fault(
                    WatercourseKeys.TO,
                    "has pump units, and a river below it that they cannot draw on",
                    "Lead it to a reservoir or a junction."));
        }
    }

    /** A junction has a pressure only if tunnels join it to a reservoir. */
    private void fed() {
        Set<String> joined = reservoirs.stream().map(NamedObject::name).collect(Collectors.toCollection(HashSet::new));
        for (int round = 0; round < junctions.size(); round++) {
            for (NamedObject tunnel : tunnels) {
                List<String> ends = Stream.of(WatercourseKeys.FROM, WatercourseKeys.TO)
                        .flatMap(end -> tunnel.target(end, NamedObject.join(reservoirs, junctions)).stream())
                        .map(NamedObject::name)
                        .toList();
                if (ends.stream().anyMatch(joined::contains)) {
                    joined.addAll(ends);
                }
            }
        }
        junctions.stream()
                .filter(junction -> !joined.contains(junction.name()))
                .forEach(junction -> faults.add(junction.fault(
                        WatercourseKeys.NAME,
                        "has no tunnels that join it to a reservoir",
                        "Add one under 'tunnels'.")));
    }
}
