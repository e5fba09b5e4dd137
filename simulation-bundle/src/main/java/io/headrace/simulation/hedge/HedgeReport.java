package io.headrace.simulation.hedge;

import io.headrace.api.fault.Numbers;
import io.headrace.api.lp.LpSolver;
import io.headrace.api.model.Series;
import io.headrace.api.parameter.ForwardProduct;
import io.headrace.api.plan.PathOutcomes;
import io.headrace.api.result.Axis;
import io.headrace.api.result.Chart;
import io.headrace.api.result.Money;
import io.headrace.api.result.StepResult;
import io.headrace.api.result.Trace;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.hydraulics.network.MeanCvar;
import io.headrace.hydraulics.results.SampleStatistics;
import io.headrace.hydraulics.results.TableBuilder;
import io.headrace.simulation.results.PercentileChart;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A hedge with the income before and after it, and the frontier of mean against risk. */
public record HedgeReport(
        HedgeProblem problem, PathOutcomes outcomes, List<ForwardProduct> products, MeanCvar risk, LpSolver solver) {
    /** Fewer paths than this cannot spare half for a test. */
    private static final int LEAST_TESTED = 20;

    /** A forward price this far from the paths' mean, as a share, makes the hedge a bet. */
    private static final double NOTABLE_PREMIUM = 0.03;

    /** Takes the MWh of the contracts within the horizon. */
    public void addTo(StepResult.Builder result, double contracted) {
        List<PathOutcomes.Outcome> paths = outcomes.paths();
        ScenarioTree tree = new ScenarioTree(
                1,
                List.of(),
                paths.stream()
                        .map(path -> new Scenario(path.name(), path.probability(), List.of()))
                        .toList());
        double[] sold = problem.best(risk, path -> true, solver);
        double[] before = problem.incomes(new double[sold.length]);
        double[] after = problem.incomes(sold);
        double hedged = energy(sold);
        double production = paths.stream()
                .mapToDouble(
                        path -> path.probability() * path.production().stream().sum())
                .sum();
        result.figure("hedged", "Sold forward", hedged, "MWh")
                .figure("mean", "Mean income", MeanCvar.mean(tree, after), Money.AMOUNT)
                .figure("avar", "AVaR of the income", risk.averageValueAtRisk(tree, after), Money.AMOUNT)
                .figure("mean_before", "Mean income before", MeanCvar.mean(tree, before), Money.AMOUNT)
                .figure("avar_before", "AVaR before", risk.averageValueAtRisk(tree, before), Money.AMOUNT)
                .figure("spread", "Standard deviation", spread(tree, after), Money.AMOUNT)
                .figure("spread_before", "Standard deviation before", spread(tree, before), Money.AMOUNT);
        if (production > 0) {
            result.figure("hedge_ratio", "Hedge ratio, with the contracts", (hedged + contracted) / production, "");
        }
        addTest(result, tree);
        result.table(new TableBuilder<>(IntStream.range(0, sold.length).boxed().toList())
                        .text("product", index -> products.get(index).name())
                        .price("price", index -> products.get(index).price())
                        .price("mean_price", index -> problem.meanPrice(products.get(index)))
                        .number("sold", index -> sold[index])
                        .number(
                                "energy",
                                index -> sold[index] * products.get(index).hours())
                        .table("hedge", "MW and MWh to sell of each product"))
                .table(new TableBuilder<>(
                                IntStream.range(0, paths.size()).boxed().toList())
                        .text("path", path -> paths.get(path).name())
                        .number("probability", path -> paths.get(path).probability())
                        .money("before", path -> before[path])
                        .money("after", path -> after[path])
                        .table("incomes", "Each path's income"));
        result.chart(percentiles(paths, before, after));
        addFrontier(result, tree);
        products.stream()
                .filter(product -> Math.abs(problem.meanPrice(product) - product.price())
                        > NOTABLE_PREMIUM * Math.abs(product.price()))
                .findFirst()
                .ifPresent(product -> result.warning(
                        "'%s' is quoted at %s, and the paths' mean price is %s, so the hedge is partly a bet on that difference."
                                .formatted(
                                        product.name(),
                                        Numbers.brief(product.price()),
                                        Numbers.rounded(problem.meanPrice(product), new MathContext(4))),
                        "Give the generator the same 'forward', and simulate on its own paths or on many."));
    }

    private static Chart percentiles(List<PathOutcomes.Outcome> paths, double[] before, double[] after) {
        SampleStatistics sample = new SampleStatistics(
                paths.stream().mapToDouble(PathOutcomes.Outcome::probability).toArray(), false);
        return PercentileChart.of(
                "Income",
                List.of(
                        PercentileChart.trace("Before", sample, path -> before[path]),
                        PercentileChart.trace("After", sample, path -> after[path])));
    }

    private double energy(double[] sold) {
        return IntStream.range(0, sold.length)
                .mapToDouble(index -> sold[index] * products.get(index).hours())
                .sum();
    }

    private static double spread(ScenarioTree tree, double[] incomes) {
        double mean = MeanCvar.mean(tree, incomes);
        return Math.sqrt(MeanCvar.mean(
                tree,
                Arrays.stream(incomes).map(income -> Math.pow(income - mean, 2)).toArray()));
    }

    /** Each half of the paths is settled with the hedge that the other half would choose. */
    private void addTest(StepResult.Builder result, ScenarioTree tree) {
        if (tree.scenarios().stream().filter(path -> path.probability() > 0).count() < LEAST_TESTED) {
            result.note(
                    "All figures are in sample: the hedge was chosen on the paths that judge it, and they are too few for a test on others.");
            return;
        }
        List<double[]> byHalf = IntStream.range(0, 2)
                .mapToObj(half -> problem.incomes(problem.best(risk, path -> path % 2 != half, solver)))
                .toList();
        result.figure(
                        "avar_out_of_sample",
                        "AVaR out of sample",
                        risk.averageValueAtRisk(
                                tree,
                                IntStream.range(0, tree.scenarioCount())
                                        .mapToDouble(path -> byHalf.get(path % 2)[path])
                                        .toArray()),
                        Money.AMOUNT)
                .note(
                        "The AVaR out of sample settles each half of the paths with the hedge that the other half gives. All other figures are in sample, and so somewhat too good.");
    }

    private void addFrontier(StepResult.Builder result, ScenarioTree tree) {
        record Point(double weight, double hedged, double mean, double avar) {}
        List<Point> points = DoubleStream.of(0, 0.005, 0.01, 0.02, 0.03, 0.05, 0.1, 0.25, 0.5, 1)
                .mapToObj(weight -> {
                    double[] sold = problem.best(new MeanCvar(weight, risk.alpha()), path -> true, solver);
                    double[] incomes = problem.incomes(sold);
                    return new Point(
                            weight, energy(sold), MeanCvar.mean(tree, incomes), risk.averageValueAtRisk(tree, incomes));
                })
                .toList();
        NavigableMap<Double, Double> frontier = points.stream()
                .collect(Collectors.toMap(
                        point -> Math.rint(100 * point.avar) / 100, Point::mean, Math::max, TreeMap::new));
        result.table(new TableBuilder<>(points)
                .number("weight", Point::weight)
                .number("hedged", Point::hedged)
                .money("mean", Point::mean)
                .money("avar", Point::avar)
                .table("frontier", "The best hedge for each weight on risk"));
        if (points.stream().allMatch(point -> Math.abs(point.mean - points.get(0).mean) < 1)) {
            result.note(
                    "The products are quoted at the paths' mean price and have no 'fee', so less risk costs no mean income.");
        }
        if (frontier.size() > 1) {
            result.chart(new Chart.Lines(
                    "Mean against risk",
                    Axis.of(
                            "AVaR",
                            Series.of(frontier.keySet().stream()
                                    .mapToDouble(avar -> avar)
                                    .toArray())),
                    List.of(new Trace(
                            "Mean income",
                            "money",
                            Trace.Style.MARKED,
                            Series.of(frontier.values().stream()
                                    .mapToDouble(mean -> Math.rint(mean))
                                    .toArray())))));
        }
    }
}
