package io.headrace.market.river;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.model.Area;
import io.headrace.api.model.Curve;
import io.headrace.api.model.Plant;
import io.headrace.api.model.PowerCurve;
import io.headrace.api.model.Pump;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.plan.EndValue;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import io.headrace.api.step.StepInput;
import io.headrace.hydraulics.convex.ReferenceHeads;
import io.headrace.hydraulics.convex.ReferenceLevels;
import io.headrace.hydraulics.convex.Simplifications;
import io.headrace.hydraulics.dispatch.PlantRange;
import io.headrace.hydraulics.network.LinearFeatures;
import io.headrace.hydraulics.network.PathEndValues;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.TerminalValue;
import io.headrace.hydraulics.network.TreeFit;
import io.headrace.hydraulics.program.PathProgram;
import io.headrace.hydraulics.review.InputReview;
import io.headrace.hydraulics.sources.SeriesSources;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * What every path's second stage is written from.
 *
 * @param variables what the paths set
 * @param levels those at whose heads the units are taken
 * @param elastic whether it earns nothing, and instead misses its limits by as little as it can
 */
public record SecondStageRiver(
        TimeGrid time,
        Watercourse watercourse,
        List<Variable> variables,
        PathEndValues endValue,
        ReferenceLevels levels,
        boolean elastic)
        implements Serializable {

    /** Leaves what the user should know for the result, and throws an {@link InvalidInputException} for paths that do not suit the step. */
    public static SecondStageRiver of(
            StepInput input,
            ScenarioTree paths,
            SeriesSources sources,
            Parameters step,
            ReferenceLevels levels,
            List<Consumer<StepResult.Builder>> remarks) {
        List<Fault> faults = TreeFit.faults(input, paths, step.location());
        if (!faults.isEmpty()) {
            throw new InvalidInputException(faults);
        }
        TerminalValue ending = TerminalValue.of(input, paths, step);
        InputReview review = new InputReview(input, sources);
        remarks.add(result -> {
            ending.addTo(result);
            LinearFeatures.noteOnSoftLimits(input.watercourse()).ifPresent(result::note);
            review.addWithoutPlanTo(result);
        });
        return new SecondStageRiver(
                input.time(), input.watercourse(), paths.variables(), ending.byPath(), levels, false);
    }

    /** All that the second stage does not take as it is. */
    public Simplifications simplifications() {
        Simplifications listed = Simplifications.of(network(), levels);
        watercourse.plants().stream().filter(Plant::hasReleaseThreshold).forEach(plant -> listed.add(
                        "plant",
                        plant.name(),
                        "release_threshold",
                        "Relaxed: the volume that is asked for rises with the discharge, to the threshold at full flow.")
                .warn(new Fault(
                        Location.NOWHERE,
                        "This method relaxes the release_threshold of plant '" + plant.name()
                                + "', so it may count on power that the plant may not make.",
                        "Check the result with 'shop', or give the reservoir a 'min_volume'.")));
        return listed;
    }

    /** The problem of one path, on the true physics. */
    public PlanningProblem network(Scenario path) {
        return PlanningProblem.certain(
                time,
                watercourse,
                ScenarioTree.ofOnePath(path.name(), time.steps(), variables, path.values()),
                endValue);
    }

    /** Whether the linear program states the watercourse as it is, as long as its plants stay on their curves. */
    public boolean isLinear() {
        return network().isExact()
                && watercourse.plants().stream().noneMatch(Plant::hasReleaseThreshold)
                && watercourse.pumps().stream().noneMatch(Pump::needsCommitment);
    }

    public SecondStageRiver with(Watercourse other) {
        return new SecondStageRiver(time, other, variables, endValue, levels, elastic);
    }

    public SecondStageRiver withArea(int index, UnaryOperator<Area.Builder> change) {
        List<Area> areas = new ArrayList<>(watercourse.areas());
        areas.set(index, change.apply(areas.get(index).toBuilder()).build());
        return with(watercourse.toBuilder().areas(areas).build());
    }

    /** The same river for the paths of {@link #withPrices}. */
    public SecondStageRiver withOwnPrice(int area) {
        Variable own =
                new Variable(Variable.Kind.PRICE, watercourse.areas().get(area).name());
        return new SecondStageRiver(
                time,
                watercourse,
                variables.contains(own)
                        ? variables
                        : Stream.concat(variables.stream(), Stream.of(own)).toList(),
                endValue,
                levels,
                elastic);
    }

    /** One of this river's paths with other prices in an area, for the river of {@link #withOwnPrice}. */
    public Scenario withPrices(Scenario path, int area, Series prices) {
        List<Series> values = new ArrayList<>(path.values());
        int own = variables.indexOf(
                new Variable(Variable.Kind.PRICE, watercourse.areas().get(area).name()));
        if (own < 0) {
            values.add(prices);
        } else {
            values.set(own, prices);
        }
        return new Scenario(path.name(), path.probability(), values);
    }

    /** The problem of the study's own series, with no end value. */
    public PlanningProblem network() {
        return PlanningProblem.deterministic(time, watercourse, new EndValue.PerReservoir(Map.of()));
    }

    public PathProgram program() {
        return new PathProgram(time, watercourse, variables, endValue, elastic, levels);
    }

    SecondStageRiver asElastic() {
        return new SecondStageRiver(time, watercourse, variables, endValue, levels, true);
    }

    public int plants() {
        return watercourse.plants().size();
    }

    public String plantName(int plant) {
        return watercourse.plants().get(plant).name();
    }

    /** A plant's greatest power in MW, which for units is at the reference levels and with none out. */
    public double capacity(int plant) {
        if (watercourse.plants().get(plant).units().isEmpty()) {
            return most(curve(plant));
        }
        return most(range(plant).curve());
    }

    /** The most MW that one of its units makes or takes. */
    public double capacity(int plant, int unit) {
        PlantRange range = range(plant);
        return range.all(false).stream()
                .mapToDouble(point -> Math.abs(range.powerhouse().power(unit, point.grossHead(), point.flows())))
                .max()
                .orElse(0);
    }

    private PlantRange range(int plant) {
        PlanningProblem network = network();
        return new PlantRange(
                network.powerhouse(plant).orElseThrow(),
                new ReferenceHeads(network, levels).headByThroughput(plant, 0, levels.at(0)));
    }

    private static double most(Curve curve) {
        return curve.y().stream().max().orElse(0);
    }

    /** The m3/s in one segment of a plant's curve. */
    public double width(int plant, int segment) {
        return curve(plant).x().at(segment + 1) - curve(plant).x().at(segment);
    }

    private Curve curve(int plant) {
        return ((PowerCurve) watercourse.plants().get(plant).generation()).curve();
    }

    public boolean trades(int area) {
        return priceVariable(area) >= 0 || watercourse.areas().get(area).price() != null;
    }

    /** The prices on a path of an area that {@link #trades}. */
    public Series prices(int area, Scenario path) {
        int variable = priceVariable(area);
        return variable >= 0
                ? path.values().get(variable)
                : Objects.requireNonNull(watercourse.areas().get(area).price());
    }

    private int priceVariable(int area) {
        return new Variable(Variable.Kind.PRICE, watercourse.areas().get(area).name())
                .positionIn(variables, watercourse);
    }
}
