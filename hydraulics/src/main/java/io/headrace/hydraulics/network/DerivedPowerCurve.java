package io.headrace.hydraulics.network;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.model.Curve;
import io.headrace.api.model.Generation;
import io.headrace.api.model.PowerCurve;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.plan.EndValue;
import io.headrace.hydraulics.convex.ReferenceHeads;
import io.headrace.hydraulics.convex.ReferenceLevels;
import io.headrace.hydraulics.dispatch.PlantRange;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** A concave curve for a plant with units, at the head of half-full reservoirs. A point between two corners stands for running part of the time at each. */
public final class DerivedPowerCurve {
    private DerivedPowerCurve() {}

    /** The curve of each plant with units, by name. Throws an {@link InvalidInputException} for one that cannot run. */
    public static Map<String, PowerCurve> of(TimeGrid time, Watercourse watercourse) {
        PlanningProblem network = PlanningProblem.deterministic(time, watercourse, EndValue.of(watercourse));
        ReferenceLevels levels = ReferenceLevels.halfFull(watercourse);
        ReferenceHeads heads = new ReferenceHeads(network, levels);
        Map<String, PowerCurve> curves = new LinkedHashMap<>();
        for (int plant = 0; plant < network.plants(); plant++) {
            String name = network.plant(plant).name();
            if (network.powerhouse(plant).isPresent()) {
                Curve curve = new PlantRange(
                                network.powerhouse(plant).orElseThrow(), heads.headByThroughput(plant, 0, levels.at(0)))
                        .curve();
                if (curve.size() < 2) {
                    throw new InvalidInputException(
                            Location.NOWHERE,
                            "No unit of plant '" + name + "' can run at the head of half-full reservoirs.",
                            "Check its levels and power limits, or give it a 'curve'.");
                }
                curves.put(name, new PowerCurve(curve));
            }
        }
        return curves;
    }

    /** A watercourse in which the named plants have the given curves. */
    public static Watercourse apply(Map<String, PowerCurve> curves, Watercourse watercourse) {
        return watercourse.toBuilder()
                .plants(watercourse.plants().stream()
                        .map(plant -> plant.toBuilder()
                                .generation(Optional.<Generation>ofNullable(curves.get(plant.name()))
                                        .orElse(plant.generation()))
                                .build())
                        .toList())
                .build();
    }
}
