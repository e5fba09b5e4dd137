package io.headrace.hydraulics.review;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.Location;
import io.headrace.api.fault.Numbers;
import io.headrace.api.model.Area;
import io.headrace.api.model.Limit;
import io.headrace.api.model.Measure;
import io.headrace.api.model.Reservoir;
import io.headrace.api.model.Watercourse;
import io.headrace.api.plan.EndValue;
import io.headrace.api.plan.WaterValues;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import io.headrace.api.step.StepInput;
import io.headrace.hydraulics.network.MeanCvar;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.replay.ReplayedPlan;
import io.headrace.hydraulics.sources.SeriesSources;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What every step that runs a watercourse says of its input: where its series come from, and what looks like a slip. */
public final class InputReview {
    /** The remedy for spill below the crest. */
    public static final String STATE_THE_SPILL_RULE =
            "Set 'spill_only_when_full' to true if it has a crest, and to false if gates let it spill at any level.";

    private final StepInput input;
    private final SeriesSources sources;
    private final PlanningProblem network;
    private final MagnitudeChecks magnitudes;

    public InputReview(StepInput input, SeriesSources sources) {
        this.input = input;
        this.sources = sources;
        network = PlanningProblem.deterministic(input.time(), input.watercourse(), EndValue.of(input.watercourse()));
        magnitudes = new MagnitudeChecks(network, sources);
    }

    /** For a step that does not end on the study's end values. */
    public void addTo(StepResult.Builder result) {
        sources.addTo(result);
        magnitudes.warnings().forEach(result::warning);
        UnitChecks.warnings(network).forEach(result::warning);
        new BarredUnits(network).warnings().forEach(result::warning);
        new LimitChecks(network).warnings().forEach(result::warning);
        input.watercourse().areas().stream().filter(Area::hasPosition).forEach(area -> checkPosition(area, result));
    }

    private void checkPosition(Area area, StepResult.Builder result) {
        if (sources.values(new Variable(Variable.Kind.PRICE, area.name()))
                .findAny()
                .isEmpty()) {
            result.warning(
                    "Area '" + area.name() + "' has a position and no price, so the position has no effect.",
                    "Give it the price at which the position was sold.");
        } else if (IntStream.range(0, input.time().steps())
                .allMatch(step -> Double.isNaN(area.positionAt(step))
                        || area.imbalancePenalty().at(step) == 0)) {
            result.warning(
                    "Area '" + area.name()
                            + "' has a position and no 'imbalance_penalty', so nothing makes the plan deliver it.",
                    "Set it to what an imbalance costs, as a share of the price.");
        }
    }

    /** For a step with a plan, which ends on earlier water values or else on the study's end values. */
    public void addTo(StepResult.Builder result, ReplayedPlan plan) {
        addTo(result);
        new PlanChecks(plan).warnings().forEach(result::warning);
        ScenarioTree tree = plan.network().tree();
        List<double[]> ends = IntStream.range(0, tree.scenarioCount())
                .map(path -> tree.nodeOf(path, tree.steps() - 1))
                .mapToObj(leaf -> Arrays.stream(plan.volumes())
                        .mapToDouble(volumes -> volumes[leaf])
                        .toArray())
                .toList();
        checkEnd(
                result,
                ends,
                IntStream.range(0, network.reservoirs())
                        .mapToDouble(reservoir -> MeanCvar.mean(
                                tree,
                                ends.stream().mapToDouble(end -> end[reservoir]).toArray()))
                        .toArray());
    }

    /** For a step that ends as a plan does, and has no one plan. The start volumes then stand in for those at the end. */
    public void addWithoutPlanTo(StepResult.Builder result) {
        addTo(result);
        checkEnd(
                result,
                List.<double[]>of(input.watercourse().reservoirs().stream()
                        .mapToDouble(Reservoir::startVolume)
                        .toArray()),
                surelyLeft());
    }

    /** For a step that computes water values, with a finite horizon or a cyclic one. */
    public void addToWaterValues(StepResult.Builder result, boolean cyclic) {
        addTo(result);
        if (!cyclic) {
            checkOwnEndValues(result, surelyLeft());
        }
    }

    /** For a linear method, which lets every reservoir spill at any level. */
    public void addRelaxedCrestsTo(StepResult.Builder result) {
        for (Reservoir lake : input.watercourse().reservoirs()) {
            String problem = "This method lets reservoir '%s' spill at any level".formatted(lake.name());
            if (lake.spillsOnlyWhenFull() && canGainBySpilling(input.watercourse(), lake)) {
                result.warning(
                        problem + ", in spite of 'spill_only_when_full', so it may overrate what can be earned.",
                        "Check the plan with 'shop' or 'sharm', or give the reservoir a 'spill_cost'.");
            } else if (lake.unstated().contains(Reservoir.Default.SPILL_RULE)
                    && lake.overflow() == null
                    && canGainBySpilling(input.watercourse(), lake)) {
                result.note(problem + ". 'simulate', 'shop' and 'sharm' warn where a plan does so.");
            }
        }
    }

    /** Spill below the crest can pay only where it is of use below, or where a limit holds the reservoir down. */
    public static boolean canGainBySpilling(Watercourse watercourse, Reservoir lake) {
        return lake.spill().to() != null
                || watercourse.limits().stream()
                        .filter(limit -> limit.bound() != Limit.Bound.MIN)
                        .filter(limit -> limit.measures(Measure.VOLUME) || limit.measures(Measure.LEVEL))
                        .anyMatch(limit -> limit.terms().stream()
                                .anyMatch(term -> term.object().equals(lake.name())));
    }

    private void checkEnd(StepResult.Builder result, List<double[]> ends, double[] left) {
        input.find(WaterValues.class)
                .ifPresentOrElse(
                        values -> ends.stream()
                                .flatMap(end ->
                                        values.warningAt(input.time().end().toInstant(), byName(end)).stream())
                                .findFirst()
                                .ifPresent(result::warning),
                        () -> checkOwnEndValues(result, left));
    }

    private void checkOwnEndValues(StepResult.Builder result, double[] left) {
        new EndValueChecks(network, magnitudes.typicalPrice(), magnitudes.highestPrice())
                .warnings(left)
                .forEach(result::warning);
    }

    private Map<String, Double> byName(double[] volumes) {
        return IntStream.range(0, volumes.length)
                .boxed()
                .collect(Collectors.toMap(index -> network.reservoir(index).name(), index -> volumes[index]));
    }

    /** The Mm3 that would stay even if the largest plant drew on each reservoir all the time. */
    private double[] surelyLeft() {
        return input.watercourse().reservoirs().stream()
                .mapToDouble(lake -> lake.startVolume() - EndValueChecks.throughput(network))
                .toArray();
    }

    static Fault warning(String problem, String remedy) {
        return new Fault(Location.NOWHERE, problem, remedy);
    }

    /** A figure that is only an estimate. */
    static String rough(double value) {
        return Numbers.rounded(new BigDecimal(value).round(new MathContext(3)).doubleValue(), new MathContext(3));
    }
}
