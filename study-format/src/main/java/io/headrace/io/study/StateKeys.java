package io.headrace.io.study;

import io.headrace.api.model.Curve;
import io.headrace.api.model.Measure;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** The keys of {@code state}, which holds all of a river's start values. */
final class StateKeys {
    static final Parameter<String> TIME =
            Parameter.text("time", "The moment, which must be the start.").required();
    static final Parameter<Map<String, Double>> VOLUMES =
            byName("volumes", new ValueType.Real(Range.NOT_NEGATIVE), "Mm3 by reservoir.");
    static final Parameter<Boolean> RUNNING =
            Parameter.flag("running", "Whether it runs.").required();
    static final Parameter<Duration> AGE =
            Parameter.duration("age", "For how long it has run or stood; long enough if left out.");
    static final Parameter<Map<String, Parameters>> UNITS =
            byName("units", ValueType.Group.of(RUNNING, AGE), "How each unit and pump stands.");
    static final Map<Measure, Parameter<Map<String, Curve>>> RELEASES = byMeasure(
            new ValueType.Points(Range.ANY.atMost(0), Range.NOT_NEGATIVE),
            Measure.DISCHARGE,
            Measure.FLOW,
            Measure.SPILL);
    static final Parameter<Parameters> UNDER_WAY = group(
            "under_way",
            RELEASES,
            "The water under way, as points of [hour before the start, below 0; m3/s released from then on].");
    static final Map<Measure, Parameter<Map<String, Double>>> LAST_VALUES = byMeasure(
            new ValueType.Real(Range.ANY),
            Measure.POWER,
            Measure.CONSUMPTION,
            Measure.DISCHARGE,
            Measure.FLOW,
            Measure.SPILL,
            Measure.PRESSURE,
            Measure.TRADE,
            Measure.RUNNING_UNITS);
    static final Parameter<Parameters> LAST =
            group("last", LAST_VALUES, "The flows and powers of the step before, from which ramps start.");
    static final Parameter<Map<String, Double>> TOTALS =
            byName("totals", new ValueType.Real(Range.ANY), "The Mm3 or MWh from which each total goes on.");
    static final Parameter<Map<String, Double>> OPENINGS =
            byName("openings", new ValueType.Real(Range.between(0, 1)), "Of the gates that the plan sets, by tunnel.");
    static final Parameter<Parameters> STATE = Parameter.of(
            "state",
            ValueType.Group.of(TIME, VOLUMES, UNITS, UNDER_WAY, LAST, TOTALS, OPENINGS),
            "Where an earlier plan left the river. It replaces the start values of the files before it.");

    private StateKeys() {}

    private static <V> Parameter<Map<String, V>> byName(String name, ValueType<V> value, String description) {
        return Parameter.of(name, new ValueType.MapOf<>(value), description).withDefault(Map.of());
    }

    private static <V> Map<Measure, Parameter<Map<String, V>>> byMeasure(ValueType<V> value, Measure... measures) {
        Map<Measure, Parameter<Map<String, V>>> keys = new EnumMap<>(Measure.class);
        for (Measure measure : measures) {
            keys.put(measure, byName(measure.key(), value, "By the name of the object, in " + measure.unit() + "."));
        }
        return keys;
    }

    private static Parameter<Parameters> group(
            String name, Map<Measure, ? extends Parameter<?>> members, String description) {
        return Parameter.of(name, new ValueType.Group(List.copyOf(members.values())), description)
                .withDefault(Parameters.NONE);
    }

    /** Also true of a state that is faulty, since that has its own message. */
    static boolean mayHaveVolume(Parameters study, String reservoir) {
        return study.has(STATE)
                && study.find(STATE)
                        .flatMap(state -> state.find(VOLUMES))
                        .map(volumes -> volumes.containsKey(reservoir))
                        .orElse(true);
    }

    /** The objects whose releases of one measure have keys of their own for the past. Spill has none. */
    static List<NamedObject> waterways(Parameters study, Measure measure) {
        return switch (measure) {
            case DISCHARGE -> NamedObject.all("plant", study, WatercourseKeys.PLANTS);
            case FLOW ->
                NamedObject.join(
                        NamedObject.all("gate", study, WatercourseKeys.GATES),
                        NamedObject.all("river", study, RiverKeys.RIVERS));
            default -> List.of();
        };
    }
}
