package io.headrace.hydraulics.network;

import io.headrace.api.fault.Breach;
import io.headrace.api.model.Reserve;
import io.headrace.api.model.ReserveTerms;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Unit;
import io.headrace.api.model.Watercourse;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@link Reserve} with its units found. */
public record ReserveObligation(Reserve reserve, List<ReserveUnit> reserveUnits) {
    /** A unit, by its plant and its place there, with the most MW that it may give, and the least if it gives any. */
    public record ReserveUnit(int plant, int unit, Series most, Series least, ReserveTerms terms) {}

    static ReserveObligation of(Reserve reserve, Watercourse watercourse) {
        List<ReserveUnit> reserveUnits = new ArrayList<>();
        for (int plant = 0; plant < watercourse.plants().size(); plant++) {
            List<Unit> units = watercourse.plants().get(plant).units();
            for (int unit = 0; unit < units.size(); unit++) {
                String name = units.get(unit).name();
                if (reserve.units().contains(name)) {
                    reserveUnits.add(new ReserveUnit(
                            plant,
                            unit,
                            reserve.maxPerUnit().getOrDefault(name, Series.UNLIMITED),
                            reserve.minPerUnit().getOrDefault(name, Series.ZERO),
                            reserve.termsOf(name)));
                }
            }
        }
        if (reserveUnits.size() != reserve.units().size()) {
            throw new IllegalArgumentException("Reserve " + reserve.name() + " must name units, each once");
        }
        return new ReserveObligation(reserve, List.copyOf(reserveUnits));
    }

    /** Money per MW that is lacking in a step, which is infinite if none may be. */
    public double price(TimeGrid time, int step) {
        return price(reserve.penalty(), time, step);
    }

    private static double price(@Nullable Series penalty, TimeGrid time, int step) {
        return penalty == null ? Double.POSITIVE_INFINITY : penalty.at(step) * time.hours(step);
    }

    /** Money per MW and hour that a unit lacks of its own obligation, or null if it may lack none. */
    public @Nullable Series unitPenalty() {
        return reserve.unitPenalty() == null ? reserve.penalty() : reserve.unitPenalty();
    }

    /** As {@link #price}, for a unit's own obligation. */
    public double unitPrice(TimeGrid time, int step) {
        return price(unitPenalty(), time, step);
    }

    /** Of a unit's own obligation. */
    public Breach breach(PlanningProblem network, ReserveUnit unit, int node, double amount) {
        return network.breach(
                "reserve",
                reserve.name(),
                "obligation of '"
                        + network.plant(unit.plant).units().get(unit.unit).name() + "'",
                node,
                amount,
                "MW");
    }

    public Breach breach(PlanningProblem network, int node, double amount) {
        return network.breach("reserve", reserve.name(), "obligation", node, amount, "MW");
    }
}
