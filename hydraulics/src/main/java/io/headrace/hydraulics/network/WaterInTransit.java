package io.headrace.hydraulics.network;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.Location;
import io.headrace.api.fault.Numbers;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.scenario.ScenarioTree;
import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The water on its way between stages, as state. Each reservoir, junction and river has a slot for each of the coming stages in which such
 * water can reach it. The grid is taken to repeat after its end.
 */
public final class WaterInTransit implements Serializable {
    private static final long serialVersionUID = 1;

    private static final int MOST_SLOTS = 2000;

    private final int reservoirs;
    private final int[] slots;
    private final Release[][] releases;
    private final double[][] fromThePast;

    /**
     * What a stage's flow puts into a slot.
     *
     * @param reservoir the point that it reaches, which may also be a junction or a river
     * @param slot 0 for the next stage
     * @param volumePerFlow Mm3 per m3/s of the way's mean flow
     */
    public record Release(int way, int reservoir, int slot, double volumePerFlow) implements Serializable {}

    public WaterInTransit(TimeGrid time, Watercourse watercourse) {
        TimeGrid longer = repeated(time, watercourse);
        Waterways ways = new Waterways(longer, ScenarioTree.deterministic(longer.steps()), watercourse);
        List<List<Release>> found = Stream.<List<Release>>generate(ArrayList::new)
                .limit(time.steps())
                .toList();
        reservoirs = watercourse.reservoirs().size();
        slots = new int[ways.points()];
        fromThePast = new double[slots.length][longer.steps()];
        for (int reservoir = 0; reservoir < slots.length; reservoir++) {
            for (int period = 0; period < longer.steps(); period++) {
                int target = reservoir;
                int arrival = period;
                double perFlow = longer.volumePerFlow(period);
                fromThePast[reservoir][period] = perFlow
                        * ways.netFlow(reservoir, period, (way, step, share) -> {
                            if (step < arrival && step < time.steps()) {
                                found.get(step).add(new Release(way, target, arrival - step - 1, share * perFlow));
                                slots[target] = Math.max(slots[target], arrival - step);
                            }
                        });
                if (fromThePast[reservoir][period] > 0) {
                    slots[reservoir] = Math.max(slots[reservoir], period + 1);
                }
            }
        }
        releases = found.stream().map(own -> own.toArray(Release[]::new)).toArray(Release[][]::new);
    }

    /** The refusal of a delay that would need more slots than any program of stages can have. */
    public static Optional<Fault> tooLong(TimeGrid time, Watercourse watercourse, Location step) {
        double hours = longestDelay(watercourse);
        long stages = Math.round(hours / time.hoursBefore(time.steps()) * time.steps());
        return stages <= MOST_SLOTS
                ? Optional.empty()
                : Optional.of(new Fault(
                        step,
                        "A 'delay' of %s hours lasts %s stages, and the water under way can be followed for %s at most."
                                .formatted(Numbers.brief(hours), stages, MOST_SLOTS),
                        "Correct the delay, or use longer steps."));
    }

    /** In hours. */
    public static double longestDelay(Watercourse watercourse) {
        return watercourse.outlets().values().stream()
                .mapToDouble(reach -> reach.spread() == null
                        ? TimeGrid.hoursOf(reach.delay())
                        : Math.max(
                                TimeGrid.hoursOf(reach.delay()), reach.spread().lastX()))
                .max()
                .orElse(0);
    }

    private static TimeGrid repeated(TimeGrid time, Watercourse watercourse) {
        double longest = longestDelay(watercourse);
        List<Duration> steps = new ArrayList<>();
        for (double beyond = 0; steps.size() < time.steps() || beyond < longest; ) {
            int step = steps.size() % time.steps();
            beyond += steps.size() < time.steps() ? 0 : time.hours(step);
            steps.add(time.length(step));
        }
        return new TimeGrid(time.startOf(0), steps, 1);
    }

    /** The number of slots of each reservoir. */
    public int[] slots() {
        return Arrays.copyOf(slots, reservoirs);
    }

    /** The number of slots of any point. */
    public int slotsOf(int point) {
        return slots[point];
    }

    public List<Release> releases(int stage) {
        return List.of(releases[stage]);
    }

    /** The Mm3 in a slot at the start of the horizon. */
    public double atStart(int reservoir, int slot) {
        return fromThePast[reservoir][slot];
    }
}
