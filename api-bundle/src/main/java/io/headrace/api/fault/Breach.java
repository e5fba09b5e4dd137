package io.headrace.api.fault;

import java.io.Serializable;
import java.time.ZonedDateTime;

/**
 * A limit that is not met in one step.
 *
 * @param object where, such as {@code reservoir 'Upper'}
 * @param limit which, by its key in the study, such as {@code min_volume}
 * @param step when, from 0
 * @param time the start of that step
 * @param amount by how much, in {@code unit}
 */
public record Breach(String object, String limit, int step, ZonedDateTime time, double amount, String unit)
        implements Serializable {
    @Override
    public String toString() {
        return "%s: %s is missed by %s %s in step %s (from %s)"
                .formatted(object, limit, Numbers.brief(amount), unit, step + 1, time.toOffsetDateTime());
    }
}
