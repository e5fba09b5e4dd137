package io.headrace.hydraulics.network;

import io.headrace.api.model.Reach;
import io.headrace.api.model.TimeGrid;
import java.util.ArrayList;
import java.util.List;

/** Where in time a waterway's water arrives: what leaves evenly over a step arrives evenly, a delay later. */
final class Travel {
    /** Hours of overlap below this are rounding. */
    private static final double NEGLIGIBLE = 1e-9;

    private final TimeGrid time;
    private final double delay;
    private final double pastFlow;
    private final List<List<Share>> arrivals = new ArrayList<>();

    /** The hours of a step's release that arrive in some later period. */
    record Share(int step, double hours) {}

    Travel(TimeGrid time, Reach reach) {
        this.time = time;
        delay = TimeGrid.hoursOf(reach.delay());
        pastFlow = reach.pastFlow();
        int first = 0;
        for (int period = 0; period <= time.steps(); period++) {
            while (first < time.steps() && time.hoursBefore(first + 1) + delay <= time.hoursBefore(period)) {
                first++;
            }
            List<Share> shares = new ArrayList<>();
            for (int step = first; step < time.steps() && time.hoursBefore(step) + delay < end(period); step++) {
                double hours = overlap(time.hoursBefore(step) + delay, time.hoursBefore(step + 1) + delay, period);
                if (hours > NEGLIGIBLE) {
                    shares.add(new Share(step, hours));
                }
            }
            arrivals.add(shares);
        }
    }

    /** The releases that arrive during a step, or after the end for the period {@code steps()}. */
    List<Share> arrivingIn(int period) {
        return arrivals.get(period);
    }

    /** What arrives in a period from before the start, in m3/s times hours. */
    double fromThePast(int period) {
        return pastFlow * overlap(Double.NEGATIVE_INFINITY, delay, period);
    }

    private double overlap(double from, double to, int period) {
        return Math.max(0, Math.min(to, end(period)) - Math.max(from, time.hoursBefore(period)));
    }

    private double end(int period) {
        return period < time.steps() ? time.hoursBefore(period + 1) : Double.POSITIVE_INFINITY;
    }
}
