package io.headrace.hydraulics.convex;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.Location;
import io.headrace.api.model.Duty;
import io.headrace.api.model.Limit;
import io.headrace.api.model.Measure;
import io.headrace.api.model.Plant;
import io.headrace.api.model.Pump;
import io.headrace.api.model.Reservoir;
import io.headrace.api.model.Unit;
import io.headrace.api.model.Watercourse;
import io.headrace.api.result.Column;
import io.headrace.api.result.StepResult;
import io.headrace.api.result.Table;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.ReserveRules;
import io.headrace.hydraulics.physics.Powerhouse;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The table of all that a linear method does not take as it is, and of how it takes it. */
public final class Simplifications {
    private final List<List<String>> rows = new ArrayList<>();
    private final List<Fault> warnings = new ArrayList<>();

    /** What every program with the convex model simplifies. */
    public static Simplifications of(PlanningProblem network, ReferenceLevels levels) {
        Simplifications found = new Simplifications();
        Watercourse watercourse = network.watercourse();
        ReferenceHeads heads = new ReferenceHeads(network, levels);
        for (int index = 0; index < network.plants(); index++) {
            int plant = index;
            if (network.powerhouse(plant).isPresent()) {
                found.add("plant", network.plant(plant).name(), "head", "Taken at " + levels.origin() + ".")
                        .addUnits(network.plant(plant));
                if (IntStream.range(0, network.nodes()).anyMatch(node -> isAvailable(network.powerhouse(plant, node)))
                        && IntStream.range(0, network.nodes()).allMatch(node -> heads.at(plant, node).stream()
                                .allMatch(point -> point.running().isEmpty()))) {
                    found.warnings.add(new Fault(
                            Location.NOWHERE,
                            "No unit of plant '%s' can run at %s, so this step takes it to stand still."
                                    .formatted(network.plant(plant).name(), levels.origin()),
                            "Check its levels and power limits."));
                }
            }
        }
        watercourse.pumps().stream()
                .filter(Pump::needsCommitment)
                .forEach(pump -> found.add("pump", pump.name(), "min_flow and start_cost", "Left out."));
        watercourse
                .tunnels()
                .forEach(
                        tunnel -> found.add(
                                "tunnel",
                                tunnel.name(),
                                "flow",
                                "Its loss is the convex hull of the curve, or a straight line where tunnels join reservoirs. If a mouth can lie dry, the flow is chosen, up to its largest."));
        watercourse.junctions().stream()
                .filter(junction -> Double.isFinite(junction.crest()))
                .forEach(junction ->
                        found.add("junction", junction.name(), "crest", "The intake may overflow at any pressure."));
        found.addWeirs(watercourse);
        network.rules().forEach(rule -> found.addLimit(rule.limit()));
        watercourse
                .reserves()
                .forEach(reserve -> found.add(
                        "reserve", reserve.name(), "obligation", "Met by the units' mean headroom over a step."));
        watercourse.reserves().stream()
                .filter(ReserveRules::hasLeastAmount)
                .forEach(reserve -> found.add("reserve", reserve.name(), "min_sale and min_per_unit", "Left out."));
        return found;
    }

    private static boolean isAvailable(Powerhouse powerhouse) {
        return IntStream.range(0, powerhouse.size())
                .anyMatch(unit -> !powerhouse.turbine(unit).isOut());
    }

    /** Lists what is lost where a plant's units may run for parts of a step. */
    public Simplifications addUnits(Plant plant) {
        add(
                "plant",
                plant.name(),
                "units",
                "They may run for any part of a step, so least loads do not bind its mean flow.");
        for (Unit unit : plant.units()) {
            Duty duty = unit.duty();
            if (unit.startCost() > 0
                    || duty.startCost() != null
                    || duty.stopCost().stream().anyMatch(cost -> cost > 0)) {
                add("unit", unit.name(), "start_cost and stop_cost", "Left out.");
            }
            if (duty.hasMinimumTimes()) {
                add("unit", unit.name(), "min_up_time and min_down_time", "Left out.");
            }
        }
        return this;
    }

    private void addWeirs(Watercourse watercourse) {
        for (Reservoir lake : watercourse.reservoirs()) {
            if (lake.overflow() != null) {
                add(
                        "reservoir",
                        lake.name(),
                        "overflow",
                        "At least the convex envelope of the curve, so it may also spill below the crest.");
            } else if (lake.spillsOnlyWhenFull()) {
                add("reservoir", lake.name(), "spill_only_when_full", "It may spill at any level.");
            }
        }
        watercourse.rivers().stream()
                .filter(river -> river.flowCurve() != null)
                .forEach(river -> add(
                        "river",
                        river.name(),
                        "flow_curve",
                        "Any flow within the convex hull of the curve. Its reservoir may also spill."));
    }

    private void addLimit(Limit limit) {
        String key = limit.bound().key();
        if (limit.measures(Measure.PRESSURE)) {
            add(
                    "limit",
                    limit.name(),
                    key,
                    "Held on a convex estimate of the pressure, at the levels with which a step ends.");
        } else if (limit.measures(Measure.LEVEL) && limit.bound().isRamp()) {
            add("limit", limit.name(), key, "The level is taken as a straight line from empty to full.");
        } else if (limit.measures(Measure.LEVEL) && limit.price() != null) {
            add("limit", limit.name(), key, "Beyond the limit, the level keeps the slope that it has there.");
        }
    }

    public Simplifications add(String kind, String name, String what, String how) {
        rows.add(List.of(kind + " '" + name + "'", what, how));
        return this;
    }

    /** For a simplification that can make the result unfit to use. */
    public Simplifications warn(Fault warning) {
        warnings.add(warning);
        return this;
    }

    /** Adds the table and a note that points to it, unless nothing is simplified. */
    public void addTo(StepResult.Builder result) {
        warnings.forEach(result::warning);
        if (!rows.isEmpty()) {
            List<String> headings = List.of("object", "what", "how");
            result.table(new Table(
                            "simplified",
                            "What was simplified",
                            IntStream.range(0, headings.size())
                                    .<Column>mapToObj(column -> new Column.Textual(
                                            headings.get(column),
                                            rows.stream()
                                                    .map(row -> row.get(column))
                                                    .toList()))
                                    .toList()))
                    .note("This method simplifies %s in the watercourse. simplified.csv says how."
                            .formatted(rows.size() == 1 ? "1 thing" : rows.size() + " things"));
        }
    }
}
