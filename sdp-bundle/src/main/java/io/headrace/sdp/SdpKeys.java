package io.headrace.sdp;

import io.headrace.api.fault.Fault;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.policy.Segment;
import io.headrace.sdp.recursion.ThresholdForm;
import io.headrace.sdp.stage.ReleaseMode;
import io.headrace.sdp.values.ValueFile;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The keys of an {@code sdp} step. */
final class SdpKeys {
    static final Parameter<Integer> LEVELS = Parameter.whole(
                    "levels", Range.between(2, 100_000), "How many volumes are solved, evenly from empty to full.")
            .withDefault(101);
    static final Parameter<String> THRESHOLD = Parameter.choice(
                    "threshold", ThresholdForm.KEYS, "How the plant's release threshold enters the water values.")
            .withDefault(ThresholdForm.EXACT.key());
    static final Parameter<Double> SLACK_COST = Parameter.number(
            "slack_cost",
            Range.POSITIVE,
            "With 'threshold: tight': money per Mm3 of slack; twice the most that a Mm3 can earn if left out.");
    static final Parameter<String> RELEASE = Parameter.choice(
                    "release", ReleaseMode.KEYS, "Any discharge, or only none and the full one.")
            .withDefault(ReleaseMode.CONTINUOUS.key());
    static final Parameter<Boolean> CYCLIC = Parameter.flag(
                    "cyclic", "Repeats the horizon until the water values settle, in place of an end value.")
            .withDefault(false);
    static final Parameter<Integer> MAX_LAPS = Parameter.whole(
                    "max_laps", Range.atLeast(1), "With 'cyclic': the most laps.")
            .withDefault(200);
    static final Parameter<Double> TOLERANCE = Parameter.number(
                    "tolerance",
                    Range.POSITIVE,
                    "With 'cyclic': the change in a lap that counts as settled, as a fraction of the most that a Mm3 can earn.")
            .withDefault(1e-7);
    static final Parameter<Parameters> FILE = Parameter.of(
            "file", ValueFile.TYPE, "The water-values.json of an earlier run, to load in place of computing.");

    private static final List<Parameter<?>> FOR_COMPUTING =
            List.of(LEVELS, THRESHOLD, SLACK_COST, RELEASE, Segment.PARAMETER, CYCLIC, MAX_LAPS, TOLERANCE);

    static final List<Parameter<?>> ALL =
            Stream.concat(FOR_COMPUTING.stream(), Stream.of(FILE)).toList();

    private SdpKeys() {}

    /** The keys that would have no effect, or that do not go together. */
    static List<Fault> conflicts(Parameters given) {
        if (given.has(FILE)) {
            return given.withoutEffect(FOR_COMPUTING, "on values that are loaded from a 'file'", "Remove it.");
        }
        List<Fault> faults = new ArrayList<>();
        if (!given.get(CYCLIC)) {
            faults.addAll(given.withoutEffect(List.of(MAX_LAPS, TOLERANCE), "without 'cyclic: true'", "Remove it."));
        }
        if (ThresholdForm.of(given.get(THRESHOLD)) != ThresholdForm.TIGHT) {
            faults.addAll(given.withoutEffect(List.of(SLACK_COST), "without 'threshold: tight'", "Remove it."));
        }
        return faults;
    }
}
