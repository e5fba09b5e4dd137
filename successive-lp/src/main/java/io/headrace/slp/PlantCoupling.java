package io.headrace.slp;

import io.headrace.api.model.Watercourse;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.physics.Powerhouse;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** What ties one plant's units to the rest of a problem, beside its water and the sale of its power. */
final class PlantCoupling {
    private final boolean[] read;
    private final boolean hasRules;
    private final boolean singlesOutUnits;
    private final boolean hasZones;
    private final BitSet wantsPower = new BitSet();

    PlantCoupling(PlanningProblem network, int plant) {
        Powerhouse powerhouse = network.powerhouse(plant).orElseThrow();
        List<List<Object>> rules = IntStream.range(0, powerhouse.size())
                .mapToObj(unit -> network.rulesOn(plant, unit))
                .toList();
        read = new boolean[powerhouse.size()];
        IntStream.range(0, read.length)
                .forEach(unit ->
                        read[unit] = powerhouse.isPump(unit) || !rules.get(unit).isEmpty());
        hasRules = rules.stream().anyMatch(own -> !own.isEmpty());
        singlesOutUnits = network.singlesOutUnits(plant);
        hasZones = network.plant(plant).units().stream()
                .anyMatch(unit -> !unit.zones().isEmpty());
        Watercourse watercourse = network.watercourse();
        int area = watercourse.areaIndex(network.plant(plant).area());
        double supply = SeparateRivers.mostSupply(watercourse);
        wantsPower.set(
                0, network.decisions().size(), !hasRules && network.forecast().trades(area));
        for (int node = 0; network.forecast().trades(area) && node < network.nodes(); node++) {
            if (network.forecast().price(area, node) <= 0
                    || network.maxSale(area, node) < supply
                    || (!Double.isNaN(network.position(area, node))
                            && watercourse.areas().get(area).imbalancePenalty().at(network.stepOf(node))
                                    >= 1
                                            - Math.abs(network.plant(plant)
                                                    .marginalLoss()
                                                    .at(network.stepOf(node))))) {
                wantsPower.clear(network.decisions().of(node));
            }
        }
    }

    /** Whether a program reads a unit's own flow. */
    boolean isRead(int unit) {
        return read[unit];
    }

    /** Whether a limit or a reserve counts some unit. */
    boolean hasRules() {
        return hasRules;
    }

    /** Whether the rules treat some units unlike others. */
    boolean singlesOutUnits() {
        return singlesOutUnits;
    }

    /** Whether some unit has operating zones. */
    boolean hasZones() {
        return hasZones;
    }

    /** Whether more power for the same water is surely better in a decision. */
    boolean wantsPower(int decision) {
        return wantsPower.get(decision);
    }
}
