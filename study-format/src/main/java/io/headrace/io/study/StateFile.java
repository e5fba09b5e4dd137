package io.headrace.io.study;

import io.headrace.api.fault.Numbers;
import io.headrace.api.model.Curve;
import io.headrace.api.model.Limit;
import io.headrace.api.model.RiverState;
import io.headrace.api.plan.PlannedState;
import io.headrace.io.document.DocumentNode;
import io.headrace.io.document.SourcePosition;
import io.headrace.io.document.YamlText;
import java.math.MathContext;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Writes a river's state as a part of a study. */
public final class StateFile {
    private static final SourcePosition NOWHERE = new SourcePosition(Path.of(PlannedState.FILE), 0);

    private StateFile() {}

    /** Takes the zone in which its time is written. */
    public static String write(PlannedState planned, ZoneId zone) {
        RiverState state = planned.state();
        Map<String, Object> units = new LinkedHashMap<>();
        state.units().forEach((name, status) -> {
            Map<String, Object> keys = new LinkedHashMap<>(Map.of(StateKeys.RUNNING.name(), status.running()));
            Optional.ofNullable(status.age()).ifPresent(age -> keys.put(StateKeys.AGE.name(), duration(age)));
            units.put(name, keys);
        });
        Map<String, Object> keys = new LinkedHashMap<>();
        keys.put(StateKeys.TIME.name(), state.time().atZone(zone).toOffsetDateTime());
        keys.put(StateKeys.VOLUMES.name(), state.volumes());
        keys.put(StateKeys.UNITS.name(), units);
        keys.put(StateKeys.UNDER_WAY.name(), byMeasure(state.releases()));
        keys.put(StateKeys.LAST.name(), byMeasure(state.lastValues()));
        keys.put(StateKeys.TOTALS.name(), state.totals());
        keys.put(StateKeys.OPENINGS.name(), state.openings());
        keys.values().removeIf(Map.of()::equals);
        return "# Where the plan leaves the river. Give this file after the study of the next plan.\n"
                + (planned.expected()
                        ? "# The paths have parted by then, so the volumes are their means. Give measured ones in a later file.\n"
                        : "")
                + "format: " + StudyKeys.VERSION + "\n"
                + YamlText.of((DocumentNode.Mapping) node(Map.of(StateKeys.STATE.name(), keys)));
    }

    private static Map<String, Map<String, Object>> byMeasure(Map<Limit.Term, ?> values) {
        Map<String, Map<String, Object>> groups = new TreeMap<>();
        values.forEach((term, value) -> groups.computeIfAbsent(term.measure().key(), key -> new LinkedHashMap<>())
                .put(term.object(), value));
        return groups;
    }

    private static String duration(Duration age) {
        long seconds = age.toSeconds();
        return seconds % 3600 == 0 ? age.toHours() + "h" : seconds % 60 == 0 ? age.toMinutes() + "min" : seconds + "s";
    }

    private static DocumentNode node(Object value) {
        if (value instanceof Map<?, ?> map) {
            Map<String, DocumentNode.Entry> entries = new LinkedHashMap<>();
            map.forEach((key, item) -> entries.put(key.toString(), new DocumentNode.Entry(NOWHERE, node(item))));
            return new DocumentNode.Mapping(entries, NOWHERE);
        } else if (value instanceof Curve curve) {
            return new DocumentNode.Sequence(
                    IntStream.range(0, curve.size())
                            .<DocumentNode>mapToObj(point -> new DocumentNode.Sequence(
                                    List.of(
                                            node(curve.x().at(point)),
                                            node(curve.y().at(point))),
                                    NOWHERE))
                            .toList(),
                    NOWHERE);
        }
        return new DocumentNode.Scalar(
                value instanceof Double number ? Numbers.rounded(number, MathContext.UNLIMITED) : value.toString(),
                false,
                NOWHERE);
    }
}
