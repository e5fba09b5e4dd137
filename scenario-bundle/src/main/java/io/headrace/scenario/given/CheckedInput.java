package io.headrace.scenario.given;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What the user gave, once it has passed its checks.
 *
 * @param notes what the user should know about how it was read
 * @param <T> a tree or a lattice
 */
public record CheckedInput<T>(T value, List<String> notes) {
    /** The faults for which a reading is refused. */
    public static List<Fault> faultsOf(Runnable reading) {
        try {
            reading.run();
            return List.of();
        } catch (InvalidInputException e) {
            return e.faults();
        }
    }

    /** Throws if there is any fault. One mistake can show in every stage, so each problem is named once. */
    public static void refuse(List<Fault> faults) {
        if (!faults.isEmpty()) {
            Map<String, Fault> byProblem = new LinkedHashMap<>();
            faults.forEach(fault -> byProblem.putIfAbsent(fault.problem(), fault));
            throw new InvalidInputException(List.copyOf(byProblem.values()));
        }
    }
}
