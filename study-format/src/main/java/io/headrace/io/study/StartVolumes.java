package io.headrace.io.study;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.Numbers;
import io.headrace.api.model.Curve;
import io.headrace.api.parameter.Parameters;
import io.headrace.io.document.FaultCollector;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** What a reservoir holds at the start: its volume, its level, or else what a state says. */
final class StartVolumes {
    private StartVolumes() {}

    static void check(Parameters study, FaultCollector faults) {
        for (NamedObject reservoir : NamedObject.all("reservoir", study, WatercourseKeys.RESERVOIRS)) {
            Parameters keys = reservoir.values();
            if (keys.has(WatercourseKeys.START_VOLUME) && keys.has(WatercourseKeys.START_LEVEL)) {
                faults.add(reservoir.fault(
                        WatercourseKeys.START_LEVEL, "has both 'start_volume' and 'start_level'", "Keep one of them."));
            } else if (keys.has(WatercourseKeys.START_LEVEL)) {
                keys.find(WatercourseKeys.START_LEVEL)
                        .flatMap(level -> faultOfLevel(reservoir, level, RiverChecks.overflows(study, reservoir)))
                        .ifPresent(faults::add);
            } else if (!keys.has(WatercourseKeys.START_VOLUME) && !StateKeys.mayHaveVolume(study, reservoir.name())) {
                faults.add(new Fault(
                        keys.location(),
                        "The key 'start_volume' is missing from '%s'%s."
                                .formatted(
                                        reservoir.name(),
                                        study.has(StateKeys.STATE) ? ", and the state lacks that reservoir" : ""),
                        study.has(StateKeys.STATE)
                                ? "A state replaces all start values before it. Give this one in a file after the state."
                                : "Add it, in Mm3, or give its 'start_level'."));
            }
        }
    }

    private static Optional<Fault> faultOfLevel(NamedObject reservoir, double level, boolean overflows) {
        Parameters keys = reservoir.values();
        BiFunction<String, String, Optional<Fault>> fault = (predicate, remedy) -> Optional.of(reservoir.fault(
                WatercourseKeys.START_LEVEL,
                "has a start_level of " + Numbers.brief(level) + " m, " + predicate,
                remedy));
        if (!keys.has(WatercourseKeys.LEVELS)) {
            return fault.apply("and no 'levels' that turn it into a volume", "Add them, or give 'start_volume'.");
        }
        Optional<Double> full = keys.find(WatercourseKeys.MAX_VOLUME);
        if (full.isEmpty() || keys.find(WatercourseKeys.LEVELS).isEmpty()) {
            return Optional.empty();
        }
        Curve levels = keys.get(WatercourseKeys.LEVELS);
        double lowest = levels.at(0);
        double highest = levels.at(full.get());
        if (level < lowest || (level > highest + 1e-9 && !overflows)) {
            return fault.apply(
                    "outside its levels of %s to %s m".formatted(Numbers.brief(lowest), Numbers.brief(highest)),
                    "Check the reading, and that both are in metres above sea level.");
        }
        boolean flat = levels.size() == 1
                || IntStream.range(0, levels.size() - 1)
                        .anyMatch(segment -> levels.slope(segment) <= 0
                                && (levels.y().at(segment) == level
                                        || (segment == levels.size() - 2
                                                && level > levels.y().at(segment))));
        return flat
                ? fault.apply("at which its 'levels' are flat, so that they give no one volume", "Give 'start_volume'.")
                : Optional.empty();
    }

    /** Empty where it is left to a state. Takes keys that have passed the check. */
    static Optional<Double> given(Parameters reservoir) {
        return reservoir
                .find(WatercourseKeys.START_VOLUME)
                .or(() -> reservoir.find(WatercourseKeys.START_LEVEL).map(level -> {
                    Curve levels = reservoir.get(WatercourseKeys.LEVELS);
                    int segment = IntStream.range(0, levels.size() - 2)
                            .filter(each -> levels.y().at(each + 1) >= level)
                            .findFirst()
                            .orElse(levels.size() - 2);
                    double volume = levels.x().at(segment) + (level - levels.y().at(segment)) / levels.slope(segment);
                    double full = reservoir.get(WatercourseKeys.MAX_VOLUME);
                    // Rounding must not put a full reservoir above its most.
                    return level <= levels.at(full) + 1e-9 ? Math.min(full, volume) : volume;
                }));
    }
}
