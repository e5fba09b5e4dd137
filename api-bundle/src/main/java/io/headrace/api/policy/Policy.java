package io.headrace.api.policy;

import io.headrace.api.fault.Fault;
import io.headrace.api.model.PowerCurve;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.result.Product;
import io.headrace.api.task.WorkerContext;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.osgi.annotation.versioning.ConsumerType;

/** A way of running a watercourse that decides each step from what is known by then. It may be copied to workers. */
@ConsumerType
public interface Policy extends Product, Serializable {
    /** Why it cannot run this watercourse on this grid. They need not be the ones that it was made for. */
    List<Fault> check(TimeGrid time, Watercourse watercourse);

    /** The parts of a step that it was made for. A simulation may ask it to decide for others. */
    default List<Segment> segments() {
        return Segment.WHOLE_STEP;
    }

    /**
     * The plants with units that it decides as a whole, by name, each with the curve that it takes the plant to have. Its
     * controller meets them with these curves, and the simulation loads their units for the discharges that it decides.
     */
    default Map<String, PowerCurve> curves() {
        return Map.of();
    }

    /** A controller for one thread, on a grid and a watercourse that have passed {@link #check}. */
    Controller start(TimeGrid time, Watercourse watercourse, WorkerContext context);

    /** Why it may do badly on a grid and a watercourse that have passed {@link #check}, such as other limits. */
    default List<Fault> warningsForSimulation(TimeGrid time, Watercourse watercourse) {
        return List.of();
    }
}
