package io.headrace.slp;

import io.headrace.api.plan.Schedule;
import io.headrace.api.result.Money;
import io.headrace.api.result.Status;
import io.headrace.api.result.StepResult;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.replay.ReplayedPlan;
import io.headrace.hydraulics.results.BindingLimits;
import io.headrace.hydraulics.results.MarginalCosts;
import io.headrace.hydraulics.results.ScheduleCharts;
import io.headrace.hydraulics.results.ScheduleItems;
import java.util.List;
import java.util.OptionalDouble;

/**
 * The best plan of a search.
 *
 * @param objective its value on true physics
 * @param notes what the user should know of how good the plan is
 * @param bound with units, the most that any commitment earns at the plan's heads; empty if the search was stopped first
 */
public record SearchResult(
        Status status,
        ReplayedPlan outcome,
        double objective,
        PlanPrices prices,
        List<SlpIteration> log,
        List<String> notes,
        OptionalDouble bound) {
    /** Without a bound. */
    public SearchResult(
            Status status,
            ReplayedPlan outcome,
            double objective,
            PlanPrices prices,
            List<SlpIteration> log,
            List<String> notes) {
        this(status, outcome, objective, prices, log, notes, OptionalDouble.empty());
    }

    /** Money per Mm3 by reservoir and node, with the commitment held fixed. */
    public double[][] waterValues() {
        return prices.waterValues();
    }

    /** Adds the figures {@code bound} and {@code gap}, if there is a bound. */
    public void addBoundTo(StepResult.Builder result) {
        bound.ifPresent(most -> result.figure("bound", "Bound at these heads", most, Money.AMOUNT)
                .figure(
                        "gap",
                        "Gap, as a share of sales and costs",
                        (most - objective) / Math.max(1, outcome.turnover()),
                        ""));
    }

    /** The plan as a step's product. */
    public Schedule schedule() {
        return new MarginalCosts(outcome, prices.margins()).addedTo(ScheduleItems.of(outcome, waterValues()));
    }

    /** Adds the charts of its {@link #schedule}, with the limits that bind among them. */
    public void addChartsTo(StepResult.Builder result, Schedule schedule) {
        PlanningProblem network = outcome.network();
        ScheduleCharts charts = new ScheduleCharts(
                schedule, network.watercourse(), network.decisions().sharedSteps());
        charts.ofPower().forEach(result::chart);
        BindingLimits.addTo(result, network, prices.margins().shadowPrices());
        charts.ofWater().forEach(result::chart);
    }
}
