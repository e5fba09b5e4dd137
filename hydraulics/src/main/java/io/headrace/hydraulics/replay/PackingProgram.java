package io.headrace.hydraulics.replay;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Maximises c·x for x ≥ 0 and Ax ≤ b, where b ≥ 0, by the simplex method on sparse rows. It serves the replay, which has no
 * solver, and whose programs are too many and too small for one. Some variables may be 0 or else at least an amount. Not thread-safe.
 */
final class PackingProgram {
    private static final double ZERO = 1e-10;

    /** A least amount may be missed by so much, which is far below any market's tick. */
    private static final double NEARLY = 1e-3;

    /** After so many programs, a search for least amounts takes the first solution that it finds. */
    private static final int MOST_BRANCHES = 200;

    private final List<Double> gains = new ArrayList<>();
    private final List<Double> leasts = new ArrayList<>();
    private final List<Map<Integer, Double>> rows = new ArrayList<>();
    private final List<Double> bounds = new ArrayList<>();
    private double[] best = new double[0];
    private double bestGain = Double.NEGATIVE_INFINITY;
    private int branches;

    /** Adds a variable that is 0 or at least an amount, and returns its index. Some row must bound it. */
    int variable(double gain, double least) {
        gains.add(gain);
        leasts.add(least);
        return gains.size() - 1;
    }

    void addGain(int variable, double gain) {
        gains.set(variable, gains.get(variable) + gain);
    }

    void atMost(Map<Integer, Double> terms, double bound) {
        if (Double.isFinite(bound) && !terms.isEmpty()) {
            rows.add(terms);
            bounds.add(bound);
        }
    }

    /** The best values, by depth-first branch and bound. */
    double[] solve() {
        branch(new BitSet(), new BitSet());
        return best;
    }

    private void branch(BitSet off, BitSet on) {
        branches++;
        double[] values = relaxed(off, on);
        double gain = IntStream.range(0, values.length)
                .mapToDouble(variable -> gains.get(variable) * values[variable])
                .sum();
        if (gain <= bestGain + ZERO
                || on.stream().anyMatch(variable -> values[variable] < leasts.get(variable) - NEARLY)) {
            return;
        }
        int undecided = IntStream.range(0, values.length)
                .filter(variable -> values[variable] > ZERO && values[variable] < leasts.get(variable) - NEARLY)
                .findFirst()
                .orElse(-1);
        if (undecided < 0) {
            best = values;
            bestGain = gain;
            return;
        }
        if (branches < MOST_BRANCHES) {
            branch(off, with(on, undecided));
        }
        if (branches < MOST_BRANCHES || best.length == 0) {
            branch(with(off, undecided), on);
        }
    }

    private static BitSet with(BitSet set, int variable) {
        BitSet more = (BitSet) set.clone();
        more.set(variable);
        return more;
    }

    /** A variable that is on gets a helper below it and below its least amount, which gains more than all else. So 0 stays feasible. */
    private double[] relaxed(BitSet off, BitSet on) {
        List<Map<Integer, Double>> tableau = new ArrayList<>();
        List<Double> sides = new ArrayList<>(bounds);
        rows.forEach(row -> tableau.add(new HashMap<>(row)));
        tableau.forEach(row -> row.keySet().removeIf(off::get));
        int helper = gains.size();
        for (int variable : on.stream().toArray()) {
            tableau.add(new HashMap<>(Map.of(helper, 1.0, variable, -1.0)));
            tableau.add(new HashMap<>(Map.of(helper++, 1.0)));
            sides.addAll(List.of(0.0, leasts.get(variable)));
        }
        double[] costs = new double[helper + tableau.size()];
        Arrays.fill(
                costs,
                gains.size(),
                helper,
                100 * (1 + gains.stream().mapToDouble(Math::abs).sum()));
        IntStream.range(0, gains.size())
                .forEach(variable -> costs[variable] = off.get(variable) ? 0 : gains.get(variable));
        return Arrays.copyOf(
                simplex(tableau, sides.stream().mapToDouble(side -> side).toArray(), costs), gains.size());
    }

    /** Takes the steepest variable, and in a long run the first that gains, which cannot cycle (Bland 1977). */
    private static double[] simplex(List<Map<Integer, Double>> tableau, double[] sides, double[] costs) {
        int[] basic = IntStream.range(costs.length - sides.length, costs.length).toArray();
        IntStream.range(0, basic.length).forEach(row -> tableau.get(row).put(basic[row], 1.0));
        double least = 1e-13 * Arrays.stream(costs).max().orElse(0);
        for (int pivots = 0; ; pivots++) {
            int entering = -1;
            for (int column = 0; column < costs.length && (entering < 0 || pivots < 3 * costs.length); column++) {
                entering = costs[column] > (entering < 0 ? least : costs[entering]) ? column : entering;
            }
            if (entering < 0) {
                double[] values = new double[costs.length];
                IntStream.range(0, basic.length).forEach(row -> values[basic[row]] = sides[row]);
                return values;
            }
            int leaving = leaving(tableau, sides, basic, entering);
            pivot(tableau, sides, costs, leaving, entering);
            basic[leaving] = entering;
        }
    }

    private static int leaving(List<Map<Integer, Double>> tableau, double[] sides, int[] basic, int entering) {
        int leaving = -1;
        double nearest = Double.POSITIVE_INFINITY;
        for (int row = 0; row < sides.length; row++) {
            double entry = tableau.get(row).getOrDefault(entering, 0.0);
            if (entry > ZERO
                    && (sides[row] / entry < nearest
                            || (sides[row] / entry == nearest && basic[row] < basic[leaving]))) {
                nearest = sides[row] / entry;
                leaving = row;
            }
        }
        if (leaving < 0) {
            throw new IllegalStateException("A variable has no bound");
        }
        return leaving;
    }

    private static void pivot(
            List<Map<Integer, Double>> tableau, double[] sides, double[] costs, int leaving, int entering) {
        Map<Integer, Double> source = tableau.get(leaving);
        double scale = source.getOrDefault(entering, 0.0);
        source.replaceAll((column, entry) -> entry / scale);
        sides[leaving] /= scale;
        for (int row = 0; row < sides.length; row++) {
            Map<Integer, Double> target = tableau.get(row);
            double factor = row == leaving ? 0 : target.getOrDefault(entering, 0.0);
            if (factor != 0) {
                source.forEach((column, entry) -> target.merge(
                        column, -factor * entry, (old, more) -> Math.abs(old + more) < ZERO ? null : old + more));
                sides[row] = Math.max(0, sides[row] - factor * sides[leaving]);
            }
        }
        double gain = costs[entering];
        source.forEach((column, entry) -> costs[column] -= gain * entry);
    }
}
