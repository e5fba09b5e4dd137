package io.headrace.hydraulics.replay;

import io.headrace.hydraulics.network.Network;
import io.headrace.hydraulics.network.Obligation;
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
public final class Headroom {
    private static final double NOTHING = 1e-9;

    private final List<Obligation> obligations;
    private final int step;
    private final double[][] given;
    private final Map<Source, Double> free = new HashMap<>();

    private record Source(List<Integer> unit, boolean up) {}

    public Headroom(Network network, Waters waters, int node) {
        obligations = network.obligations();
        step = network.stepOf(node);
        given = obligations.stream()
                .map(obligation -> new double[obligation.givers().size()])
                .toArray(double[][]::new);
        for (Obligation obligation : obligations) {
            boolean up = obligation.reserve().up();
            obligation
                    .givers()
                    .forEach(giver -> free.computeIfAbsent(
                            new Source(giver.key(), up),
                            key -> Math.max(
                                    0,
                                    network.powerhouse(giver.plant(), node)
                                            .headroom(
                                                    giver.unit(),
                                                    up,
                                                    waters.grossHead(giver.plant(), node),
                                                    waters.plan().unitFlows()[giver.plant()][node]))));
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

    public double lacking(int obligation) {
        return obligations.get(obligation).reserve().obligation().at(step) - held(obligation);
    }

    /** The MW that a unit holds in one direction. */
    public double heldBy(int plant, int unit, boolean up) {
        Source source = new Source(List.of(plant, unit), up);
        return IntStream.range(0, given.length)
                .mapToDouble(index -> IntStream.range(0, given[index].length)
                        .filter(giver -> source(index, giver).equals(source))
                        .mapToDouble(giver -> given[index][giver])
                        .sum())
                .sum();
    }

    private void serve(int obligation) {
        double found = 1;
        while (found > NOTHING && lacking(obligation) > NOTHING) {
            found = find(obligation, lacking(obligation), new BitSet());
        }
    }

    /** One augmenting path. It gives the obligation up to the wanted MW, and says how many. */
    private double find(int obligation, double wanted, BitSet visited) {
        visited.set(obligation);
        for (int giver = 0; giver < given[obligation].length; giver++) {
            Source source = source(obligation, giver);
            double room = Math.min(
                    wanted,
                    obligations.get(obligation).givers().get(giver).most().at(step) - given[obligation][giver]);
            double found = room > NOTHING ? release(source, room, visited) : 0;
            if (found > NOTHING) {
                given[obligation][giver] += found;
                return found;
            }
        }
        return 0;
    }

    private double release(Source source, double wanted, BitSet visited) {
        double spare = Math.min(wanted, free.getOrDefault(source, 0.0));
        if (spare > NOTHING) {
            free.merge(source, -spare, Double::sum);
            return spare;
        }
        for (int other = 0; other < given.length; other++) {
            for (int giver = 0; giver < given[other].length; giver++) {
                double moved = !visited.get(other)
                                && given[other][giver] > NOTHING
                                && source(other, giver).equals(source)
                        ? find(other, Math.min(wanted, given[other][giver]), visited)
                        : 0;
                if (moved > NOTHING) {
                    given[other][giver] -= moved;
                    return moved;
                }
            }
        }
        return 0;
    }

    private Source source(int obligation, int giver) {
        return new Source(
                obligations.get(obligation).givers().get(giver).key(),
                obligations.get(obligation).reserve().up());
    }
}
