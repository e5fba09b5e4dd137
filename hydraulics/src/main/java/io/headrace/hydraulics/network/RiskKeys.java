package io.headrace.hydraulics.network;

import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;

/** The keys by which a step takes a {@link MeanCvar}. */
public final class RiskKeys {
    public static final Parameter<Double> ALPHA = Parameter.number(
                    "alpha", Range.POSITIVE.atMost(1), "The fraction of worst outcomes that the AVaR averages.")
            .withDefault(MeanCvar.NEUTRAL.alpha());

    private final Parameter<Double> weight;
    private final Parameter<Parameters> key;

    /** Takes what the risk is measured on, such as "the objective", and the key's description. */
    public RiskKeys(String measured, String description) {
        weight = Parameter.number(
                        "weight", Range.between(0, 1), "The AVaR's share of " + measured + "; the mean has the rest.")
                .required();
        key = Parameter.of("risk", ValueType.Group.of(weight, ALPHA), description);
    }

    public Parameter<Parameters> key() {
        return key;
    }

    public MeanCvar read(Parameters step) {
        return step.find(key)
                .map(risk -> new MeanCvar(risk.get(weight), risk.get(ALPHA)))
                .orElse(MeanCvar.NEUTRAL);
    }
}
