package io.headrace.api.model;

import java.util.List;

/**
 * Generating units with their true physics.
 *
 * @param outletLevel the lowest tailwater level, in metres above sea level
 * @param mainLoss the loss factor of the tunnel that all units share, in s2/m5
 */
public record Station(double outletLevel, double mainLoss, List<Penstock> penstocks, List<Unit> units)
        implements Generation {
    public Station {
        penstocks = List.copyOf(penstocks);
        units = List.copyOf(units);
    }

    @Override
    public double maxDischarge() {
        return units.stream().mapToDouble(Unit::maxDischarge).sum();
    }
}
