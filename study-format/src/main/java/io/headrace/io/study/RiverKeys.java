package io.headrace.io.study;

import io.headrace.api.model.Curve;
import io.headrace.api.model.Series;
import io.headrace.api.parameter.Dimension;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import java.util.List;

/** The keys of junctions, tunnels and rivers. */
final class RiverKeys {
    static final Parameter<Series> CREEK = WatercourseKeys.floor("inflow", "The m3/s that reach it from a creek.")
            .measuring(Dimension.FLOW);
    static final Parameter<Series> MAX_INFLOW = WatercourseKeys.ceiling(
                    "max_inflow", "The most m3/s that its intake lets in")
            .measuring(Dimension.FLOW);
    static final Parameter<Double> CREST = Parameter.number(
            "crest",
            Range.ANY,
            "The level at which its shaft overflows, in metres above sea level; closed if left out.");
    static final Parameter<Series> MIN_PRESSURE = Parameter.series(
                    "min_pressure", Range.ANY, "The least pressure, in metres above sea level.")
            .measuring(Dimension.LEVEL);
    static final Parameter<List<Parameters>> JUNCTIONS = WatercourseKeys.objects(
            "junctions",
            "Places where tunnels meet, and creek intakes.",
            WatercourseKeys.NAME,
            CREEK,
            MAX_INFLOW,
            CREST,
            MIN_PRESSURE,
            WatercourseKeys.SPILL_TO,
            WatercourseKeys.SPILL_DELAY,
            WatercourseKeys.SPILL_COST,
            WatercourseKeys.SPILLWAY);

    static final Parameter<String> START =
            Parameter.text("from", "The reservoir or junction at its start.").required();
    static final Parameter<Double> LOSS =
            WatercourseKeys.amount("loss", "Its loss factor, in s2/m5.").required();
    static final Parameter<Series> OPENING = Parameter.series(
                    "opening", Range.between(0, 1), "How open its gate is. The loss factor is divided by it.")
            .withDefault(Series.constant(1));
    static final Parameter<Double> FROM_MOUTH = Parameter.number(
            "from_mouth", Range.ANY, "The level of its mouth at the start; always under water if left out.");
    static final Parameter<Double> TO_MOUTH = Parameter.number(
            "to_mouth", Range.ANY, "The level of its mouth at the end, which it needs at a river or the sea.");
    static final Parameter<List<Parameters>> TUNNELS = WatercourseKeys.objects(
            "tunnels",
            "Waterways whose flow follows the levels at their ends.",
            WatercourseKeys.NAME,
            START,
            WatercourseKeys.TO,
            LOSS,
            OPENING,
            FROM_MOUTH,
            TO_MOUTH,
            TunnelGateKeys.GATE);

    static final Parameter<String> SOURCE = Parameter.text("from", "A reservoir that releases into it.");
    static final Parameter<Curve> FLOW_CURVE = WatercourseKeys.rating(
            "flow_curve", "what that reservoir releases at each level. Without it, the release is decided.");
    static final Parameter<List<Parameters>> RIVERS = WatercourseKeys.objects(
            "rivers",
            "Open reaches, which pass on all that flows into them.",
            WatercourseKeys.NAME,
            SOURCE,
            FLOW_CURVE,
            WatercourseKeys.INFLOW,
            WatercourseKeys.TO,
            WatercourseKeys.DELAY,
            WatercourseKeys.DELAYS,
            WatercourseKeys.PAST_FLOW,
            WatercourseKeys.PAST_FLOWS,
            WatercourseKeys.MIN_FLOW,
            WatercourseKeys.OR_INFLOW,
            WatercourseKeys.MAX_FLOW,
            WatercourseKeys.FLOW_COST);

    private RiverKeys() {}
}
