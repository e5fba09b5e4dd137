package io.headrace.simulation.results;

import io.headrace.api.model.Series;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import io.headrace.api.plan.EndValue;
import io.headrace.hydraulics.network.EnergyValues;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.objects.Costs;
import io.headrace.hydraulics.replay.Account;
import io.headrace.simulation.run.PathResult;
import io.headrace.simulation.run.PathResults;
import io.headrace.simulation.run.PolicyComparison;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** What it costs to miss a hard limit. Were that free, a policy could gain by shedding load. */
public record ShortfallPrices(double perMwh, double perMm3) {
    /** By default a shortfall costs so many times what the power or the water could have earned. */
    private static final double FACTOR = 10;

    private static final Parameter<Double> ENERGY = Parameter.number(
            "energy",
            Range.NOT_NEGATIVE,
            "Money per MWh of load that is not met; ten times the highest price or cost if left out.");
    private static final Parameter<Double> WATER = Parameter.number(
            "water",
            Range.NOT_NEGATIVE,
            "Money per Mm3 that a lower limit lacks in a step; ten times the most that a Mm3 can earn if left out.");
    public static final Parameter<Parameters> KEY = Parameter.of(
                    "shortfall_cost",
                    ValueType.Group.of(ENERGY, WATER),
                    "What it costs to miss a load or a hard limit.")
            .withDefault(Parameters.NONE);

    /** The same for every policy and path. */
    public static ShortfallPrices of(Parameters step, PolicyComparison policyComparison, List<PathResults> trials) {
        Watercourse watercourse = policyComparison.watercourse();
        double energy = Arrays.stream(EnergyValues.mwhPerMm3(
                        PlanningProblem.deterministic(policyComparison.time(), watercourse, EndValue.of(watercourse))))
                .sum();
        Costs costs = new Costs(policyComparison.time(), watercourse);
        double stored = costs.endValues().max().orElse(0);
        double dearest = DoubleStream.concat(
                        trials.stream().mapToDouble(PathResults::highestPrice),
                        costs.perMwh(Account.THERMAL::equals).flatMapToDouble(Series::stream))
                .reduce(Math.max(1, energy > 0 ? stored / energy : 0), Math::max);
        Parameters given = step.get(KEY);
        return new ShortfallPrices(
                given.find(ENERGY).orElse(FACTOR * dearest),
                given.find(WATER).orElse(FACTOR * Math.max(stored, dearest * energy)));
    }

    double cost(PathResult result) {
        return perMwh * result.shortfall().energy()
                + perMm3 * result.shortfall().water();
    }

    /** Revenue and end value, less the cost of shortfalls. */
    double objective(PathResult result) {
        return result.revenue() + result.endValue() - cost(result);
    }
}
