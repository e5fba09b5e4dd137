package io.headrace.sddp.cuts;

import io.headrace.api.model.Series;
import io.headrace.api.task.Shared;
import io.headrace.hydraulics.strategy.MarkovStates;
import io.headrace.sddp.risk.Expectation;
import io.headrace.sddp.risk.RiskMeasure;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The future at the end of a stage, given that stage's state; or at the very start, given the first stage's.
 *
 * @param valueFunctionOf by state, or {@link #NONE} for one that is never reached
 * @param parts with multi-cut, a pool for each branch of the next stage; after a finite horizon, one for each reservoir
 * @param risk how the parts are weighed
 * @param expectedLags the past inflows that are expected at this time
 */
public record StageValueFunctions(
        MarkovStates states,
        int[] valueFunctionOf,
        List<FutureValueFunction> valueFunctions,
        List<OptimalityCutPool> parts,
        RiskMeasure risk,
        Series expectedLags)
        implements Shared {
    public static final int NONE = -1;

    public StageValueFunctions {
        valueFunctions = List.copyOf(valueFunctions);
        parts = List.copyOf(parts);
    }

    public RiskAdjustedFutureValue future(int state) {
        FutureValueFunction valueFunction = valueFunctions.get(valueFunctionOf[state]);
        Series weights = valueFunction.weights();
        if (weights.size() == 0) {
            return new RiskAdjustedFutureValue(
                    List.of(valueFunction.cuts()),
                    new double[] {1},
                    new Expectation(),
                    valueFunction.feasibilityCuts());
        }
        return new RiskAdjustedFutureValue(
                IntStream.range(0, parts.size())
                        .filter(part -> weights.at(part) > 0)
                        .mapToObj(parts::get)
                        .toList(),
                weights.stream().filter(weight -> weight > 0).toArray(),
                risk,
                valueFunction.feasibilityCuts());
    }

    public StageValueFunctions with(List<FutureValueFunction> otherValueFunctions, List<OptimalityCutPool> otherParts) {
        return new StageValueFunctions(states, valueFunctionOf, otherValueFunctions, otherParts, risk, expectedLags);
    }

    /** The pool of each future value function, and then the parts. */
    public Stream<OptimalityCutPool> pools() {
        return Stream.concat(valueFunctions.stream().map(FutureValueFunction::cuts), parts.stream());
    }

    public int feasibilityCutCount() {
        return valueFunctions.stream()
                .mapToInt(valueFunction -> valueFunction.feasibilityCuts().size())
                .sum();
    }
}
