package io.headrace.simulation.run;

import io.headrace.api.fault.Breach;
import io.headrace.api.model.Curve;
import io.headrace.api.model.TimeGrid;
import io.headrace.hydraulics.network.Network;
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
    Shortfall plus(Breach breach, double share, Network network) {
        TimeGrid time = network.time();
        double amount = share * breach.amount() * time.discountAt(breach.step());
        return switch (breach.unit()) {
            case "MW" -> new Shortfall(energy + amount * time.hours(breach.step()), water);
            case "m3/s" -> new Shortfall(energy, water + amount * time.volumePerFlow(breach.step()));
            case "m" -> new Shortfall(energy, water + amount * volumePerMetre(breach, network));
            default -> new Shortfall(energy, water + amount);
        };
    }

    /** On average, in the reservoir whose level is missed. */
    private static double volumePerMetre(Breach breach, Network network) {
        int reservoir = network.rules().stream()
                .filter(rule ->
                        rule.breach(network, breach.step(), breach.amount()).equals(breach))
                .findFirst()
                .orElseThrow()
                .meters()
                .get(0)
                .object();
        Curve levels = network.basins().requiredLevels(reservoir);
        double full = network.reservoir(reservoir).maxVolume();
        return levels.at(full) > levels.at(0) ? full / (levels.at(full) - levels.at(0)) : full;
    }
}
