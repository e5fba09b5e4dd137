package io.headrace.api.step;

import io.headrace.api.parameter.Parameter;
import io.headrace.api.result.Product;

/**
 * A kind of earlier result that a step takes: the newest one, or the one from a step named in {@code from}.
 *
 * @param mandatory whether a pipeline without it is refused
 * @param key the step's parameter that asks for it, or empty if the step always does
 */
public record Need(Class<? extends Product> kind, boolean mandatory, String key) {
    public Need(Class<? extends Product> kind, boolean mandatory) {
        this(kind, mandatory, "");
    }

    /** Required because of one parameter, which the refusal then names. */
    public static Need requiredBy(Parameter<?> parameter, Class<? extends Product> kind) {
        return new Need(kind, true, parameter.name());
    }

    /** A need without which the pipeline is refused before it runs. */
    public static Need required(Class<? extends Product> kind) {
        return new Need(kind, true);
    }

    /** A need that may go unmet. Ask for it with {@link StepInput#find}. */
    public static Need optional(Class<? extends Product> kind) {
        return new Need(kind, false);
    }
}
