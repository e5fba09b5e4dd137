package io.headrace.backtest.period;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.model.Area;
import io.headrace.api.model.RiverState;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.plan.EndValue;
import io.headrace.hydraulics.network.HorizonExcerpt;
import io.headrace.hydraulics.network.PlanningProblem;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * What really happened, cut into windows.
 *
 * @param endValue the one by which every strategy's water is valued
 */
public record TestPeriod(TimeGrid time, Watercourse watercourse, EndValue endValue, List<Window> windows) {
    public static final Parameter<Duration> EVERY =
            Parameter.duration("every", "How much of each plan is carried out.").required();
    public static final Parameter<Duration> HORIZON = Parameter.duration(
                    "horizon", "How far each plan looks. It is cut off at the study's end.")
            .required();

    /** Refuses lengths that do not suit the grid. */
    public static List<Window> windows(TimeGrid time, Parameters step) {
        if (step.get(HORIZON).compareTo(step.get(EVERY)) < 0) {
            throw new InvalidInputException(
                    step.locationOf(HORIZON),
                    "'horizon' is shorter than 'every', so a plan would end before the next one is made.",
                    "Make it at least as long.");
        }
        List<Window> windows = new ArrayList<>();
        int first = 0;
        while (first < time.steps()) {
            int until = edgeAfter(time, first, EVERY, step);
            windows.add(new Window(
                    windows.size(),
                    first,
                    HorizonExcerpt.steps(time, first, until),
                    HorizonExcerpt.steps(time, first, edgeAfter(time, first, HORIZON, step))));
            first = until;
        }
        return List.copyOf(windows);
    }

    private static int edgeAfter(TimeGrid time, int first, Parameter<Duration> length, Parameters step) {
        long end = time.epochMillisOf(first) + step.get(length).toMillis();
        int edge = first + 1;
        while (edge < time.steps() && time.epochMillisOf(edge) < end) {
            edge++;
        }
        if (time.epochMillisOf(edge) > end) {
            throw new InvalidInputException(
                    step.locationOf(length),
                    "'%s' from %s ends inside the step from %s to %s."
                            .formatted(length, time.stamp(first), time.stamp(edge - 1), time.stamp(edge)),
                    "Make it a whole number of the study's steps.");
        }
        return edge;
    }

    /** The state that leaves the study's own start as it is. */
    public RiverState start() {
        return RiverState.builder(time.startOf(0).toInstant()).build();
    }

    /** What a window brings for a river that enters it in a state. */
    public PlanningProblem reality(Window window, RiverState state) {
        return PlanningProblem.deterministic(
                window.time(), within(window.first(), window.until()).startingFrom(state), endValue);
    }

    /** What the first windows bring together. */
    public PlanningProblem realityOfFirst(int count) {
        int until = windows.get(count - 1).until();
        return PlanningProblem.deterministic(HorizonExcerpt.steps(time, 0, until), within(0, until), endValue);
    }

    private Watercourse within(int first, int until) {
        Watercourse part = watercourse.withSeries(series -> HorizonExcerpt.values(series, first, until));
        return until == time.steps()
                ? part
                : part.toBuilder()
                        .reservoirs(part.reservoirs().stream()
                                .map(lake -> lake.toBuilder().minEndVolume(0).build())
                                .toList())
                        .build();
    }

    /** The same problem with other areas, as when they have sold something. */
    public static PlanningProblem withAreas(PlanningProblem reality, List<Area> areas) {
        return PlanningProblem.deterministic(
                reality.time(), reality.watercourse().toBuilder().areas(areas).build(), reality.endValue());
    }
}
