package io.headrace.sddp.policy;

import static io.headrace.hydraulics.strategy.StageCalendarKeys.CYCLIC;
import static io.headrace.hydraulics.strategy.StageCalendarKeys.DISCOUNT;
import static io.headrace.hydraulics.strategy.StageCalendarKeys.HOURS;
import static io.headrace.hydraulics.strategy.StageCalendarKeys.START;
import static io.headrace.sddp.policy.FileKeys.content;
import static io.headrace.sddp.policy.FileKeys.groups;
import static io.headrace.sddp.policy.FileKeys.require;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.model.Curve;
import io.headrace.api.model.PowerCurve;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import io.headrace.api.policy.Segment;
import io.headrace.api.result.Document;
import io.headrace.api.scenario.Variable;
import io.headrace.hydraulics.network.MeanCvar;
import io.headrace.hydraulics.strategy.RiverTraits;
import io.headrace.hydraulics.strategy.StageCalendar;
import io.headrace.hydraulics.strategy.StageCalendarKeys;
import io.headrace.sddp.cuts.StateSpace;
import io.headrace.sddp.cuts.TrialVolumes;
import io.headrace.sddp.risk.Expectation;
import io.headrace.sddp.risk.RiskMeasure;
import io.headrace.sddp.stage.MoneyScales;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** The layout of {@code cuts.json}. It holds every cut with every digit, so that loaded cuts decide as trained ones do. */
public final class CutFile {
    /** Format 1 has neither {@code made_for} nor {@code trial_volumes}, and format 2 neither {@code carried} nor {@code heads}. */
    private static final int FORMAT = 3;

    private static final String THIS_METHOD = "sddp";
    private static final int MOST_ENTRIES = 100_000;
    private static final List<String> KINDS =
            Arrays.stream(Variable.Kind.values()).map(CutFile::key).toList();

    private static final Parameter<String> METHOD = Parameter.choice(
                    "method", List.of(THIS_METHOD), "The method that made the file.")
            .required();
    private static final Parameter<String> NAME =
            Parameter.text("name", "The object's name.").required();
    private static final Parameter<Double> MAX_VOLUME = Parameter.number(
                    "max_volume", Range.NOT_NEGATIVE, "Its size in Mm3.")
            .required();
    private static final Parameter<Integer> SLOTS = Parameter.whole(
                    "arriving", Range.between(0, MOST_ENTRIES), "For how many stages water can be on its way there.")
            .required();
    private static final Parameter<Integer> ORDER = Parameter.whole(
                    "past_inflows", Range.between(0, MOST_ENTRIES), "How many of its inflows the state keeps.")
            .required();
    private static final Parameter<List<Parameters>> RESERVOIRS =
            groups("reservoirs", "What the state is made of.", NAME, MAX_VOLUME, SLOTS, ORDER);
    private static final Parameter<List<String>> WATERWAYS = Parameter.list(
                    "waterways", new ValueType.Text(), "How the reservoirs are joined.")
            .withDefault(List.of());
    private static final Parameter<String> MODEL = Parameter.text(
                    "model", "A digest of the data that the cuts were trained on.")
            .required();
    private static final Parameter<Boolean> CONVERGED =
            Parameter.flag("converged", "False if training was stopped early.").required();
    private static final Parameter<Double> WEIGHT = Parameter.number(
                    "risk_weight", Range.between(0, 1), "The AVaR's share.")
            .required();
    private static final Parameter<Double> ALPHA = Parameter.number(
                    "risk_alpha", Range.POSITIVE.atMost(1), "The AVaR's tail.")
            .required();
    private static final Parameter<Double> UNIT = Parameter.number(
                    "solver_unit", Range.POSITIVE, "The money that an LP counts as 1. The cuts are in real money.")
            .required();
    private static final Parameter<Double> WORTH = Parameter.number(
                    "highest_worth", Range.POSITIVE, "The most money that a Mm3 can make.")
            .required();
    private static final Parameter<Curve> POINTS = Parameter.of(
                    "curve", new ValueType.Points(Range.NOT_NEGATIVE, Range.NOT_NEGATIVE), "MW against m3/s.")
            .required();
    private static final Parameter<List<Parameters>> CURVES =
            groups("derived_curves", "The curves of plants with units.", NAME, POINTS);
    private static final Parameter<String> KIND =
            Parameter.choice("kind", KINDS, "What is uncertain.").required();
    private static final Parameter<List<Parameters>> SIGNALS =
            groups("signals", "What tells states apart, beside the price.", KIND, NAME);

    /** The type of a key that names such a file. */
    public static final ValueType<Parameters> TYPE = new ValueType.Stored(
            FORMAT,
            ValueType.Group.of(
                    METHOD,
                    RESERVOIRS,
                    WATERWAYS,
                    MODEL,
                    START,
                    HOURS,
                    DISCOUNT,
                    CYCLIC,
                    CONVERGED,
                    WEIGHT,
                    ALPHA,
                    UNIT,
                    WORTH,
                    Segment.PARAMETER,
                    CURVES,
                    StageModelFile.CARRIED,
                    StageModelFile.HEADS,
                    SIGNALS,
                    RiverTraits.KEY,
                    ValueFunctionFile.EDGES));

    private CutFile() {}

    private static String key(Variable.Kind kind) {
        return kind.name().toLowerCase(Locale.ROOT);
    }

    public static Document write(CutPolicy strategy) {
        TimeGrid time = strategy.coverage().time();
        StateSpace space = strategy.space();
        ValueFunctionFile edges = layout(space, strategy.signals(), time);
        return new Document(
                "cuts",
                FORMAT,
                content(
                        METHOD,
                        THIS_METHOD,
                        RESERVOIRS,
                        reservoirs(space),
                        WATERWAYS,
                        strategy.origin().waterways(),
                        MODEL,
                        strategy.origin().model(),
                        START,
                        time.startOf(0).toString(),
                        HOURS,
                        Series.generate(time.steps(), time::hours),
                        DISCOUNT,
                        time.discount(),
                        CYCLIC,
                        strategy.coverage().cyclic(),
                        CONVERGED,
                        strategy.converged(),
                        WEIGHT,
                        strategy.risk().weight(),
                        ALPHA,
                        strategy.risk().alpha(),
                        UNIT,
                        strategy.scales().unit(),
                        WORTH,
                        strategy.scales().highestWorth(),
                        Segment.PARAMETER,
                        Segment.write(strategy.segments()),
                        CURVES,
                        strategy.derivedCurves().entrySet().stream()
                                .map(entry -> content(
                                        NAME,
                                        entry.getKey(),
                                        POINTS,
                                        points(entry.getValue().curve())))
                                .toList(),
                        StageModelFile.CARRIED,
                        StageModelFile.write(space.carried()),
                        StageModelFile.HEADS,
                        StageModelFile.write(strategy.heads()),
                        SIGNALS,
                        strategy.signals().stream()
                                .map(signal -> content(KIND, key(signal.kind()), NAME, signal.object()))
                                .toList(),
                        RiverTraits.KEY,
                        strategy.origin().traits().write(),
                        ValueFunctionFile.EDGES,
                        IntStream.range(0, strategy.edges().size())
                                .mapToObj(edge -> edges.write(
                                        strategy.edges().get(edge),
                                        strategy.trials().byEdge().get(edge)))
                                .toList()));
    }

    private static List<Map<String, Object>> reservoirs(StateSpace space) {
        return IntStream.range(0, space.reservoirs().size())
                .mapToObj(index -> content(
                        NAME,
                        space.reservoirs().get(index),
                        MAX_VOLUME,
                        space.maxVolumes().at(index),
                        SLOTS,
                        space.slots()[index],
                        ORDER,
                        space.orders()[index]))
                .toList();
    }

    private static List<Series> points(Curve curve) {
        return IntStream.range(0, curve.size())
                .mapToObj(point -> Series.of(curve.x().at(point), curve.y().at(point)))
                .toList();
    }

    private static ValueFunctionFile layout(StateSpace space, List<Variable> signals, TimeGrid time) {
        return new ValueFunctionFile(space.names(), space.size() - space.stored(), signals.size(), time);
    }

    /** Throws an {@link InvalidInputException} where the parts of the file disagree. */
    public static CutPolicy read(Parameters file) {
        List<Parameters> reservoirs = file.get(RESERVOIRS);
        StateSpace space = new StateSpace(
                reservoirs.stream().map(reservoir -> reservoir.get(NAME)).toList(),
                Series.generate(
                        reservoirs.size(), index -> reservoirs.get(index).get(MAX_VOLUME)),
                reservoirs.stream().mapToInt(reservoir -> reservoir.get(SLOTS)).toArray(),
                StageModelFile.carried(file),
                reservoirs.stream().mapToInt(reservoir -> reservoir.get(ORDER)).toArray());
        StageCalendar coverage = StageCalendarKeys.read(file);
        TimeGrid time = coverage.time();
        List<Parameters> edges = file.get(ValueFunctionFile.EDGES);
        require(
                edges.size() == time.steps() + 1,
                file,
                ValueFunctionFile.EDGES,
                "has %s edges for %s stages".formatted(edges.size(), time.steps()));
        Map<String, PowerCurve> curves = new LinkedHashMap<>();
        for (Parameters plant : file.get(CURVES)) {
            Curve curve = plant.get(POINTS);
            require(
                    curve.size() > 1 && curve.firstX() == 0,
                    plant,
                    POINTS,
                    "has a curve that does not rise from no flow");
            curves.put(plant.get(NAME), new PowerCurve(curve));
        }
        List<Variable> signals = file.get(SIGNALS).stream()
                .map(signal -> new Variable(
                        Variable.Kind.valueOf(signal.get(KIND).toUpperCase(Locale.ROOT)), signal.get(NAME)))
                .toList();
        MeanCvar risk = new MeanCvar(file.get(WEIGHT), file.get(ALPHA));
        ValueFunctionFile layout = layout(space, signals, time);
        return new CutPolicy(
                space,
                new CutProvenance(file.get(WATERWAYS), file.get(MODEL), RiverTraits.read(file)),
                coverage,
                Segment.read(file),
                curves,
                StageModelFile.heads(file, space, time),
                risk,
                new MoneyScales(file.get(UNIT), file.get(WORTH)),
                signals,
                IntStream.range(0, edges.size())
                        .mapToObj(index -> layout.read(
                                edges.get(index),
                                index < time.steps() || file.get(CYCLIC) ? RiskMeasure.of(risk) : new Expectation()))
                        .toList(),
                new TrialVolumes(
                        space.maxVolumes(),
                        edges.stream()
                                .map(edge -> ValueFunctionFile.trials(edge, reservoirs.size()))
                                .toList()),
                file.get(CONVERGED));
    }
}
