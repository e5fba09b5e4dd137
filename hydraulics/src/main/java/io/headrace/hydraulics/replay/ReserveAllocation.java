package io.headrace.hydraulics.replay;

import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.ReserveObligation;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Shares the running units' headroom among the obligations at one node. The dearest is served first, and a later one
 * moves an earlier one to other units where that makes room, so no sharing costs less.
 */
public final class ReserveAllocation {
    private static final double NOTHING = 1e-9;

    private final List<ReserveObligation> obligations;
    private final int step;
    private final double[][] given;
    private final Map<UnitDirection, Double> free = new HashMap<>();

    private record UnitDirection(List<Integer> unit, boolean up) {}

    public ReserveAllocation(PlanningProblem network, HydraulicState waters, int node) {
        obligations = network.obligations();
        step = network.stepOf(node);
        given = obligations.stream()
                .map(obligation -> new double[obligation.reserveUnits().size()])
                .toArray(double[][]::new);
        for (ReserveObligation obligation : obligations) {
            boolean up = obligation.reserve().up();
            obligation
                    .reserveUnits()
                    .forEach(reserveUnit -> free.computeIfAbsent(
                            new UnitDirection(reserveUnit.key(), up),
                            key -> waters.overLoadings(
                                    reserveUnit.plant(),
                                    node,
                                    point -> Math.max(
                                            0,
                                            network.powerhouse(reserveUnit.plant(), node)
                                                    .headroom(
                                                            reserveUnit.unit(),
                                                            up,
                                                            point.grossHead(),
                                                            point.flows())))));
        }
        IntStream.range(0, given.length)
                .boxed()
                .sorted(Comparator.comparingDouble(
                        index -> -obligations.get(index).price(network.time(), step)))
                .forEach(this::serve);
    }

    /** The MW held towards an obligation. */
    public double held(int obligation) {
        return Arrays.stream(given[obligation]).sum();
    }

    /** The MW that an obligation lacks. */
    public double shortfall(int obligation) {
        return obligations.get(obligation).reserve().obligation().at(step) - held(obligation);
    }

    /** The MW that a unit holds in one direction. */
    public double heldBy(int plant, int unit, boolean up) {
        UnitDirection source = new UnitDirection(List.of(plant, unit), up);
        return IntStream.range(0, given.length)
                .mapToDouble(index -> IntStream.range(0, given[index].length)
                        .filter(reserveUnit -> source(index, reserveUnit).equals(source))
                        .mapToDouble(reserveUnit -> given[index][reserveUnit])
                        .sum())
                .sum();
    }

    private void serve(int obligation) {
        double found = 1;
        while (found > NOTHING && shortfall(obligation) > NOTHING) {
            found = find(obligation, shortfall(obligation), new BitSet());
        }
    }

    /** One augmenting path. It gives the obligation up to the wanted MW, and says how many. */
    private double find(int obligation, double wanted, BitSet visited) {
        visited.set(obligation);
        for (int reserveUnit = 0; reserveUnit < given[obligation].length; reserveUnit++) {
            UnitDirection source = source(obligation, reserveUnit);
            double room = Math.min(
                    wanted,
                    obligations
                                    .get(obligation)
                                    .reserveUnits()
                                    .get(reserveUnit)
                                    .most()
                                    .at(step)
                            - given[obligation][reserveUnit]);
            double found = room > NOTHING ? release(source, room, visited) : 0;
            if (found > NOTHING) {
                given[obligation][reserveUnit] += found;
                return found;
            }
        }
        return 0;
    }

    private double release(UnitDirection source, double wanted, BitSet visited) {
        double spare = Math.min(wanted, free.getOrDefault(source, 0.0));
        if (spare > NOTHING) {
            free.merge(source, -spare, Double::sum);
            return spare;
        }
        for (int other = 0; other < given.length; other++) {
            for (int reserveUnit = 0; reserveUnit < given[other].length; reserveUnit++) {
                double moved = !visited.get(other)
                                && given[other][reserveUnit] > NOTHING
                                && source(other, reserveUnit).equals(source)
                        ? find(other, Math.min(wanted, given[other][reserveUnit]), visited)
                        : 0;
                if (moved > NOTHING) {
                    given[other][reserveUnit] -= moved;
                    return moved;
                }
            }
        }
        return 0;
    }

    private UnitDirection source(int obligation, int reserveUnit) {
        return new UnitDirection(
                obligations.get(obligation).reserveUnits().get(reserveUnit).key(),
                obligations.get(obligation).reserve().up());
    }
}
