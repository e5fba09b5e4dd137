package io.headrace.hydraulics.replay;

import io.headrace.api.model.Plant;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Unit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Where a plan's units run for parts of a long step, the flows that they really have. The plan itself holds their means. Not
 * thread-safe.
 */
public final class PartTimeLoadings {
    /** The shortest day, on which the clocks go forward. */
    private static final double DAY = 23;

    private final Map<List<Integer>, List<Loading>> loadings = new HashMap<>();

    /** The m3/s through each of a plant's units, for a share of the time. */
    public record Loading(double share, double[] flows) {}

    /** Whether a plant's units may run for a part of a step: one in segments, or one that lasts a day and outlasts their least times. */
    public static boolean isAllowed(Plant plant, double hours, int segments) {
        return segments > 1
                || (hours >= DAY
                        && plant.units().stream()
                                .map(Unit::duty)
                                .allMatch(duty -> hours
                                        >= Math.max(
                                                TimeGrid.hoursOf(duty.minUpTime()),
                                                TimeGrid.hoursOf(duty.minDownTime()))));
    }

    public void add(int plant, int node, Loading loading) {
        loadings.computeIfAbsent(List.of(plant, node), key -> new ArrayList<>()).add(loading);
    }

    /** None where the units keep the plan's flows throughout. */
    public List<Loading> at(int plant, int node) {
        return loadings.isEmpty() ? List.of() : loadings.getOrDefault(List.of(plant, node), List.of());
    }

    /** Whether a unit stands for a part of a node's time. */
    public boolean pauses(int plant, int unit, int node) {
        return at(plant, node).stream().anyMatch(loading -> loading.flows[unit] == 0);
    }
}
