package io.headrace.api.step;

import io.headrace.api.result.Product;

/**
 * A kind of earlier result that a step takes: the newest one, or the one from a step named in {@code from}.
 *
 * @param mandatory whether a pipeline without it is refused
 */
public record Need(Class<? extends Product> kind, boolean mandatory) {
    public static Need required(Class<? extends Product> kind) {
        return new Need(kind, true);
    }

    public static Need optional(Class<? extends Product> kind) {
        return new Need(kind, false);
    }
}
