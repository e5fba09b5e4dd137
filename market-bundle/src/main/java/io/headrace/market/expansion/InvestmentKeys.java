package io.headrace.market.expansion;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.Suggestions;
import io.headrace.api.model.Plant;
import io.headrace.api.model.Series;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import io.headrace.market.river.SecondStageRiver;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The parameters of an expansion, and the problem that they pose. */
public final class InvestmentKeys {
    private static final Parameter<Double> COST = Parameter.number(
                    "cost_per_mw", Range.NOT_NEGATIVE, "The investment for each added MW.")
            .required();
    private static final Parameter<Double> LIFETIME = Parameter.number(
                    "lifetime_years", Range.POSITIVE, "The years over which it is paid off.")
            .required();
    private static final Parameter<Double> INTEREST = Parameter.number(
                    "interest", Range.between(0, 1), "The yearly rate, such as 0.05.")
            .required();
    private static final Parameter<Double> MAX_TOTAL =
            Parameter.number("max_total_mw", Range.NOT_NEGATIVE, "The most MW that may be added in all.");
    private static final Parameter<Map<String, Double>> MAX_EACH = Parameter.of(
                    "max_mw",
                    new ValueType.MapOf<>(new ValueType.Real(Range.NOT_NEGATIVE)),
                    "The most MW that may be added to each of some plants.")
            .withDefault(Map.of());
    private static final Parameter<Double> INCREMENT =
            Parameter.number("increment_mw", Range.POSITIVE, "Each addition is a whole multiple of this.");

    public static final List<Parameter<?>> ALL = List.of(COST, LIFETIME, INTEREST, MAX_TOTAL, MAX_EACH, INCREMENT);

    /** Where the study sets no limit, a plant may grow by this many times its capacity. */
    static final double MOST_GROWTH = 100;

    private static final double HOURS_PER_YEAR = 8760;

    private InvestmentKeys() {}

    public static List<Fault> faults(Watercourse watercourse, Parameters step) {
        List<String> plants = watercourse.plants().stream().map(Plant::name).toList();
        if (plants.isEmpty()) {
            return List.of(new Fault(step.location(), "There is no plant to expand.", "Add one under 'plants'."));
        }
        return step.get(MAX_EACH).keySet().stream()
                .filter(name -> !plants.contains(name))
                .map(name -> step.fault(
                        MAX_EACH,
                        "'max_mw' names '" + name + "', which is no plant.",
                        Suggestions.forUnknown(name, plants)))
                .toList();
    }

    public static ExpansionProblem problem(SecondStageRiver river, Parameters step) {
        double years = river.time().hoursBefore(river.time().steps()) / HOURS_PER_YEAR;
        return new ExpansionProblem(
                river,
                ExpansionProblem.annuity(step.get(COST), step.get(INTEREST), step.get(LIFETIME), years),
                Series.generate(
                        river.plants(), plant -> limit(river, plant, step).orElse(MOST_GROWTH * river.capacity(plant))),
                step.find(MAX_TOTAL).orElse(Double.POSITIVE_INFINITY),
                step.find(INCREMENT).orElse(0.0));
    }

    /** The study's own limit on a plant, if it has one. */
    static Optional<Double> limit(SecondStageRiver river, int plant, Parameters step) {
        return Optional.ofNullable(step.get(MAX_EACH).get(river.plantName(plant)))
                .or(() -> step.find(MAX_TOTAL));
    }
}
