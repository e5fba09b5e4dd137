package io.headrace.sdp.values;

import static io.headrace.hydraulics.strategy.StageCalendarKeys.CYCLIC;
import static io.headrace.hydraulics.strategy.StageCalendarKeys.DISCOUNT;
import static io.headrace.hydraulics.strategy.StageCalendarKeys.HOURS;
import static io.headrace.hydraulics.strategy.StageCalendarKeys.START;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Numbers;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import io.headrace.api.policy.Segment;
import io.headrace.api.result.Document;
import io.headrace.hydraulics.strategy.MarkovStates;
import io.headrace.hydraulics.strategy.RiverTraits;
import io.headrace.hydraulics.strategy.StageCalendar;
import io.headrace.hydraulics.strategy.StageCalendarKeys;
import io.headrace.sdp.stage.ReleaseMode;
import io.headrace.sdp.stage.ValueCurve;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The layout of {@code water-values.json}. It holds every digit, so that loaded values decide as computed ones do. */
public final class ValueFile {
    /** Format 1 has no {@code made_for}. */
    private static final int FORMAT = 2;

    private static final String THIS_METHOD = "sdp";

    private static final Parameter<String> METHOD = Parameter.choice(
                    "method", List.of(THIS_METHOD), "The method that made the file.")
            .required();
    private static final Parameter<String> RESERVOIR =
            Parameter.text("reservoir", "The reservoir's name.").required();
    private static final Parameter<Double> ENERGY = Parameter.number(
                    "mwh_per_mm3", Range.POSITIVE, "The energy in a Mm3.")
            .required();
    private static final Parameter<Series> LEVELS = numbers(
                    "levels", Range.NOT_NEGATIVE, "The volumes of the grid, in Mm3.")
            .required();
    private static final Parameter<Boolean> SETTLED =
            Parameter.flag("settled", "False if a cycle was stopped early.").required();
    private static final Parameter<String> RELEASE = Parameter.choice(
                    "release", ReleaseMode.KEYS, "The discharges to choose between.")
            .required();

    private static final Parameter<Double> PROBABILITY = Parameter.number(
                    "probability", Range.NOT_NEGATIVE, "How likely the state is.")
            .required();
    private static final Parameter<Double> PRICE =
            Parameter.number("price", Range.ANY, "The state's price.").required();
    private static final Parameter<Double> INFLOW = Parameter.number(
                    "inflow", Range.ANY, "The state's inflow, in m3/s.")
            .required();
    private static final Parameter<Double> RESERVE = Parameter.number(
                    "reserve", Range.NOT_NEGATIVE, "The Mm3 that later limits need.")
            .withDefault(0.0);
    private static final Parameter<Series> VOLUMES =
            numbers("volumes", Range.NOT_NEGATIVE, "The knots, if they are not the levels.");
    private static final Parameter<Series> VALUES = numbers(
                    "values", Range.ANY, "The future value at each knot, in money.")
            .required();
    private static final Parameter<List<Parameters>> STATES = Parameter.list(
                    "states",
                    ValueType.Group.of(PROBABILITY, PRICE, INFLOW, RESERVE, VOLUMES, VALUES),
                    "A curve for each state.")
            .required();
    private static final Parameter<List<Parameters>> EDGES = Parameter.list(
                    "edges", ValueType.Group.of(STATES), "The start, and the end of each stage.")
            .required();

    /** The type of a key that names such a file. */
    public static final ValueType<Parameters> TYPE = new ValueType.Stored(
            FORMAT,
            ValueType.Group.of(
                    METHOD,
                    RESERVOIR,
                    ENERGY,
                    LEVELS,
                    START,
                    HOURS,
                    DISCOUNT,
                    CYCLIC,
                    SETTLED,
                    RELEASE,
                    Segment.PARAMETER,
                    RiverTraits.KEY,
                    EDGES));

    private ValueFile() {}

    private static Parameter<Series> numbers(String name, Range range, String description) {
        return Parameter.of(name, new ValueType.Reals(range), description);
    }

    public static Document write(ValueTable table) {
        TimeGrid time = table.coverage().time();
        Map<String, Object> content = new LinkedHashMap<>();
        content.put(METHOD.name(), THIS_METHOD);
        content.put(RESERVOIR.name(), table.reservoir());
        content.put(ENERGY.name(), table.mwhPerMm3());
        content.put(LEVELS.name(), table.levels());
        content.put(START.name(), time.startOf(0).toString());
        content.put(HOURS.name(), Series.generate(time.steps(), time::hours));
        content.put(DISCOUNT.name(), time.discount());
        content.put(CYCLIC.name(), table.coverage().cyclic());
        content.put(SETTLED.name(), table.settled());
        content.put(RELEASE.name(), table.mode().key());
        content.put(Segment.PARAMETER.name(), Segment.write(table.segments()));
        content.put(RiverTraits.KEY.name(), table.traits().write());
        content.put(
                EDGES.name(),
                table.edges().stream()
                        .map(edge -> Map.of(
                                STATES.name(),
                                IntStream.range(0, edge.states().count())
                                        .mapToObj(state -> write(edge, state, table.levels()))
                                        .toList()))
                        .toList());
        return new Document("water-values", FORMAT, content);
    }

    private static Map<String, Object> write(StageValueCurves edge, int state, Series levels) {
        ValueCurve curve = edge.curves().get(state);
        Map<String, Object> content = new LinkedHashMap<>();
        content.put(PROBABILITY.name(), edge.states().probabilities().at(state));
        content.put(PRICE.name(), edge.states().prices().at(state));
        content.put(INFLOW.name(), edge.states().others().get(0).at(state));
        if (curve.reserve() > 0) {
            content.put(RESERVE.name(), curve.reserve());
        }
        Series volumes = Series.generate(curve.knots(), curve::volume);
        if (!volumes.equals(levels)) {
            content.put(VOLUMES.name(), volumes);
        }
        content.put(VALUES.name(), Series.generate(curve.knots(), curve::value));
        return content;
    }

    /** Throws an {@link InvalidInputException} where the parts of the file disagree. */
    public static ValueTable read(Parameters file) {
        StageCalendar coverage = StageCalendarKeys.read(file);
        double[] levels = file.get(LEVELS).toArray();
        requireKnots(file, LEVELS, levels, levels[levels.length - 1]);
        require(
                file.get(EDGES).size() == coverage.time().steps() + 1,
                file,
                EDGES,
                "has %s edges for %s stages"
                        .formatted(file.get(EDGES).size(), coverage.time().steps()));
        return new ValueTable(
                file.get(RESERVOIR),
                file.get(ENERGY),
                coverage,
                file.get(LEVELS),
                ReleaseMode.of(file.get(RELEASE)),
                Segment.read(file),
                file.get(EDGES).stream().map(edge -> edge(edge, levels)).toList(),
                RiverTraits.read(file),
                file.get(SETTLED));
    }

    private static StageValueCurves edge(Parameters edge, double[] levels) {
        List<Parameters> states = edge.get(STATES);
        Function<Parameter<Double>, Series> column =
                key -> Series.generate(states.size(), state -> states.get(state).get(key));
        double total = column.apply(PROBABILITY).stream().sum();
        require(
                Math.abs(total - 1) < 1e-6,
                edge,
                STATES,
                "has states whose probabilities add up to " + Numbers.brief(total));
        return new StageValueCurves(
                new MarkovStates(column.apply(PROBABILITY), column.apply(PRICE), List.of(column.apply(INFLOW))),
                states.stream().map(state -> curve(state, levels)).toList());
    }

    private static ValueCurve curve(Parameters state, double[] levels) {
        double full = levels[levels.length - 1];
        double[] volumes = state.find(VOLUMES).map(Series::toArray).orElse(levels);
        requireKnots(state, VOLUMES, volumes, full);
        require(
                state.get(VALUES).size() == volumes.length,
                state,
                VALUES,
                "has %s values for %s volumes".formatted(state.get(VALUES).size(), volumes.length));
        require(state.get(RESERVE) <= full, state, RESERVE, "has a reserve above the full volume");
        return new ValueCurve(volumes, state.get(VALUES).toArray(), state.get(RESERVE));
    }

    private static void requireKnots(Parameters owner, Parameter<Series> key, double[] volumes, double full) {
        require(
                volumes.length > 1
                        && volumes[0] == 0
                        && volumes[volumes.length - 1] == full
                        && IntStream.range(1, volumes.length).allMatch(knot -> volumes[knot] > volumes[knot - 1]),
                owner,
                key,
                "has " + key + " that do not rise from 0 to the full volume");
    }

    private static void require(boolean sound, Parameters owner, Parameter<?> key, String predicate) {
        if (!sound) {
            throw damaged(owner, key, predicate);
        }
    }

    private static InvalidInputException damaged(Parameters owner, Parameter<?> key, String predicate) {
        return new InvalidInputException(
                owner.locationOf(key),
                "The file of water values " + predicate + ".",
                "Use the file as the 'sdp' step wrote it.");
    }
}
