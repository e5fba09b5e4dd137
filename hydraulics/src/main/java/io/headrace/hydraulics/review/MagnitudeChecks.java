package io.headrace.hydraulics.review;

import static io.headrace.hydraulics.review.InputReview.rough;
import static io.headrace.hydraulics.review.InputReview.warning;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.Location;
import io.headrace.api.fault.Numbers;
import io.headrace.api.model.Curve;
import io.headrace.api.model.Gate;
import io.headrace.api.model.Plant;
import io.headrace.api.model.PowerCurve;
import io.headrace.api.model.Pump;
import io.headrace.api.model.Reservoir;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.scenario.Variable;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.StepConditions;
import io.headrace.hydraulics.network.WaterInTransit;
import io.headrace.hydraulics.physics.Turbine;
import io.headrace.hydraulics.sources.SeriesSources;
import io.headrace.hydraulics.strategy.RiverTraits;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Finds numbers that no river has, as when they are in kW, litres, m3, centimetres or money per kWh. */
final class MagnitudeChecks {

    // A little beyond the world's records, in metres, Mm3 and m3/s.
    private static final double HIGHEST_HEAD = 2500;
    private static final double LOWEST_HEAD = 0.5;
    private static final double HIGHEST_LEVEL = 6000;
    private static final double WIDEST_REGULATION = 400;
    private static final double LARGEST_VOLUME = 250_000;
    private static final double LARGEST_FLOW = 300_000;

    /** A factor that is no higher than this is a year's. */
    private static final double YEARLY_DISCOUNT = 0.98;

    /** In hours. */
    private static final double LONGEST_DELAY = 366 * 24;

    /** A wrong prefix makes a number a thousand times too large, which this factor catches with room to spare. */
    static final double WRONG_PREFIX = 300;

    /** A flood may keep up so many times the flow of all plants, but no more. */
    static final double FLOOD = 30;

    private final PlanningProblem network;
    private final Watercourse watercourse;
    private final SeriesSources sources;
    private final List<Fault> warnings = new ArrayList<>();

    MagnitudeChecks(PlanningProblem network, SeriesSources sources) {
        this.network = network;
        this.sources = sources;
        watercourse = network.watercourse();
    }

    /** The median size of the prices, or without a market of the thermal costs; 0 if there are none. */
    double typicalPrice() {
        double traded = median(watercourse.areas().stream()
                .flatMapToDouble(area -> sources.values(new Variable(Variable.Kind.PRICE, area.name()))));
        return traded > 0
                ? traded
                : median(watercourse.thermalUnits().stream().flatMapToDouble(unit -> unit.cost().stream()));
    }

    double highestPrice() {
        return watercourse.areas().stream()
                .flatMapToDouble(area -> sources.values(new Variable(Variable.Kind.PRICE, area.name())))
                .max()
                .orElse(0);
    }

    private static double median(DoubleStream values) {
        double[] sizes = values.map(Math::abs).filter(size -> size > 0).sorted().toArray();
        return sizes.length == 0 ? 0 : sizes[sizes.length / 2];
    }

    List<Fault> warnings() {
        warnings.clear();
        for (Variable variable : StepConditions.variables(watercourse)) {
            DoubleSummaryStatistics sizes =
                    sources.values(variable).map(Math::abs).summaryStatistics();
            switch (variable.kind()) {
                case PRICE, PUMP_PRICE -> price(variable, sizes.getMax());
                case INFLOW -> inflow(variable, sizes);
                case LOAD -> load(variable, sizes.getMax());
                case AVAILABLE ->
                    sources.values(variable)
                            .filter(power -> power < 0)
                            .findFirst()
                            .ifPresent(power -> warnings.add(new Fault(
                                    Location.NOWHERE,
                                    "'" + variable + "' is " + Numbers.brief(power)
                                            + " MW on some path, which is taken as 0.",
                                    "Use a generator that keeps it above 0.")));
            }
        }
        watercourse.reservoirs().forEach(this::reservoir);
        IntStream.range(0, network.plants()).forEach(this::plant);
        watercourse.pumps().forEach(this::pump);
        watercourse.gates().forEach(this::gate);
        discount(network.time());
        if (WaterInTransit.longestDelay(watercourse) > LONGEST_DELAY) {
            warnings.add(warning(
                    "A 'delay' is %s days, longer than water takes down any river."
                            .formatted(rough(WaterInTransit.longestDelay(watercourse) / 24)),
                    "Check its unit: min, h, d or w."));
        }
        return List.copyOf(warnings);
    }

    private void discount(TimeGrid time) {
        boolean yearly = time.discount() <= YEARLY_DISCOUNT && time.steps() > 12 && time.hours(0) < 24 * 180;
        if (time.discount() < 0.5 || yearly) {
            warnings.add(warning(
                    "With a discount of %s per step, the end value counts for only %s %% of its money."
                            .formatted(Numbers.brief(time.discount()), rough(100 * time.discountAt(time.steps()))),
                    "It is a factor per step, not a rate or a year's: 5 % a year is 0.999 per week."));
        }
    }

    private void price(Variable price, double highest) {
        double typical = median(sources.values(price));
        if (typical > 0 && typical < 1 && highest < 5) {
            warnings.add(warning(
                    "'%s' is typically %s per MWh, which looks like money per kWh.".formatted(price, rough(typical)),
                    "Give it per MWh; a file takes 'scale: 1000'."));
        } else if (typical > 0 && highest > WRONG_PREFIX * Math.max(typical, FLOOD)) {
            warnings.add(warning(
                    "'%s' reaches %s, and is typically %s per MWh.".formatted(price, rough(highest), rough(typical)),
                    "Look for a lost decimal mark, or a code for a missing value."));
        }
    }

    private double flowCapacity() {
        return flowCapacity(watercourse);
    }

    /** The m3/s that all plants together take. */
    static double flowCapacity(Watercourse watercourse) {
        return watercourse.plants().stream()
                .mapToDouble(plant -> plant.generation().maxDischarge())
                .sum();
    }

    /** The MW that all plants and thermal units together make. */
    static double powerCapacity(Watercourse watercourse) {
        return watercourse.plants().stream().mapToDouble(RiverTraits::capacity).sum()
                + watercourse.thermalUnits().stream()
                        .mapToDouble(unit -> unit.maxPower().stream().max().orElse(0))
                        .sum();
    }

    private void gate(Gate gate) {
        double least = gate.minFlow().stream().max().orElse(0);
        if (flowCapacity() > 0 && least > FLOOD * flowCapacity()) {
            warnings.add(warning(
                    "Gate '%s' has a min_flow of %s m3/s, and all plants together take %s m3/s."
                            .formatted(gate.name(), rough(least), rough(flowCapacity())),
                    "Give it in m3/s, not in litres."));
        }
    }

    private void inflow(Variable inflow, DoubleSummaryStatistics sizes) {
        double capacity = flowCapacity();
        OptionalDouble code = sources.values(inflow)
                .filter(value -> value == -999 || value == -9999)
                .findFirst();
        if (code.isPresent()) {
            warnings.add(warning(
                    "'%s' is %s m3/s, which looks like a code for a missing value."
                            .formatted(inflow, Numbers.brief(code.getAsDouble())),
                    "Give the value, or read the series from a file with 'fill'."));
        } else if (sizes.getMax() > LARGEST_FLOW
                || (capacity > 0
                        && (sizes.getAverage() > FLOOD * capacity || sizes.getMax() > WRONG_PREFIX * capacity))) {
            warnings.add(warning(
                    "'%s' reaches %s m3/s, and all plants together take %s m3/s."
                            .formatted(inflow, rough(sizes.getMax()), rough(capacity)),
                    "Give it in m3/s, not in litres or cubic feet; a file takes a 'scale'."));
        }
    }

    private void load(Variable load, double highest) {
        double capacity = powerCapacity(watercourse);
        if (capacity > 0 && highest > WRONG_PREFIX * capacity) {
            warnings.add(warning(
                    "'%s' reaches %s MW, and all plants together make %s MW."
                            .formatted(load, rough(highest), rough(capacity)),
                    "Give it in MW, not in kW."));
        }
    }

    private void reservoir(Reservoir lake) {
        if (lake.maxVolume() > LARGEST_VOLUME) {
            warnings.add(warning(
                    "Reservoir '%s' has a max_volume of %s Mm3, more than any on earth."
                            .formatted(lake.name(), Numbers.brief(lake.maxVolume())),
                    "Give its volumes in millions of m3."));
        }
        Curve levels = lake.levels();
        if (levels != null
                && (Math.abs(levels.at(lake.maxVolume())) > HIGHEST_LEVEL
                        || levels.at(lake.maxVolume()) - levels.at(0) > WIDEST_REGULATION)) {
            warnings.add(warning(
                    "Reservoir '%s' has levels from %s to %s m."
                            .formatted(
                                    lake.name(),
                                    Numbers.brief(levels.at(0)),
                                    Numbers.brief(levels.at(lake.maxVolume()))),
                    "Write each point of 'levels' as [Mm3, metres above sea level]."));
        } else if (levels != null && lake.maxVolume() > 0 && levels.lastX() > WRONG_PREFIX * lake.maxVolume()) {
            warnings.add(warning(
                    "Reservoir '%s' has levels up to %s Mm3, and a max_volume of %s Mm3."
                            .formatted(lake.name(), Numbers.brief(levels.lastX()), Numbers.brief(lake.maxVolume())),
                    "Give both in millions of m3."));
        }
    }

    private void plant(int index) {
        Plant plant = network.plant(index);
        if (plant.generation() instanceof PowerCurve curve) {
            head("The curve of plant '" + plant.name() + "'", curve.curve().slope(0));
        }
        int source = network.ways().from(network.ways().ofPlant(index));
        double threshold = plant.releaseThreshold().stream().min().orElse(0);
        if (network.ways().isReservoir(source) && threshold > network.basins().capacity(source)) {
            warnings.add(warning(
                    "Plant '%s' can never run: its release_threshold of %s Mm3 is more than its reservoir holds."
                            .formatted(plant.name(), Numbers.brief(threshold)),
                    "If it is in metres, write it as 'release_level'."));
        }
    }

    private void pump(Pump pump) {
        head("Pump '" + pump.name() + "'", pump.powerPerFlow());
        for (Plant plant : watercourse.plants()) {
            if (plant.from().equals(pump.from())
                    && pump.to() != null
                    && pump.to().equals(plant.tailrace().to())) {
                warnings.add(warning(
                        "Pump '%s' moves water the same way as plant '%s' does, which is down."
                                .formatted(pump.name(), plant.name()),
                        "A pump's 'from' is the lower reservoir, and its 'to' the upper."));
            }
            if (plant.generation() instanceof PowerCurve curve
                    && plant.from().equals(pump.to())
                    && pump.from().equals(plant.tailrace().to())
                    && curve.curve().slope(0) > pump.powerPerFlow() * (1 + 1e-9)) {
                warnings.add(warning(
                        "Pump '%s' lifts water with less power than plant '%s' makes of it, so the two make power from nothing."
                                .formatted(pump.name(), plant.name()),
                        "Check the pump's 'max_flow' and 'max_power'."));
            }
        }
    }

    private void head(String subject, double powerPerFlow) {
        double head = powerPerFlow / Turbine.WATER_WEIGHT;
        if (head > HIGHEST_HEAD || (head > 0 && head < LOWEST_HEAD)) {
            warnings.add(warning(
                    "%s has %s MW per m3/s, which takes a head of %s m."
                            .formatted(subject, rough(powerPerFlow), rough(head)),
                    "Give flows in m3/s and powers in MW, not in litres or kW."));
        }
    }
}
