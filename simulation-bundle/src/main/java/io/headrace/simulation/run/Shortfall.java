package io.headrace.simulation.run;

import io.headrace.api.model.Curve;
import io.headrace.api.model.TimeGrid;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.Waterways;
import io.headrace.hydraulics.replay.Violation;
import java.io.Serializable;

/**
 * By how much a policy misses the hard limits on one path, summed over the steps and discounted.
 *
 * @param energy MWh of load, and of limits on power
 * @param water Mm3 of least flows, and of limits on stored water in each step
 */
public record Shortfall(double energy, double water) implements Serializable {
    static final Shortfall NONE = new Shortfall(0, 0);

    /** Takes the share of the step for which it is missed. */
    Shortfall plus(Violation violation, double share, PlanningProblem network) {
        TimeGrid time = network.time();
        int step = violation.breach().step();
        double amount = share * violation.breach().amount() * time.discountAt(step);
        return switch (violation.dimension()) {
            case POWER -> new Shortfall(energy + amount * time.hours(step), water);
            case FLOW -> new Shortfall(energy, water + amount * time.volumePerFlow(step));
            // A metre of pressure counts as a m3/s.
            case LEVEL ->
                new Shortfall(
                        energy,
                        water
                                + amount
                                        * (violation.reservoir() == Waterways.NONE
                                                ? time.volumePerFlow(step)
                                                : volumePerMetre(violation.reservoir(), network)));
            case VOLUME -> new Shortfall(energy, water + amount);
            // The hours for which a unit fails to run are listed, and have no price.
            case ANY -> this;
            case PRICE -> throw new IllegalArgumentException("No policy may miss " + violation.breach());
        };
    }

    /** On average, in the reservoir whose level is missed. */
    private static double volumePerMetre(int reservoir, PlanningProblem network) {
        Curve levels = network.basins().requiredLevels(reservoir);
        double full = network.reservoir(reservoir).maxVolume();
        return levels.at(full) > levels.at(0) ? full / (levels.at(full) - levels.at(0)) : full;
    }
}
