package io.headrace.market.river;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.model.Curve;
import io.headrace.api.model.Plant;
import io.headrace.api.model.PowerCurve;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import io.headrace.api.step.StepInput;
import io.headrace.hydraulics.network.DerivedPowerCurve;
import io.headrace.hydraulics.network.LinearFeatures;
import io.headrace.hydraulics.network.PathEndValues;
import io.headrace.hydraulics.network.TerminalValue;
import io.headrace.hydraulics.network.TreeFit;
import io.headrace.hydraulics.program.PathProgram;
import io.headrace.hydraulics.review.InputReview;
import io.headrace.hydraulics.sources.SeriesSources;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * What every path's second stage is written from.
 *
 * @param watercourse with a curve for every plant
 * @param variables what the paths set
 * @param elastic whether it earns nothing, and instead misses its limits by as little as it can
 */
public record SecondStageRiver(
        TimeGrid time, Watercourse watercourse, List<Variable> variables, PathEndValues endValue, boolean elastic)
        implements Serializable {

    /** What a linear second stage cannot honour, beside the features that it does not declare. */
    public static List<Fault> faults(Watercourse watercourse, Location step) {
        return watercourse.plants().stream()
                .filter(Plant::hasReleaseThreshold)
                .map(
                        plant -> new Fault(
                                step,
                                "Plant '" + plant.name()
                                        + "' has a 'release_threshold', which a linear second stage cannot honour.",
                                "Give its reservoir a 'min_volume' instead, or leave the threshold out for this step with 'include'."))
                .toList();
    }

    /** Leaves what the user should know for the result, and throws an {@link InvalidInputException} for paths that do not suit the step. */
    public static SecondStageRiver of(
            StepInput input,
            ScenarioTree paths,
            SeriesSources sources,
            Parameters step,
            List<Consumer<StepResult.Builder>> remarks) {
        List<Fault> faults = TreeFit.faults(input, paths, step.location());
        if (!faults.isEmpty()) {
            throw new InvalidInputException(faults);
        }
        Map<String, PowerCurve> derived = DerivedPowerCurve.of(input.time(), input.watercourse());
        if (!derived.isEmpty()) {
            remarks.add(result -> result.note(
                    "The units of %s are replaced by a concave curve at the head of half-full reservoirs, without start costs or least outputs."
                            .formatted(String.join(", ", derived.keySet()))));
        }
        TerminalValue ending = TerminalValue.of(input, paths, step);
        InputReview review = new InputReview(input, sources);
        remarks.add(result -> {
            ending.addTo(result);
            LinearFeatures.noteOnSoftLimits(input.watercourse()).ifPresent(result::note);
            review.addWithoutPlanTo(result);
            review.addRelaxedCrestsTo(result);
        });
        return new SecondStageRiver(
                input.time(),
                DerivedPowerCurve.apply(derived, input.watercourse()),
                paths.variables(),
                ending.byPath(),
                false);
    }

    public PathProgram program() {
        return new PathProgram(time, watercourse, variables, endValue, elastic);
    }

    SecondStageRiver asElastic() {
        return new SecondStageRiver(time, watercourse, variables, endValue, true);
    }

    public int plants() {
        return watercourse.plants().size();
    }

    public String plantName(int plant) {
        return watercourse.plants().get(plant).name();
    }

    /** A plant's greatest power, in MW. */
    public double capacity(int plant) {
        return curve(plant).y().stream().max().orElse(0);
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
