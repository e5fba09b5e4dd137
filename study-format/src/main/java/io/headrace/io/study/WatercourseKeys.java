package io.headrace.io.study;

import io.headrace.api.model.Curve;
import io.headrace.api.model.Series;
import io.headrace.api.parameter.Dimension;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** The keys of reservoirs, plants, gates and the power system. Reading, checking and the JSON Schema all come from these. */
final class WatercourseKeys {
    static final Parameter<String> NAME = Parameter.text(
                    "name", "The name by which other objects and the results refer to it.")
            .required();
    static final Parameter<String> FROM = Parameter.text(
                    "from", "The reservoir, or for a plant the junction, that it takes water from.")
            .required();
    static final Parameter<String> TO =
            Parameter.text("to", "The reservoir, junction or river that its water goes to; the sea if left out.");
    static final Parameter<Duration> DELAY =
            Parameter.duration("delay", "The water's travel time.").withDefault(Duration.ZERO);
    static final Parameter<Double> PAST_FLOW = amount("past_flow", "The flow before the start, in m3/s.");
    static final Parameter<Curve> DELAYS =
            points("delays", Range.between(0, 1), "[hours of travel, share of the water], in place of one delay.");
    static final Parameter<Curve> PAST_FLOWS = Parameter.of(
            "past_flows",
            new ValueType.Points(Range.ANY.atMost(0), Range.NOT_NEGATIVE),
            "Points of [hour from the start, below 0; m3/s from then on], in place of one past flow.");
    static final Parameter<Series> FLOW_COST = signed("flow_cost", "Money per m3/s and hour.");
    static final Parameter<Series> OUTAGE = floor("outage", "Above 0 in steps where it cannot run.");
    static final Parameter<String> AREA = Parameter.text("area", "Its area; the only one if left out.");

    static final Parameter<Double> MAX_VOLUME =
            amount("max_volume", "The most that it holds, in Mm3.").required();
    static final Parameter<Series> MIN_VOLUME = floor(
                    "min_volume", "The least that it holds at the end of each step, in Mm3.")
            .measuring(Dimension.VOLUME);
    static final Parameter<Double> START_VOLUME =
            Parameter.number("start_volume", Range.NOT_NEGATIVE, "What it holds at the start, in Mm3.");
    static final Parameter<Double> START_LEVEL = Parameter.number(
            "start_level", Range.ANY, "In place of a start volume: its level at the start, in metres above sea level.");
    static final Parameter<Double> MIN_END_VOLUME =
            amount("min_end_volume", "The least that it holds at the end, in Mm3.");
    static final Parameter<Series> INFLOW =
            signed("inflow", "The local inflow, in m3/s.").measuring(Dimension.FLOW);
    static final Parameter<Curve> LEVELS = points("levels", Range.ANY, "[Mm3, metres above sea level].");
    static final Parameter<String> SPILL_TO =
            Parameter.text("spill_to", "The reservoir, junction or river that its spill goes to; the sea if left out.");
    static final Parameter<Duration> SPILL_DELAY =
            Parameter.duration("spill_delay", "The spill's travel time.").withDefault(Duration.ZERO);
    static final Parameter<Double> SPILL_COST = amount("spill_cost", "Money per Mm3 spilled.");
    static final Parameter<Boolean> SPILL_ONLY_WHEN_FULL = Parameter.flag(
                    "spill_only_when_full",
                    "True if it spills only in steps that it ends full; false if gates let it spill at any level.")
            .withDefault(false);
    static final Parameter<Object> END_VALUE = Parameter.<Object>of(
                    "end_value",
                    new ValueType.Either<>(
                            new ValueType.Real(Range.ANY), new ValueType.Points(Range.NOT_NEGATIVE, Range.ANY)),
                    "Money per Mm3 left at the end, or falling steps of [from volume, money per Mm3].")
            .withDefault(0.0);
    static final Parameter<Double> END_ENERGY_VALUE = Parameter.number(
            "end_energy_value",
            Range.ANY,
            "In place of an end value: money per MWh that the next plant down makes of the water.");
    static final Parameter<Curve> OVERFLOW =
            rating("overflow", "what spills at each level. Without it, spill is decided.");
    static final Parameter<String> SPILLWAY =
            Parameter.text("spillway", "A name under which the results also list its spill.");
    static final Parameter<List<Parameters>> RESERVOIRS = objects(
            "reservoirs",
            "Stores of water.",
            NAME,
            MAX_VOLUME,
            MIN_VOLUME,
            START_VOLUME,
            START_LEVEL,
            MIN_END_VOLUME,
            INFLOW,
            LEVELS,
            SPILL_TO,
            SPILL_DELAY,
            SPILL_COST,
            SPILL_ONLY_WHEN_FULL,
            OVERFLOW,
            SPILLWAY,
            END_VALUE,
            END_ENERGY_VALUE);

    static final Parameter<String> PENSTOCK = Parameter.text("penstock", "The penstock that feeds it.");
    static final Parameter<Series> UNIT_MIN_POWER =
            floor("min_power", "The least MW while it runs.").measuring(Dimension.POWER);
    static final Parameter<Series> UNIT_MAX_POWER =
            ceiling("max_power", "The most MW").measuring(Dimension.POWER);
    static final Parameter<Series> UNIT_MIN_DISCHARGE =
            floor("min_discharge", "The least m3/s while it runs.").measuring(Dimension.FLOW);
    static final Parameter<Series> UNIT_MAX_DISCHARGE =
            ceiling("max_discharge", "The most m3/s").measuring(Dimension.FLOW);
    static final Parameter<Series> START_COST = floor("start_cost", "Money per start.");
    static final Parameter<Series> STOP_COST = floor("stop_cost", "Money per stop.");
    static final Parameter<Series> MUST_RUN = floor("must_run", "Above 0 in steps where it must run.");
    static final Parameter<Duration> MIN_UP_TIME = Parameter.duration(
                    "min_up_time", "The least time that it runs after a start.")
            .withDefault(Duration.ZERO);
    static final Parameter<Duration> MIN_DOWN_TIME = Parameter.duration(
                    "min_down_time", "The least time that it stands after a stop.")
            .withDefault(Duration.ZERO);
    static final Parameter<Duration> STATE_AGE =
            Parameter.duration("state_age", "For how long it had run or stood at the start; long enough if left out.");
    static final Parameter<Boolean> PUMP = Parameter.flag(
                    "pump", "Whether it lifts water from below the plant, and takes power.")
            .withDefault(false);
    static final Parameter<Boolean> RUNNING =
            Parameter.flag("running", "Whether it ran before the start; if left out, the first step costs no start.");

    static final Parameter<Curve> GENERATOR_EFFICIENCY =
            points("generator_efficiency", Range.POSITIVE.atMost(100), "[MW out, percent]; 100 if left out.");
    static final Parameter<Double> RATED_POWER =
            Parameter.number("rated_power", Range.POSITIVE, "The unit's rating, in MW; its max_power if left out.");
    static final Parameter<Double> MIN_DROOP = Parameter.number("min", Range.POSITIVE, "The lowest droop, in percent.")
            .withDefault(1.0);
    static final Parameter<Double> MAX_DROOP = Parameter.number("max", Range.POSITIVE, "The highest droop, in percent.")
            .withDefault(12.0);
    static final Parameter<Series> DROOP_COST = floor("cost", "Money per hour, times 1 / droop less 1 / max.");
    static final Parameter<Parameters> DROOP = Parameter.of(
            "droop",
            ValueType.Group.of(RATED_POWER, MIN_DROOP, MAX_DROOP, DROOP_COST),
            "The range of its governor, which limits the FCR that it can give.");
    static final Parameter<List<Parameters>> UNITS = objects(
            "units",
            "Turbines with their true physics, in place of a curve.",
            NAME,
            PENSTOCK,
            UNIT_MIN_POWER,
            UNIT_MAX_POWER,
            START_COST,
            RUNNING,
            ZoneKeys.TURBINE_EFFICIENCY,
            GENERATOR_EFFICIENCY,
            PUMP,
            UNIT_MIN_DISCHARGE,
            UNIT_MAX_DISCHARGE,
            STOP_COST,
            OUTAGE,
            MUST_RUN,
            MIN_UP_TIME,
            MIN_DOWN_TIME,
            STATE_AGE,
            DROOP,
            ZoneKeys.ZONES);

    static final Parameter<Series> MARGINAL_LOSS = Parameter.series(
                    "marginal_loss",
                    Range.between(-0.5, 0.5),
                    "The grid's loss rate, as a fraction. Production pays it times the price, and pumping is paid it.")
            .withDefault(Series.ZERO);
    static final Parameter<Series> MIN_DISCHARGE =
            floor("min_discharge", "The least discharge, in m3/s.").measuring(Dimension.FLOW);
    static final Parameter<Series> RELEASE_THRESHOLD = floor(
                    "release_threshold", "It discharges only in steps that its reservoir ends with this many Mm3.")
            .measuring(Dimension.VOLUME);
    static final Parameter<Curve> CURVE = points("curve", Range.NOT_NEGATIVE, "[m3/s, MW], concave and from [0, 0].");
    static final Parameter<Double> OUTLET_LEVEL =
            Parameter.number("outlet_level", Range.ANY, "With units: the lowest tailwater, in metres above sea level.");
    static final Parameter<Double> MAIN_LOSS =
            amount("main_loss", "With units: the shared tunnel's loss factor, in s2/m5.");
    static final Parameter<Map<String, Double>> PENSTOCKS = Parameter.of(
                    "penstocks",
                    new ValueType.MapOf<>(new ValueType.Real(Range.NOT_NEGATIVE)),
                    "With units: each penstock's loss factor, in s2/m5.")
            .withDefault(Map.of());
    static final Parameter<Curve> INTAKE_LOSS =
            points("intake_loss", Range.NOT_NEGATIVE, "[m3/s, metres lost above the units].");
    static final Parameter<Curve> TAILRACE_LOSS =
            points("tailrace_loss", Range.NOT_NEGATIVE, "[m3/s, metres lost below the units].");
    static final Parameter<Double> ENERGY_FACTOR = Parameter.number(
            "energy_factor",
            Range.POSITIVE,
            "With units: the MWh per Mm3 for energy values; that of its best unit if left out.");
    static final Parameter<List<Parameters>> PLANTS = objects(
            "plants",
            "Hydropower plants.",
            NAME,
            FROM,
            TO,
            DELAY,
            PAST_FLOW,
            AREA,
            MIN_DISCHARGE,
            RELEASE_THRESHOLD,
            ReleaseThresholds.RELEASE_LEVEL,
            ReleaseThresholds.RELEASE_PERIODS,
            CURVE,
            UNITS,
            OUTLET_LEVEL,
            MAIN_LOSS,
            PENSTOCKS,
            INTAKE_LOSS,
            TAILRACE_LOSS,
            MARGINAL_LOSS,
            ENERGY_FACTOR,
            OUTAGE,
            DELAYS,
            PAST_FLOWS);

    static final Parameter<Double> PUMP_MAX_FLOW = Parameter.number(
                    "max_flow", Range.POSITIVE, "The most that it lifts, in m3/s.")
            .required();
    static final Parameter<Double> PUMP_MAX_POWER =
            amount("max_power", "The MW that it takes at its largest flow.").required();
    static final Parameter<Series> PUMP_PRICE = Parameter.series(
                    "price", Range.ANY, "Money per MWh at which it buys, outside any area's balance.")
            .measuring(Dimension.PRICE);
    static final Parameter<Double> PUMP_MIN_FLOW =
            amount("min_flow", "The least that it lifts while it runs, in m3/s.");
    static final Parameter<Double> PUMP_START_COST = amount("start_cost", "Money per start.");
    static final Parameter<List<Parameters>> PUMPS = objects(
            "pumps",
            "Pumps.",
            NAME,
            FROM,
            TO,
            PUMP_MAX_FLOW,
            PUMP_MAX_POWER,
            AREA,
            PUMP_PRICE,
            PUMP_MIN_FLOW,
            PUMP_START_COST,
            RUNNING,
            MARGINAL_LOSS);

    static final Parameter<Series> MIN_FLOW =
            floor("min_flow", "The least flow, in m3/s.").measuring(Dimension.FLOW);
    static final Parameter<Boolean> OR_INFLOW = Parameter.flag(
                    "min_flow_or_inflow",
                    "Whether the least flow gives way to the natural inflow from above, where that is lower.")
            .withDefault(false);
    static final Parameter<Series> MAX_FLOW =
            ceiling("max_flow", "The largest flow, in m3/s").measuring(Dimension.FLOW);
    static final Parameter<List<Parameters>> GATES = objects(
            "gates",
            "Waterways that make no power.",
            NAME,
            FROM,
            TO,
            DELAY,
            PAST_FLOW,
            MIN_FLOW,
            OR_INFLOW,
            MAX_FLOW,
            FLOW_COST,
            DELAYS,
            PAST_FLOWS);

    static final Parameter<Series> PRICE = Parameter.series(
                    "price", Range.ANY, "Money per MWh; without it there is no trade.")
            .measuring(Dimension.PRICE);
    static final Parameter<Series> BUY_SPREAD = floor(
                    "buy_spread", "What buying costs above the price, in money per MWh.")
            .measuring(Dimension.PRICE);
    static final Parameter<Series> MAX_SALE =
            ceiling("max_sale", "The most MW sold").measuring(Dimension.POWER);
    static final Parameter<Series> MAX_BUY =
            ceiling("max_buy", "The most MW bought").measuring(Dimension.POWER);
    static final Parameter<Series> LOAD =
            signed("load", "MW that must be delivered.").measuring(Dimension.POWER);
    static final Parameter<Series> POSITION = Parameter.series(
                    "position", Range.ANY, "The MW that are sold already, or if negative bought.")
            .measuring(Dimension.POWER);
    static final Parameter<String> POSITION_UNTIL = Parameter.text(
            "position_until", "The time at which the position ends, after which the area trades freely.");
    static final Parameter<Series> IMBALANCE_PENALTY = floor(
            "imbalance_penalty", "The fee for each MWh above or below the position, as a share of the price's size.");
    static final Parameter<List<Parameters>> AREAS = objects(
            "areas",
            "Places where power must balance.",
            NAME,
            PRICE,
            BUY_SPREAD,
            MAX_SALE,
            MAX_BUY,
            LOAD,
            POSITION,
            POSITION_UNTIL,
            IMBALANCE_PENALTY);
    static final Parameter<Parameters> MARKET = Parameter.of(
            "market",
            ValueType.Group.of(PRICE, BUY_SPREAD, MAX_SALE, MAX_BUY, LOAD, POSITION, POSITION_UNTIL, IMBALANCE_PENALTY),
            "Short for one area named 'market'.");

    static final Parameter<Series> MIN_POWER =
            floor("min_power", "The least MW.").measuring(Dimension.POWER);
    static final Parameter<Series> MAX_POWER =
            ceiling("max_power", "The most MW").measuring(Dimension.POWER);
    static final Parameter<Series> COST = signed("cost", "Money per MWh.").measuring(Dimension.PRICE);
    static final Parameter<List<Parameters>> THERMAL =
            objects("thermal", "Power that needs no water.", NAME, AREA, MIN_POWER, MAX_POWER, COST);

    static final Parameter<Series> AVAILABLE = floor("available", "The MW that it could make.")
            .measuring(Dimension.POWER)
            .required();
    static final Parameter<List<Parameters>> RENEWABLES =
            objects("renewables", "Wind and solar power, which may be curtailed.", NAME, AREA, AVAILABLE, COST);

    static final Parameter<String> FROM_AREA =
            Parameter.text("from", "The exporting area.").required();
    static final Parameter<String> TO_AREA =
            Parameter.text("to", "The importing area.").required();
    static final Parameter<List<Parameters>> LINES =
            objects("lines", "One-way connections between areas.", NAME, FROM_AREA, TO_AREA, MAX_POWER, COST);

    private WatercourseKeys() {}

    static Parameter<Double> amount(String name, String description) {
        return Parameter.number(name, Range.NOT_NEGATIVE, description).withDefault(0.0);
    }

    static Parameter<Series> floor(String name, String description) {
        return Parameter.series(name, Range.NOT_NEGATIVE, description).withDefault(Series.ZERO);
    }

    static Parameter<Series> ceiling(String name, String description) {
        return Parameter.series(name, Range.NOT_NEGATIVE, description + "; no limit if left out.")
                .withDefault(Series.UNLIMITED);
    }

    static Parameter<Series> signed(String name, String description) {
        return Parameter.series(name, Range.ANY, description).withDefault(Series.ZERO);
    }

    static Parameter<Curve> points(String name, Range y, String description) {
        return Parameter.of(name, new ValueType.Points(Range.NOT_NEGATIVE, y), "Points of " + description);
    }

    static Parameter<Curve> rating(String name, String description) {
        return Parameter.of(
                name,
                new ValueType.Points(Range.ANY, Range.NOT_NEGATIVE),
                "Points of [metres above sea level, m3/s]: " + description);
    }

    static Parameter<List<Parameters>> objects(String name, String description, Parameter<?>... members) {
        return Parameter.list(name, ValueType.Group.of(members), description).withDefault(List.of());
    }
}
