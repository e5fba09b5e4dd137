package io.headrace.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collection;
import java.util.List;

/**
 * One finished process.
 *
 * @param steps the figures of each step, by its id
 * @param megabytes its peak resident memory, or NaN where the system does not tell
 * @param bounds of an SDDP step, after each iteration
 */
record TimedRun(JsonNode steps, double wallSeconds, double megabytes, List<Bound> bounds) {
    /** A bound, and the seconds of training that it took. */
    record Bound(double value, double seconds) {}

    double figure(String step, String name) {
        JsonNode figure = steps.path(step).path(name);
        if (!figure.isNumber()) {
            throw new BenchmarkFailure("The step '" + step + "' gave no " + name + ".");
        }
        return figure.asDouble();
    }

    double seconds(Collection<String> ofSteps) {
        return ofSteps.stream().mapToDouble(step -> figure(step, "seconds")).sum();
    }

    /** Everything that the steps found, which leaves out how long they took. */
    List<Object> findings() {
        JsonNode figures = steps.deepCopy();
        figures.forEach(step -> ((ObjectNode) step).remove("seconds"));
        return List.of(figures, bounds.stream().map(Bound::value).toList());
    }
}
