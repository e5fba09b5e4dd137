package io.headrace.sharm.problem;

import io.headrace.api.fault.Fault;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.hydraulics.network.RiskKeys;
import java.util.List;

/** The parameters that every step on a tree has. */
public final class TreeKeys {
    public static final Parameter<Integer> COMMON_STEPS = Parameter.whole(
                    "common_steps", Range.NOT_NEGATIVE, "So many steps at the start have one plan for all paths.")
            .withDefault(0);
    public static final Parameter<String> DECIDE = Parameter.choice(
                    "decide",
                    List.of("after", "before"),
                    "Whether a step's flows are set after or before its values are seen.")
            .withDefault("after");
    public static final Range SHARE = Range.between(0, 1);
    public static final RiskKeys RISK = new RiskKeys("the objective", "Trades the mean against the worst outcomes.");

    private TreeKeys() {}

    /** Refuses a number of steps that the horizon does not have. */
    public static List<Fault> withinHorizon(Parameter<Integer> key, TimeGrid time, Parameters step) {
        return step.find(key).filter(steps -> steps > time.steps()).stream()
                .map(steps -> step.fault(
                        key,
                        "'%s' is %s, but the horizon has %s steps.".formatted(key, steps, time.steps()),
                        "Make it at most " + time.steps() + "."))
                .toList();
    }
}
