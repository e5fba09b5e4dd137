package io.headrace.slp;

import io.headrace.hydraulics.dispatch.UnitCombinations;
import io.headrace.hydraulics.dispatch.UnitLoadDispatch;
import io.headrace.hydraulics.physics.Powerhouse;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The best ways to load one plant's unit combinations, kept by head for a whole search. Not thread-safe. */
final class DispatchCache {
    /** Heads within this share of each other use the same points, which are then fitted to each. */
    static final double LIKE_HEADS = 5e-3;

    private final UnitCombinations combinations;
    private final double mostFlow;
    private final Map<List<Object>, Map<BitSet, List<double[]>>> byHead = new HashMap<>();

    DispatchCache(Powerhouse powerhouse) {
        combinations = new UnitCombinations(powerhouse);
        mostFlow = IntStream.range(0, powerhouse.size())
                .mapToDouble(unit -> powerhouse.turbine(unit).highestFlow())
                .sum();
    }

    UnitCombinations combinations() {
        return combinations;
    }

    /** For some unit combinations that can run, the m3/s through each unit by rising total, at about these heads. */
    Map<BitSet, List<double[]>> paths(
            Powerhouse powerhouse, double lowHead, double highHead, Collection<BitSet> wanted) {
        // The turbines stand for the step's limits, and the two losses for the tunnels that the plant is behind.
        Map<BitSet, List<double[]>> known = byHead.computeIfAbsent(
                List.of(
                        powerhouse.turbine(0),
                        grade(lowHead),
                        grade(highHead),
                        grade(highHead - powerhouse.tunnelLoss(mostFlow)),
                        grade(highHead - powerhouse.tunnelLoss(mostFlow / 3))),
                key -> new HashMap<>());
        Map<BitSet, List<double[]>> paths = new LinkedHashMap<>();
        for (BitSet combination : wanted) {
            List<double[]> path = known.get(combination);
            // A combination that cannot run at one head may at a like one.
            if (path == null || path.isEmpty()) {
                path = new UnitLoadDispatch(powerhouse, lowHead, highHead)
                        .path(UnitCombinations.identicalUnitGroups(powerhouse, combination));
                known.put(combination, path);
            }
            if (!path.isEmpty()) {
                paths.put(combination, path);
            }
        }
        return paths;
    }

    private static long grade(double head) {
        return (long) Math.floor(Math.log(Math.max(1e-3, head)) / LIKE_HEADS);
    }
}
