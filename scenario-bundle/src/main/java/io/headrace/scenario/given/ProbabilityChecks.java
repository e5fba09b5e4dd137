package io.headrace.scenario.given;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.Location;
import io.headrace.api.fault.Numbers;
import io.headrace.api.model.Series;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;

/** Checks lists of probabilities, and takes the rounding out of them. Not thread-safe. */
public final class ProbabilityChecks {
    /** Nine ninths written with three decimals just pass. */
    private static final double ROUNDING = 1.0001e-3;

    private static final double UNNOTICEABLE = 1e-9;

    private final List<Fault> faults;
    private double largestRounding;

    /** Adds what it refuses to {@code faults}. */
    public ProbabilityChecks(List<Fault> faults) {
        this.faults = faults;
    }

    public static Series equal(int count) {
        return Series.generate(count, i -> 1.0 / count);
    }

    /**
     * The probabilities, adding up to 1. Faulty ones are noted, and equal ones stand in for them.
     *
     * @param owner follows "the probabilities" in a message
     */
    public Series checked(Series given, String owner, Location location) {
        double sum = given.stream().sum();
        double lowest = given.stream().min().orElse(0);
        if (lowest < 0 || Math.abs(sum - 1) > ROUNDING) {
            faults.add(new Fault(
                    location,
                    "The probabilities %s %sadd up to %s."
                            .formatted(
                                    owner,
                                    lowest < 0 ? "include " + Numbers.brief(lowest) + ", and " : "",
                                    Numbers.brief(sum)),
                    "Each must be at least 0, and their sum 1."));
            return equal(given.size());
        }
        largestRounding = Math.max(largestRounding, Math.abs(sum - 1));
        return Math.abs(sum - 1) < 1e-14 ? given : Series.generate(given.size(), i -> given.at(i) / sum);
    }

    public Optional<String> note() {
        return largestRounding > UNNOTICEABLE
                ? Optional.of(
                        "Probabilities whose sum missed 1 by up to %s were taken as rounded, and scaled to add up to 1."
                                .formatted(Numbers.rounded(largestRounding, new MathContext(2))))
                : Optional.empty();
    }
}
