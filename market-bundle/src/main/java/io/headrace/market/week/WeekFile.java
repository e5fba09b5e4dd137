package io.headrace.market.week;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.model.Series;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import io.headrace.api.result.Document;
import io.headrace.api.scenario.Variable;
import io.headrace.api.study.StoredTimes;
import io.headrace.hydraulics.cuts.AffineCut;
import io.headrace.hydraulics.network.StepConditions;
import io.headrace.hydraulics.strategy.RiverTraits;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** A week's cuts as {@code week-cuts.json}. A plane is its intercept, and then a slope for each reservoir. */
public final class WeekFile {
    private static final int FORMAT = 2;
    private static final Parameter<String> TIME =
            Parameter.text("time", "When the cuts hold, with the offset.").required();
    private static final Parameter<List<Series>> CUTS = Parameter.list(
                    "cuts", new ValueType.Reals(Range.ANY), "Planes in money.")
            .required();
    private static final Parameter<List<Series>> FEASIBILITY_CUTS = Parameter.list(
                    "walls", new ValueType.Reals(Range.ANY), "Planes in Mm3, below 0 where the week has no plan.")
            .withDefault(List.of());
    private static final Parameter<List<String>> RESERVOIRS = Parameter.list(
                    "reservoirs", new ValueType.Text(), "In the order of the slopes.")
            .required();
    private static final Parameter<List<Parameters>> EDGES = Parameter.list(
                    "edges", ValueType.Group.of(TIME, CUTS, FEASIBILITY_CUTS), "The cuts at each time.")
            .required();

    public static final Parameter<Parameters> FILE = Parameter.of(
            "file",
            new ValueType.Stored(FORMAT, ValueType.Group.of(RESERVOIRS, EDGES, RiverTraits.KEY)),
            "The week-cuts.json of an earlier run, in place of a week's scenarios.");

    private WeekFile() {}

    public static Document write(WeekValues values) {
        return write(values, RiverTraits.UNKNOWN);
    }

    public static Document write(WeekValues values, RiverTraits madeFor) {
        List<Map<String, Object>> edges = values.edges().stream()
                .map(edge -> {
                    Map<String, Object> content = new LinkedHashMap<>();
                    content.put(TIME.name(), edge.time().toString());
                    content.put(CUTS.name(), rows(edge.cuts()));
                    content.put(FEASIBILITY_CUTS.name(), rows(edge.feasibilityCuts()));
                    return content;
                })
                .toList();
        Map<String, Object> content = new LinkedHashMap<>();
        content.put(RESERVOIRS.name(), values.reservoirs());
        content.put(EDGES.name(), edges);
        content.put(RiverTraits.KEY.name(), madeFor.write());
        return new Document("week-cuts", FORMAT, content);
    }

    private static List<Series> rows(List<AffineCut> planes) {
        return planes.stream()
                .map(plane ->
                        Series.of(DoubleStream.concat(DoubleStream.of(plane.intercept()), Arrays.stream(plane.slopes()))
                                .toArray()))
                .toList();
    }

    /** Throws an {@link InvalidInputException} for a damaged file, or one for other reservoirs. */
    public static WeekValues read(Parameters file, Watercourse watercourse) {
        List<String> reservoirs = file.get(RESERVOIRS);
        List<String> own = StepConditions.objects(watercourse, Variable.Kind.INFLOW);
        if (!reservoirs.stream().sorted().toList().equals(own.stream().sorted().toList())) {
            throw new InvalidInputException(
                    file.locationOf(RESERVOIRS),
                    "The cuts are for the reservoirs %s, and the study has %s.".formatted(reservoirs, own),
                    "Compute them for this watercourse.");
        }
        List<WeekValues.DatedCuts> edges = new ArrayList<>();
        for (Parameters edge : file.get(EDGES)) {
            OffsetDateTime time = time(edge);
            if (!edges.isEmpty() && !time.isAfter(edges.get(edges.size() - 1).time())) {
                throw damaged(edge, TIME, "The times do not rise at " + time + ".");
            }
            if (edge.get(CUTS).isEmpty()) {
                throw damaged(edge, CUTS, "There are no cuts at " + time + ".");
            }
            edges.add(new WeekValues.DatedCuts(
                    time, planes(edge, CUTS, reservoirs.size()), planes(edge, FEASIBILITY_CUTS, reservoirs.size())));
        }
        if (edges.isEmpty()) {
            throw damaged(file, EDGES, "The file has no cuts.");
        }
        return new WeekValues(reservoirs, edges);
    }

    private static OffsetDateTime time(Parameters edge) {
        return StoredTimes.parse(edge.get(TIME))
                .orElseThrow(() -> damaged(edge, TIME, "'" + edge.get(TIME) + "' is not a time with its offset."))
                .toOffsetDateTime();
    }

    private static List<AffineCut> planes(Parameters edge, Parameter<List<Series>> key, int reservoirs) {
        if (edge.get(key).stream().anyMatch(row -> row.size() != 1 + reservoirs)) {
            throw damaged(edge, key, "Each of the '" + key + "' needs an intercept and " + reservoirs + " slopes.");
        }
        return edge.get(key).stream()
                .map(row -> new AffineCut(row.at(0), row.stream().skip(1).toArray()))
                .toList();
    }

    private static InvalidInputException damaged(Parameters place, Parameter<?> key, String problem) {
        return new InvalidInputException(place.locationOf(key), problem, "Use the file as its step wrote it.");
    }
}
