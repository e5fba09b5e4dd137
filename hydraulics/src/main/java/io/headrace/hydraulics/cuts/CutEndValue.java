package io.headrace.hydraulics.cuts;

import io.headrace.api.plan.Cut;
import io.headrace.api.plan.EndValue;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns weighted sets of cuts into the end value of a plan, which knows only the reservoirs' volumes. Not thread-safe. */
public final class CutEndValue {
    private final List<String> reservoirs;
    private final List<EndValue.Cuts> sets = new ArrayList<>();

    /** Takes the reservoirs in the order of the cuts' first slopes. */
    public CutEndValue(List<String> reservoirs) {
        this.reservoirs = reservoirs;
    }

    /**
     * Adds the lowest of some optimality cuts.
     *
     * @param empty the state in which every reservoir is empty, with the values that any further entries are to be held at
     */
    public void addOptimalityCuts(List<AffineCut> cuts, double[] empty, double weight) {
        sets.add(new EndValue.Cuts(
                cuts.stream().map(cut -> onVolumes(cut, empty, weight)).toList()));
    }

    /**
     * Adds a charge for the feasibility cut that is missed most, since an end value cannot forbid a state.
     *
     * @param margins each at least 0 in the states that are feasible
     * @param penalty the money per unit by which a margin is below 0
     */
    public void addFeasibilityCuts(List<AffineCut> margins, double[] empty, ToDoubleFunction<AffineCut> penalty) {
        if (!margins.isEmpty()) {
            sets.add(new EndValue.Cuts(Stream.concat(
                            Stream.of(new Cut(0, Map.of())),
                            margins.stream().map(margin -> onVolumes(margin, empty, penalty.applyAsDouble(margin))))
                    .toList()));
        }
    }

    public EndValue build() {
        return sets.size() == 1 ? sets.get(0) : new EndValue.Blend(sets);
    }

    private Cut onVolumes(AffineCut cut, double[] empty, double factor) {
        Map<String, Double> slopes = new HashMap<>();
        IntStream.range(0, reservoirs.size())
                .forEach(index -> slopes.put(reservoirs.get(index), factor * cut.slopes()[index]));
        return new Cut(factor * cut.at(empty), slopes);
    }
}
