package io.headrace.hydraulics.network;

import io.headrace.api.model.Curve;
import io.headrace.api.model.Reach;
import io.headrace.api.model.TimeGrid;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Where in time a waterway's water arrives: what leaves evenly over a step arrives evenly, a delay later. */
final class TravelTime {
    /** Hours of overlap below this are rounding. */
    private static final double NEGLIGIBLE = 1e-9;

    private final TimeGrid time;
    private final Curve spread;
    private final Curve history;
    private final List<List<Arrival>> arrivals = new ArrayList<>();

    /** The hours of a step's release that arrive in some later period. */
    record Arrival(int step, double hours) {}

    TravelTime(TimeGrid time, Reach reach) {
        this.time = time;
        spread = Objects.requireNonNullElse(reach.spread(), Curve.through(TimeGrid.hoursOf(reach.delay()), 1));
        history = Objects.requireNonNullElse(reach.history(), Curve.through(0, reach.pastFlow()));
        int first = 0;
        for (int period = 0; period <= time.steps(); period++) {
            while (first < time.steps() && time.hoursBefore(first + 1) + spread.lastX() <= time.hoursBefore(period)) {
                first++;
            }
            List<Arrival> shares = new ArrayList<>();
            for (int step = first;
                    step < time.steps() && time.hoursBefore(step) + spread.firstX() < end(period);
                    step++) {
                double hours = arriving(time.hoursBefore(step), time.hoursBefore(step + 1), period);
                if (hours > NEGLIGIBLE) {
                    shares.add(new Arrival(step, hours));
                }
            }
            arrivals.add(shares);
        }
    }

    /** The releases that arrive during a step, or after the end for the period {@code steps()}. */
    List<Arrival> arrivingIn(int period) {
        return arrivals.get(period);
    }

    /** What arrives in a period from before the start, in m3/s times hours. The oldest flow given had always held. */
    double fromThePast(int period) {
        double total = 0;
        for (int point = 0; point < history.size(); point++) {
            total += history.y().at(point)
                    * arriving(
                            point == 0 ? Double.NEGATIVE_INFINITY : history.x().at(point),
                            point + 1 < history.size() ? history.x().at(point + 1) : 0,
                            period);
        }
        return total;
    }

    /** How many of the hours between two times of release arrive in a period. */
    private double arriving(double from, double to, int period) {
        double hours = 0;
        for (int part = 0; part < spread.size(); part++) {
            double delay = spread.x().at(part);
            hours += spread.y().at(part)
                    * Math.max(0, Math.min(to + delay, end(period)) - Math.max(from + delay, time.hoursBefore(period)));
        }
        return hours;
    }

    private double end(int period) {
        return period < time.steps() ? time.hoursBefore(period + 1) : Double.POSITIVE_INFINITY;
    }
}
