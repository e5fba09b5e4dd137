package io.headrace.api.fault;

import java.io.Serializable;

/**
 * One thing that is wrong with the input.
 *
 * @param problem a sentence that names the bad value
 * @param remedy a sentence that says what to do
 */
public record Fault(Location location, String problem, String remedy) implements Serializable {
    @Override
    public String toString() {
        return (location.file().isEmpty() ? "" : location + ": ") + problem + (remedy.isEmpty() ? "" : " " + remedy);
    }
}
