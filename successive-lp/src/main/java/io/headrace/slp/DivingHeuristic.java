package io.headrace.slp;

import io.headrace.api.lp.LpModel;
import io.headrace.api.lp.LpStatus;
import io.headrace.api.lp.SolveOptions;
import io.headrace.hydraulics.program.LpBuilder;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/**
 * Makes a solved relaxation's choices whole, by rounding those that are nearest and solving again from the same basis.
 * It proves nothing, but its time grows like an LP's, where branch and bound's does not.
 */
final class DivingHeuristic {
    static final double WHOLE = 1e-7;

    /** After so many rounds, choices that are whole stay as they are, or new fractions would keep turning up. */
    private static final int FREE_ROUNDS = 8;

    private final LpModel model;
    private final List<LpBuilder.BinaryVariable> choices;
    private final SolveOptions options;

    DivingHeuristic(LpModel model, List<LpBuilder.BinaryVariable> choices, SolveOptions options) {
        this.model = model;
        this.choices = choices;
        this.options = options;
    }

    /** Whether the model now holds a solution with whole choices. Their bounds are left changed either way. */
    boolean run() {
        for (int round = 0; ; round++) {
            double[] values = model.values();
            ToDoubleFunction<LpBuilder.BinaryVariable> fraction =
                    choice -> Math.abs(values[choice.column()] - Math.rint(values[choice.column()]));
            // Two choices of one plant in one decision, rounded at once, could ask for a unit combination that is not
            // on offer.
            Set<List<Integer>> places = new HashSet<>();
            List<LpBuilder.BinaryVariable> open = choices.stream()
                    .filter(choice -> fraction.applyAsDouble(choice) > WHOLE)
                    .sorted(Comparator.comparingDouble(fraction))
                    .filter(choice -> places.add(List.of(choice.plant(), choice.decision())))
                    .toList();
            if (open.isEmpty()) {
                return true;
            }
            if (round >= FREE_ROUNDS) {
                fix(
                        choices.stream()
                                .filter(choice -> fraction.applyAsDouble(choice) <= WHOLE)
                                .toList(),
                        choice -> Math.rint(values[choice.column()]));
            }
            if (!round(open.subList(0, (open.size() + 1) / 2), values)) {
                return false;
            }
        }
    }

    /** Where that leaves no solution, it rounds fewer, and in the end a single choice the other way. */
    private boolean round(List<LpBuilder.BinaryVariable> batch, double[] values) {
        fix(batch, choice -> Math.rint(values[choice.column()]));
        LpStatus status = model.solve(options);
        if (status != LpStatus.INFEASIBLE && status != LpStatus.WORK_LIMIT) {
            return status == LpStatus.OPTIMAL;
        }
        if (batch.size() == 1) {
            fix(batch, choice -> 1 - Math.rint(values[choice.column()]));
            return model.solve(options) == LpStatus.OPTIMAL;
        }
        bound(batch, choice -> 0, choice -> 1);
        return round(batch.subList(0, batch.size() / 2), values);
    }

    private void fix(List<LpBuilder.BinaryVariable> some, ToDoubleFunction<LpBuilder.BinaryVariable> value) {
        bound(some, value, value);
    }

    private void bound(
            List<LpBuilder.BinaryVariable> some,
            ToDoubleFunction<LpBuilder.BinaryVariable> lower,
            ToDoubleFunction<LpBuilder.BinaryVariable> upper) {
        model.setColumnBounds(
                some.stream().mapToInt(LpBuilder.BinaryVariable::column).toArray(),
                some.stream().mapToDouble(lower).toArray(),
                some.stream().mapToDouble(upper).toArray());
    }
}
