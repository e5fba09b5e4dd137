package io.headrace.api.policy;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.osgi.annotation.versioning.ProviderType;

/**
 * What is known when a step is decided. Objects are known by their position in the watercourse's lists. It holds only
 * during the call to {@link Controller#decide}.
 */
@ProviderType
public interface Situation {
    /** The step, from 0. */
    int step();

    /** The parts of the step, each of which has flows of its own. */
    List<Segment> segments();

    /** Mm3 at the start of the step. Only a negative inflow can have taken it below 0. */
    double volume(int reservoir);

    /** The local inflow during the step, in m3/s. */
    double inflow(int reservoir);

    /**
     * The Mm3 released before this step that reach a reservoir later.
     *
     * @param step this step or a later one, or the number of steps for all that arrives after the horizon
     */
    double arriving(int reservoir, int step);

    /** The same for the river or the junction of that name, in this step or a later one of the horizon. */
    default double arrivingAt(String place, int step) {
        return 0;
    }

    /** The step's mean price in money per MWh, or empty where the area does not trade. */
    OptionalDouble price(int area);

    /** The step's mean load in MW. */
    double load(int area);

    /** The MW that a renewable could make, by its position among the thermal units that are renewable. */
    default double available(int renewable) {
        throw new UnsupportedOperationException("This situation has no renewables");
    }

    /** What a pump pays per MWh, or empty where its area supplies it. */
    OptionalDouble pumpPrice(int pump);

    /**
     * The state that the path is in, if it was drawn from a lattice. That may be another lattice than the policy's, so
     * it only serves to choose among states that the values do not tell apart.
     */
    OptionalInt latticeState();
}
