package io.headrace.market.expansion;

import io.headrace.api.fault.Numbers;
import io.headrace.api.model.Series;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.result.Chart;
import io.headrace.api.result.Money;
import io.headrace.api.result.StepResult;
import io.headrace.api.result.Trace;
import io.headrace.hydraulics.results.TableBuilder;
import io.headrace.market.engine.TwoStageSolution;
import io.headrace.market.river.SecondStageRiver;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** An expansion as figures, a table and a chart. */
public final class InvestmentResults {
    private InvestmentResults() {}

    public static void addTo(
            StepResult.Builder result,
            ExpansionProblem problem,
            TwoStageSolution solution,
            Optional<double[]> deterministic,
            Parameters step) {
        SecondStageRiver river = problem.river();
        Series added = problem.added(solution.best().decision());
        solution.idle()
                .ifPresentOrElse(
                        none -> result.headline(
                                        "gain",
                                        "Gain over no expansion",
                                        solution.objective() - none.objective(),
                                        Money.AMOUNT)
                                .figure("without_expansion", "Without expansion", none.objective(), Money.AMOUNT),
                        () -> result.note(
                                "Without expansion some scenario has no plan, so there is no gain to report. Gaps and shares are of the annuity."));
        result.figure("added_mw", "Added", added.stream().sum(), "MW")
                .figure(
                        "annuity",
                        "Annuity over the horizon",
                        problem.annuity() * added.stream().sum(),
                        Money.AMOUNT)
                .figure("annuity_per_mw", "Annuity per MW", problem.annuity(), Money.AMOUNT);

        List<Integer> plants = IntStream.range(0, river.plants()).boxed().toList();
        TableBuilder<Integer> sheet = new TableBuilder<>(plants)
                .text("plant", river::plantName)
                .number("capacity_mw", river::capacity)
                .number("added_mw", added::at);
        List<Trace> bars = new ArrayList<>(List.of(new Trace("Stochastic", "MW", Trace.Style.STEPS, added)));
        deterministic.map(problem::added).ifPresent(other -> {
            sheet.number("deterministic_mw", other::at);
            bars.add(new Trace("Deterministic", "MW", Trace.Style.STEPS, other));
        });
        result.table(sheet.table("expansion", "Added capacity"))
                .chart(new Chart.Bars(
                        "Added capacity", plants.stream().map(river::plantName).toList(), bars));
        plants.stream()
                .filter(plant -> InvestmentKeys.limit(river, plant, step).isEmpty()
                        && added.at(plant) > 0
                        && added.at(plant) + problem.increment()
                                >= 0.999 * problem.limits().at(plant))
                .forEach(plant -> result.warning(
                        "Plant '%s' grows by %s times its capacity, which is as far as the search goes."
                                .formatted(river.plantName(plant), Numbers.brief(InvestmentKeys.MOST_GROWTH)),
                        "Set 'max_total_mw' or 'max_mw'."));
    }
}
