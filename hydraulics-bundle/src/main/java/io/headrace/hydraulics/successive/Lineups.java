package io.headrace.hydraulics.successive;

import io.headrace.hydraulics.physics.Powerhouse;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The sets of running units that a commitment program may choose from. */
final class Lineups {
    /** Up to this many units every set is offered. */
    private static final int FEW = 5;

    private Lineups() {}

    static BitSet runningIn(double[] flows) {
        BitSet running = new BitSet();
        IntStream.range(0, flows.length).filter(unit -> flows[unit] > 0).forEach(running::set);
        return running;
    }

    /** Every set of a few units. Of many: each alone, the best two, three and so on, and one change to the present. */
    static Collection<BitSet> offered(Powerhouse powerhouse, double grossHead, BitSet present) {
        int units = powerhouse.size();
        if (units <= FEW) {
            return LongStream.range(1, 1L << units)
                    .mapToObj(bits -> BitSet.valueOf(new long[] {bits}))
                    .toList();
        }
        Set<BitSet> sets = new LinkedHashSet<>(List.of(present));
        BitSet best = new BitSet();
        for (int unit : IntStream.range(0, units)
                .boxed()
                .sorted(Comparator.comparingDouble(unit -> -bestYield(powerhouse, unit, grossHead)))
                .toList()) {
            best = flipped(best, unit);
            sets.addAll(List.of(best, flipped(new BitSet(), unit), flipped(present, unit)));
        }
        sets.removeIf(BitSet::isEmpty);
        return sets;
    }

    private static BitSet flipped(BitSet set, int unit) {
        BitSet other = (BitSet) set.clone();
        other.flip(unit);
        return other;
    }

    private static double bestYield(Powerhouse powerhouse, int unit, double grossHead) {
        return powerhouse
                .turbine(unit)
                .breakpoints()
                .map(flow -> {
                    double[] alone = new double[powerhouse.size()];
                    alone[unit] = flow;
                    return powerhouse.power(grossHead, alone) / flow;
                })
                .max()
                .orElseThrow();
    }
}
