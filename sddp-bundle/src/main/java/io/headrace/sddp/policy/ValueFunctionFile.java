package io.headrace.sddp.policy;

import static io.headrace.sddp.policy.FileKeys.content;
import static io.headrace.sddp.policy.FileKeys.groups;
import static io.headrace.sddp.policy.FileKeys.numbers;
import static io.headrace.sddp.policy.FileKeys.require;

import io.headrace.api.fault.Breach;
import io.headrace.api.fault.Numbers;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import io.headrace.hydraulics.cuts.AffineCut;
import io.headrace.hydraulics.strategy.MarkovStates;
import io.headrace.sddp.cuts.FeasibilityCut;
import io.headrace.sddp.cuts.FutureValueFunction;
import io.headrace.sddp.cuts.OptimalityCutPool;
import io.headrace.sddp.cuts.StageValueFunctions;
import io.headrace.sddp.risk.RiskMeasure;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/** The layout of one edge in {@code cuts.json}. Cuts stand in columns: their intercepts, and the slopes under each name. */
record ValueFunctionFile(List<String> names, int lags, int signals, TimeGrid time) {
    private static final Parameter<Series> INTERCEPTS = numbers(
                    "intercepts", Range.ANY, "Each cut's value where the state is 0.")
            .required();
    private static final Parameter<Map<String, Series>> SLOPES = Parameter.of(
                    "slopes",
                    new ValueType.MapOf<>(new ValueType.Reals(Range.ANY)),
                    "For each entry of the state, each cut's slope.")
            .required();
    private static final ValueType.Group POOL = ValueType.Group.of(INTERCEPTS, SLOPES);
    private static final Parameter<Parameters> CUTS = Parameter.of(
                    "cuts", POOL, "Planes above the future value, in money.")
            .required();
    private static final Parameter<Parameters> MARGIN =
            Parameter.of("margin", POOL, "One plane, which must be at least 0.").required();
    private static final Parameter<String> OBJECT =
            Parameter.text("object", "What has the limit.").required();
    private static final Parameter<String> LIMIT =
            Parameter.text("limit", "The limit's key.").required();
    private static final Parameter<Integer> STEP =
            Parameter.whole("step", Range.atLeast(1), "The limit's step.").required();
    private static final Parameter<Double> AMOUNT = Parameter.number(
                    "amount", Range.ANY, "What a unit of the margin stands for.")
            .required();
    private static final Parameter<String> UNIT =
            Parameter.text("unit", "The amount's unit.").required();
    private static final Parameter<List<Parameters>> FEASIBILITY_CUTS =
            groups("feasibility_cuts", "What later limits need.", MARGIN, OBJECT, LIMIT, STEP, AMOUNT, UNIT);
    private static final Parameter<Series> WEIGHTS =
            numbers("weights", Range.NOT_NEGATIVE, "What each part counts for.").withDefault(Series.of());
    private static final Parameter<List<Parameters>> VALUE_FUNCTIONS =
            groups("outlooks", "The futures of the states.", CUTS, FEASIBILITY_CUTS, WEIGHTS);
    private static final Parameter<List<Parameters>> PARTS = Parameter.list(
                    "parts", POOL, "Cuts for each branch, or each reservoir's end value.")
            .withDefault(List.of());
    private static final Parameter<Double> PROBABILITY = Parameter.number(
                    "probability", Range.NOT_NEGATIVE, "How likely the state is.")
            .required();
    private static final Parameter<Double> PRICE =
            Parameter.number("price", Range.ANY, "The state's price.").required();
    private static final Parameter<Series> SIGNALS =
            numbers("signals", Range.ANY, "The state's value of each signal.").withDefault(Series.of());
    private static final Parameter<Integer> VALUE_FUNCTION = Parameter.whole(
                    "outlook", Range.NOT_NEGATIVE, "Its future, from 1; 0 if it is never reached.")
            .required();
    private static final Parameter<List<Parameters>> STATES =
            groups("states", "The lattice's states.", PROBABILITY, PRICE, SIGNALS, VALUE_FUNCTION);
    private static final Parameter<Series> LAGS = numbers(
                    "expected_inflows", Range.ANY, "The state's past inflows, as expected.")
            .withDefault(Series.of());

    private static final Parameter<List<Series>> TRIALS = Parameter.list(
                    "trial_volumes",
                    new ValueType.Reals(Range.ANY),
                    "The Mm3 in each reservoir near which cuts were made.")
            .withDefault(List.of());
    static final Parameter<List<Parameters>> EDGES =
            groups("edges", "The start, and the end of each stage.", STATES, LAGS, TRIALS, VALUE_FUNCTIONS, PARTS);

    Map<String, Object> write(StageValueFunctions edge, List<Series> trials) {
        MarkovStates states = edge.states();
        return content(
                STATES,
                IntStream.range(0, states.count())
                        .mapToObj(state -> content(
                                PROBABILITY,
                                states.probabilities().at(state),
                                PRICE,
                                states.prices().at(state),
                                SIGNALS,
                                Series.generate(
                                        signals,
                                        signal -> states.others().get(signal).at(state)),
                                VALUE_FUNCTION,
                                edge.valueFunctionOf()[state] + 1))
                        .toList(),
                LAGS,
                edge.expectedLags(),
                TRIALS,
                trials,
                VALUE_FUNCTIONS,
                edge.valueFunctions().stream()
                        .map(valueFunction -> content(
                                CUTS,
                                write(valueFunction.cuts().planes()),
                                FEASIBILITY_CUTS,
                                valueFunction.feasibilityCuts().stream()
                                        .map(this::write)
                                        .toList(),
                                WEIGHTS,
                                valueFunction.weights()))
                        .toList(),
                PARTS,
                edge.parts().stream().map(part -> write(part.planes())).toList());
    }

    private Map<String, Object> write(FeasibilityCut feasibilityCut) {
        Breach limit = feasibilityCut.limit();
        return content(
                MARGIN,
                write(List.of(feasibilityCut.margin())),
                OBJECT,
                limit.object(),
                LIMIT,
                limit.limit(),
                STEP,
                limit.step() + 1,
                AMOUNT,
                limit.amount(),
                UNIT,
                limit.unit());
    }

    private Map<String, Object> write(List<AffineCut> planes) {
        Map<String, Series> slopes = new LinkedHashMap<>();
        IntStream.range(0, names.size())
                .forEach(entry -> slopes.put(names.get(entry), Series.generate(planes.size(), cut -> planes.get(cut)
                        .slopes()[entry])));
        return content(
                INTERCEPTS,
                Series.generate(planes.size(), cut -> planes.get(cut).intercept()),
                SLOPES,
                slopes);
    }

    StageValueFunctions read(Parameters edge, RiskMeasure risk) {
        List<OptimalityCutPool> parts = edge.get(PARTS).stream().map(this::pool).toList();
        List<FutureValueFunction> valueFunctions = edge.get(VALUE_FUNCTIONS).stream()
                .map(valueFunction -> valueFunction(valueFunction, parts.size()))
                .toList();
        List<Parameters> states = edge.get(STATES);
        for (Parameters state : states) {
            require(
                    state.get(VALUE_FUNCTION) <= valueFunctions.size()
                            && (state.get(VALUE_FUNCTION) > 0 || state.get(PROBABILITY) == 0),
                    state,
                    VALUE_FUNCTION,
                    "has a state whose outlook is missing");
            require(
                    state.get(SIGNALS).size() == signals,
                    state,
                    SIGNALS,
                    "has a state without a value for each signal");
        }
        Series probabilities =
                Series.generate(states.size(), state -> states.get(state).get(PROBABILITY));
        require(
                Math.abs(probabilities.stream().sum() - 1) < 1e-6,
                edge,
                STATES,
                "has states whose probabilities add up to "
                        + Numbers.brief(probabilities.stream().sum()));
        require(
                edge.get(LAGS).size() == lags,
                edge,
                LAGS,
                "has %s expected inflows for %s in the state"
                        .formatted(edge.get(LAGS).size(), lags));
        return new StageValueFunctions(
                new MarkovStates(
                        probabilities,
                        Series.generate(
                                states.size(), state -> states.get(state).get(PRICE)),
                        IntStream.range(0, signals)
                                .mapToObj(signal -> Series.generate(
                                        states.size(),
                                        state -> states.get(state).get(SIGNALS).at(signal)))
                                .toList()),
                states.stream().mapToInt(state -> state.get(VALUE_FUNCTION) - 1).toArray(),
                valueFunctions,
                parts,
                risk,
                edge.get(LAGS));
    }

    static List<Series> trials(Parameters edge, int reservoirs) {
        require(
                edge.get(TRIALS).stream().allMatch(volumes -> volumes.size() == reservoirs),
                edge,
                TRIALS,
                "has trial volumes without a number for each reservoir");
        return edge.get(TRIALS);
    }

    private FutureValueFunction valueFunction(Parameters valueFunction, int parts) {
        require(
                valueFunction.get(WEIGHTS).size() == parts,
                valueFunction,
                WEIGHTS,
                "has %s weights for %s parts"
                        .formatted(valueFunction.get(WEIGHTS).size(), parts));
        return new FutureValueFunction(
                pool(valueFunction.get(CUTS)),
                valueFunction.get(FEASIBILITY_CUTS).stream()
                        .map(this::feasibilityCut)
                        .toList(),
                valueFunction.get(WEIGHTS));
    }

    private FeasibilityCut feasibilityCut(Parameters feasibilityCut) {
        int step = feasibilityCut.get(STEP) - 1;
        List<AffineCut> margins = pool(feasibilityCut.get(MARGIN)).planes();
        require(step < time.steps(), feasibilityCut, STEP, "has a limit beyond its last stage");
        require(margins.size() == 1, feasibilityCut, MARGIN, "has a feasibility cut of several planes");
        return new FeasibilityCut(
                margins.get(0),
                new Breach(
                        feasibilityCut.get(OBJECT),
                        feasibilityCut.get(LIMIT),
                        step,
                        time.startOf(step),
                        feasibilityCut.get(AMOUNT),
                        feasibilityCut.get(UNIT)));
    }

    private OptimalityCutPool pool(Parameters pool) {
        Series intercepts = pool.get(INTERCEPTS);
        Map<String, Series> slopes = pool.get(SLOPES);
        require(
                slopes.keySet().equals(Set.copyOf(names)),
                pool,
                SLOPES,
                "has slopes for %s, and the state is %s".formatted(slopes.keySet(), names));
        List<Series> columns = names.stream()
                .map(name -> Objects.requireNonNull(slopes.get(name)))
                .toList();
        columns.forEach(column -> require(
                column.size() == intercepts.size(),
                pool,
                SLOPES,
                "has %s slopes for %s intercepts".formatted(column.size(), intercepts.size())));
        return new OptimalityCutPool(IntStream.range(0, intercepts.size())
                .mapToObj(cut -> new AffineCut(
                        intercepts.at(cut),
                        columns.stream().mapToDouble(column -> column.at(cut)).toArray()))
                .toList());
    }
}
