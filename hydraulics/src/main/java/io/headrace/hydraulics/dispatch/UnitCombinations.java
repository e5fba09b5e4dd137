package io.headrace.hydraulics.dispatch;

import io.headrace.hydraulics.physics.Powerhouse;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** The sets of running units that a commitment program may choose from in one plant. */
public final class UnitCombinations {
    /** Up to this many sets, every one is offered. */
    private static final int FEW = 32;

    private final Powerhouse powerhouse;
    private final List<List<Integer>> groups;
    private final List<BitSet> every;

    public UnitCombinations(Powerhouse powerhouse) {
        this.powerhouse = powerhouse;
        groups = powerhouse.equalUnits();
        List<BitSet> sets = List.of(new BitSet());
        for (List<Integer> group : groups) {
            sets = sets.stream()
                    .flatMap(set -> IntStream.rangeClosed(0, group.size()).mapToObj(count -> with(set, group, count)))
                    .filter(set -> !powerhouse.isAtOdds(set))
                    .limit(FEW + 1)
                    .toList();
        }
        every = sets.size() <= FEW ? sets : List.of();
    }

    public static BitSet runningIn(double[] flows) {
        BitSet running = new BitSet();
        for (int unit = 0; unit < flows.length; unit++) {
            if (flows[unit] > 0) {
                running.set(unit);
            }
        }
        return running;
    }

    /**
     * Of equal units only the number that runs matters, so they always start in one order. Where that still leaves many
     * sets: each kind of unit alone, the best two, three and so on, and one change to the present set.
     */
    public Collection<BitSet> offered(Powerhouse now, double grossHead, BitSet present) {
        Collection<BitSet> sets = isComplete()
                ? every
                : some(grossHead, present).stream()
                        .map(set -> keepingDuties(now, set))
                        .distinct()
                        .toList();
        List<BitSet> allowed = new ArrayList<>(sets);
        allowed.removeIf(set -> !now.allows(set));
        return allowed;
    }

    private static BitSet keepingDuties(Powerhouse now, BitSet set) {
        BitSet other = new BitSet();
        IntStream.range(0, now.size())
                .forEach(unit -> other.set(
                        unit,
                        now.turbine(unit).mustRun()
                                || (set.get(unit) && !now.turbine(unit).isOut())));
        return other;
    }

    private Set<BitSet> some(double grossHead, BitSet present) {
        Set<BitSet> sets = new LinkedHashSet<>(List.of(new BitSet(), present));
        BitSet best = new BitSet();
        for (List<Integer> group : groups.stream()
                .sorted(Comparator.comparingDouble(equals -> -bestYield(equals.get(0), grossHead)))
                .toList()) {
            int running = (int) group.stream().filter(present::get).count();
            sets.addAll(List.of(
                    with(new BitSet(), group, 1),
                    with(present, group, running - 1),
                    with(present, group, running + 1)));
            // Pumps yield least, so they come last, and begin a series of their own.
            best = powerhouse.isAtOdds(with(best, group, 1)) ? new BitSet() : best;
            for (int count = 1; count <= group.size(); count++) {
                best = with(best, group, count);
                sets.add(best);
            }
        }
        return sets;
    }

    /** A set in which only the first so many of a group run. */
    private static BitSet with(BitSet set, List<Integer> group, int count) {
        BitSet other = (BitSet) set.clone();
        IntStream.range(0, group.size()).forEach(place -> other.set(group.get(place), place < count));
        return other;
    }

    private double bestYield(int unit, double grossHead) {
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

    /** The running units, in groups of equals that keep equal flows. */
    public static List<int[]> identicalUnitGroups(Powerhouse powerhouse, BitSet running) {
        return powerhouse.equalUnits().stream()
                .map(group -> group.stream()
                        .mapToInt(Integer::intValue)
                        .filter(running::get)
                        .toArray())
                .filter(team -> team.length > 0)
                .toList();
    }

    /** Whether the same units run in all of some points. */
    public static boolean isOne(List<double[]> points) {
        double[] first = points.get(0);
        for (double[] point : points) {
            for (int unit = 0; unit < first.length; unit++) {
                if ((point[unit] > 0) != (first[unit] > 0)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Whether every set is always on offer. */
    public boolean isComplete() {
        return !every.isEmpty();
    }
}
