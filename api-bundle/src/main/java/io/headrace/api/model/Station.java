package io.headrace.api.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Units with their true physics.
 *
 * @param outletLevel the lowest tailwater level, in metres above sea level
 * @param mainLoss the loss factor of the tunnel that all units share, in s2/m5
 * @param intakeLoss metres lost against the turbines' m3/s, or null
 * @param tailraceLoss the same below the plant, or null
 * @param energyFactor the MWh per Mm3 at which energy values are converted, or null to take them from the units
 */
public record Station(
        double outletLevel,
        double mainLoss,
        List<Penstock> penstocks,
        List<Unit> units,
        @Nullable Curve intakeLoss,
        @Nullable Curve tailraceLoss,
        @Nullable Double energyFactor)
        implements Generation {
    public Station {
        penstocks = List.copyOf(penstocks);
        units = List.copyOf(units);
    }

    public Station(double outletLevel, double mainLoss, List<Penstock> penstocks, List<Unit> units) {
        this(outletLevel, mainLoss, penstocks, units, null, null, null);
    }

    @Override
    public double maxDischarge() {
        return units.stream()
                .filter(unit -> !unit.pump())
                .mapToDouble(Unit::maxDischarge)
                .sum();
    }
}
