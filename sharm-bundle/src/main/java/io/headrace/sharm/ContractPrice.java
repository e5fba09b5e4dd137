package io.headrace.sharm;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.Numbers;
import io.headrace.api.model.Area;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import io.headrace.api.result.Axis;
import io.headrace.api.result.Chart;
import io.headrace.api.result.Column;
import io.headrace.api.result.Money;
import io.headrace.api.result.StepResult;
import io.headrace.api.result.Table;
import io.headrace.api.result.Trace;
import io.headrace.api.step.RunContext;
import io.headrace.api.step.Step;
import io.headrace.api.step.StepInput;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.replay.Plan;
import io.headrace.hydraulics.review.InputReview;
import io.headrace.sharm.problem.ProblemVariation;
import io.headrace.sharm.problem.TreeKeys;
import io.headrace.sharm.problem.TreeProblem;
import io.headrace.sharm.problem.VariationResult;
import io.headrace.sharm.problem.VariationSolver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/**
 * The indifference price of a flat delivery (Analui and Kovacevic). Its payment is the same on every path, so it adds
 * equally to the mean and the AVaR, and the price is the objective lost per discounted MWh.
 */
@Component(service = Step.class)
public final class ContractPrice extends TreeStep implements Step {
    private static final Parameter<Object> POWER = oneOrMore(
                    "power", new ValueType.Real(Range.POSITIVE), "The MW to deliver in every step, or a list of sizes.")
            .required();
    private static final Parameter<String> AREA =
            Parameter.text("area", "Where it is delivered; the only area if left out.");

    @Override
    public String name() {
        return "contract-price";
    }

    @Override
    public String description() {
        return "Finds the least price at which a flat delivery leaves the objective as good as without it.";
    }

    @Override
    List<Parameter<?>> ownParameters() {
        return List.of(POWER, AREA, TreeKeys.RISK.key());
    }

    @Override
    List<Fault> ownFaults(TimeGrid time, Watercourse watercourse, Parameters parameters) {
        List<String> areas = watercourse.areas().stream().map(Area::name).toList();
        List<Fault> faults = new ArrayList<>(notEmpty(POWER, parameters));
        if (!parameters.find(AREA).map(areas::contains).orElse(areas.size() == 1)) {
            faults.add(parameters.fault(
                    AREA,
                    parameters
                            .find(AREA)
                            .map(name -> "There is no area '" + name + "'.")
                            .orElse("The contract names no area, and there are " + areas.size() + "."),
                    "Set 'area' to one of: " + String.join(", ", areas) + "."));
        }
        return faults;
    }

    @Override
    public StepResult run(StepInput input, RunContext context) {
        TreeProblem problem = TreeProblem.of(input, context.parameters());
        InputReview review = review(input, context.parameters());
        String area = context.parameters()
                .find(AREA)
                .orElseGet(() -> input.watercourse().areas().get(0).name());
        double[] given = numbers(context.parameters().get(POWER));
        double[] sizes = Arrays.stream(given).sorted().distinct().toArray();
        List<ProblemVariation> contracts = Arrays.stream(sizes)
                .<ProblemVariation>mapToObj(size -> new ProblemVariation.WithContract(area, size))
                .toList();
        VariationSolver batch = new VariationSolver(problem);
        VariationResult without =
                batch.solve(new VariationSolver.VariationJob(new ProblemVariation.WithRisk(problem.risk())), context);
        Plan start = without.required();
        context.progress("solving with each of " + sizes.length + " sizes");
        List<VariationResult> with = batch.solve(
                contracts.stream()
                        .map(contract -> new VariationSolver.VariationJob(contract, start))
                        .toList(),
                context);
        List<VariationResult> all =
                Stream.concat(Stream.of(without), with.stream()).toList();

        double before = VariationSolver.bestIn(problem, all).orElseThrow().objective();
        double hours = discountedHours(input.time());
        Series after = Series.generate(
                sizes.length,
                index -> with.get(index).found().isEmpty()
                        ? Double.NaN
                        : VariationSolver.bestIn(contracts.get(index).applyTo(problem), all)
                                .orElseThrow()
                                .objective());
        Series prices = Series.generate(sizes.length, index -> (before - after.at(index)) / (sizes[index] * hours));
        int first = Arrays.stream(given)
                .mapToInt(size -> Arrays.binarySearch(sizes, size))
                .filter(index -> with.get(index).found().isPresent())
                .findFirst()
                .orElse(0);
        with.get(first).required();

        StepResult.Builder result = resultOf(problem, all.stream().map(VariationResult::status))
                .figure("price", "Price for " + Numbers.brief(sizes[first]) + " MW", prices.at(first), "per MWh")
                .figure("power", "Size", sizes[first], "MW")
                .figure("objective_without", "Objective without a contract", before, Money.AMOUNT)
                .table(new Table(
                        "prices",
                        "Indifference prices",
                        List.of(
                                new Column.Numeric("power", Series.of(sizes)),
                                new Column.Numeric("price", prices, Money.PER_MWH),
                                new Column.Numeric("objective_before_payment", after, Money.AMOUNT))));
        List<Trace> traces =
                new ArrayList<>(List.of(new Trace("Indifference price", "per MWh", Trace.Style.MARKED, prices)));
        meanSpot(problem.network(), input.watercourse().areaIndex(area), hours).ifPresent(spot -> {
            result.figure("mean_spot_price", "Mean spot price", spot, "per MWh");
            traces.add(new Trace(
                    "Mean spot price", "per MWh", Trace.Style.LIMIT, Series.generate(sizes.length, index -> spot)));
        });
        if (sizes.length > 1) {
            result.chart(new Chart.Lines("Price against size", Axis.of("Delivery (MW)", Series.of(sizes)), traces));
        }
        IntStream.range(0, sizes.length)
                .filter(index -> with.get(index).found().isEmpty())
                .forEach(index -> result.note("There is no price for " + Numbers.brief(sizes[index]) + " MW. "
                        + with.get(index).whyNone()));
        review.addTo(result, problem.replay(start));
        return result.build();
    }

    private static double discountedHours(TimeGrid time) {
        return IntStream.range(0, time.steps())
                .mapToDouble(step -> time.hours(step) * time.discountAt(step))
                .sum();
    }

    private static OptionalDouble meanSpot(PlanningProblem network, int area, double discountedHours) {
        return network.forecast().trades(area)
                ? OptionalDouble.of(IntStream.range(0, network.nodes())
                                .mapToDouble(node -> network.tree().probabilityOf(node)
                                        * network.time().discountAt(network.stepOf(node))
                                        * network.hours(node)
                                        * network.forecast().price(area, node))
                                .sum()
                        / discountedHours)
                : OptionalDouble.empty();
    }
}
