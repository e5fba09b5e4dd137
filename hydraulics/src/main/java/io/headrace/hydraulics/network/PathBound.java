package io.headrace.hydraulics.network;

import io.headrace.api.model.ThermalUnit;
import io.headrace.api.scenario.Variable;
import java.util.BitSet;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A bound that follows from a path's values in one step. */
@FunctionalInterface
public interface PathBound {
    /** Takes the value of each variable that names its object. */
    double at(ToDoubleFunction<Variable> values);

    default double at(PlanningProblem network, int node) {
        return at(variable -> network.forecast().valueOf(variable, node));
    }

    /** The MW that a renewable could make. */
    static PathBound available(ThermalUnit unit) {
        return values -> Math.max(0, values.applyAsDouble(Variable.available(unit.name())));
    }

    /** By node: a least flow, or the sum of the local inflows above its gate or river if that is lower. Travel times are left out. */
    static IntFunction<PathBound> minFlowOrInflow(PlanningProblem network, OperatingRule rule) {
        Waterways ways = network.ways();
        BitSet above = new BitSet();
        above.set(ways.from(rule.ruleTerms().get(0).object()));
        Set<Integer> upwards = IntStream.concat(
                        IntStream.range(0, network.watercourse().pumps().size()).map(ways::ofPump),
                        IntStream.range(0, network.plants()).map(ways::ofLift))
                .boxed()
                .collect(Collectors.toSet());
        for (int known = 0; known < above.cardinality(); ) {
            known = above.cardinality();
            IntStream.range(0, ways.size())
                    .filter(way -> !upwards.contains(way)
                            && ways.to(way) != Waterways.SEA
                            && ways.from(way) != Waterways.SEA
                            && above.get(ways.to(way)))
                    .forEach(way -> above.set(ways.from(way)));
        }
        return node -> values -> Math.min(
                rule.limit().value().at(network.stepOf(node)),
                Math.max(
                        0,
                        above.stream()
                                .mapToDouble(point -> ways.isReservoir(point)
                                        ? values.applyAsDouble(Variable.inflow(ways.name(point)))
                                        : network.inflow(point, node))
                                .sum()));
    }
}
