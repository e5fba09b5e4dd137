package io.headrace.backtest.strategy;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InfeasibleException;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.fault.StepFailedException;
import io.headrace.api.model.RiverState;
import io.headrace.api.model.Watercourse;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.plan.EndValue;
import io.headrace.api.plan.Orders;
import io.headrace.api.plan.Quantity;
import io.headrace.api.plan.Schedule;
import io.headrace.api.plan.WaterValues;
import io.headrace.api.result.Product;
import io.headrace.api.result.Status;
import io.headrace.api.result.StepResult;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.step.ProviderCatalog;
import io.headrace.api.step.StepInput;
import io.headrace.api.study.PipelineTemplate;
import io.headrace.api.study.StepDefinition;
import io.headrace.api.study.StepRecord;
import io.headrace.backtest.forecast.Forecast;
import io.headrace.backtest.forecast.MeanPath;
import io.headrace.backtest.operation.ControlRoom;
import io.headrace.backtest.operation.Setpoint;
import io.headrace.backtest.period.Remark;
import io.headrace.backtest.period.TestPeriod;
import io.headrace.backtest.period.Window;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.network.TerminalValue;
import io.headrace.hydraulics.replay.DecisionSlots;
import io.headrace.hydraulics.replay.Plan;
import io.headrace.hydraulics.replay.ReplayedPlan;
import io.headrace.hydraulics.results.PlanFigures;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Runs a pipeline on what was known at each moment, and carries out what it decides. */
final class PipelineStrategy implements Strategy {
    /** What the control room is told, and so must not differ between the paths of a plan. */
    private static final Set<Quantity> INSTRUCTED = Set.of(Quantity.DISCHARGE, Quantity.FLOW);

    private final Parameters keys;
    private final TestPeriod period;
    private final Forecast forecast;
    private final long windowsPerRenewal;
    private int renewedIn = -1;
    private List<StepRecord> renewed = List.of();

    PipelineStrategy(Parameters keys, TestPeriod period, Duration every) {
        this.keys = keys;
        this.period = period;
        forecast = new Forecast(keys, period.time(), period.watercourse());
        windowsPerRenewal = keys.find(StrategyKeys.RENEW)
                .map(renew -> renew.get(StrategyKeys.RENEWED_EVERY).dividedBy(every))
                .orElse(1L);
    }

    @Override
    public ReplayedPlan operate(Turn turn) {
        List<StepDefinition> asRead = read(turn.window(), turn);
        List<StepDefinition> steps = asRead.stream()
                .map(step -> keys.has(StrategyKeys.ORDERS) ? ClearedOrders.knowing(step, turn) : step)
                .toList();
        List<StepRecord> done = new ArrayList<>(renewed(turn, asRead));
        Turn settled = turn;
        Schedule plan;
        try {
            // One by one, so that a stand-in has the water values of the steps that did run.
            steps.subList(done.size(), steps.size()).forEach(step -> done.add(run(done, step, turn)));
            StepRecord last = done.stream()
                    .filter(step -> makes(step, Schedule.class) || makes(step, Orders.class))
                    .reduce((earlier, later) -> later)
                    .orElseThrow();
            if (makes(last, Orders.class)) {
                settled = ClearedOrders.of(last, turn);
                last = run(
                        withWaterValues(done), ClearedOrders.knowing(delivery(last.definition(), done), settled), turn);
            }
            plan = instruction(last, turn);
        } catch (RuntimeException e) {
            // What goes wrong on the first day for any other reason than the river's state would go wrong on all.
            if (turn.context().cancellation().isRequested()
                    || (turn.window().index() == 0 && !(e instanceof InfeasibleException))) {
                throw e;
            }
            turn.remarks()
                    .accept(new Remark(
                            Remark.Kind.FAILED,
                            Objects.toString(e.getMessage(), e.toString()).replaceAll("\\s*\\R\\s*", " ")));
            plan = standIn(steps, done, settled);
        }
        return new ControlRoom(settled.reality(), turn.context(), turn.remarks()).carryOut(plan);
    }

    /** The ways in which it may know more than was known at the time. */
    List<String> foresight(String name, ProviderCatalog providers) {
        if (forecast.isActual()) {
            return List.of("'" + name + "' plans on what really happened, which no producer can.");
        }
        return forecast.read(keys.get(StrategyKeys.PIPELINE), period.windows().get(0)).steps().stream()
                .flatMap(step -> PipelineChecks.takenAsGiven(step, providers).stream()
                        .map(key ->
                                "In '%s', step '%s' takes '%s' as it is at every moment. That is look-ahead if it was made after %s."
                                        .formatted(
                                                name,
                                                step.id(),
                                                key,
                                                period.time().stamp(0))))
                .toList();
    }

    private List<StepDefinition> read(Window window, Turn turn) {
        PipelineTemplate.Reading reading = forecast.read(keys.get(StrategyKeys.PIPELINE), window);
        reading.warnings().forEach(warning -> warn(warning, turn));
        RiverState state = turn.states().get(window.index());
        return reading.steps().stream()
                .map(step -> step.time().startOf(0).toInstant().equals(window.start())
                        ? step.withWatercourse(step.watercourse().startingFrom(state))
                        : step)
                .toList();
    }

    /** After a resumption too they run as of their own moment, so the result is the same. */
    private List<StepRecord> renewed(Turn turn, List<StepDefinition> current) {
        Optional<String> slowest = keys.find(StrategyKeys.RENEW).map(renew -> renew.get(StrategyKeys.RENEWED_STEP));
        int due = (int) (turn.window().index() / windowsPerRenewal * windowsPerRenewal);
        if (slowest.isPresent() && due != renewedIn) {
            boolean now = due == turn.window().index();
            Turn then =
                    now ? turn : new Turn(turn.window(), turn.reality(), turn.states(), turn.context(), known -> {});
            List<StepRecord> done = new ArrayList<>();
            for (StepDefinition step : now ? current : read(period.windows().get(due), then)) {
                done.add(run(done, step, then));
                if (step.id().equals(slowest.get())) {
                    break;
                }
            }
            renewed = done;
            renewedIn = due;
        }
        return renewed;
    }

    private static StepRecord run(List<StepRecord> earlier, StepDefinition step, Turn turn) {
        StepRecord done = turn.context().runAfter(List.copyOf(earlier), List.of(step), message -> {}).stream()
                .findFirst()
                .orElseThrow(() -> new StepFailedException("Step '" + step.id() + "' was stopped."));
        StepResult result = done.result();
        if (result.status() == Status.FAILED) {
            throw new StepFailedException("Step '" + step.id() + "' failed. "
                    + result.notes().stream().findFirst().orElse(""));
        }
        turn.remarks().accept(new Remark(Remark.Kind.PROVIDER, done.provider() + " " + done.version()));
        result.warnings().forEach(warning -> warn(warning, turn));
        if (!result.status().isComplete()) {
            turn.remarks()
                    .accept(new Remark(
                            Remark.Kind.WARNING,
                            "Step '%s' ended with the status %s."
                                    .formatted(step.id(), result.status().key()),
                            "Raise its limit."));
        }
        return done;
    }

    private static void warn(Fault warning, Turn turn) {
        turn.remarks().accept(new Remark(Remark.Kind.WARNING, warning.problem(), warning.remedy()));
    }

    /** On the mean of the orders' own paths: by another forecast the water would have another worth, and the plan would leave its position for no reason. */
    private static StepDefinition delivery(StepDefinition bid, List<StepRecord> done) {
        List<String> named = bid.parameters().get(StepDefinition.FROM);
        Watercourse forecast = done.stream()
                .filter(step -> makes(step, ScenarioTree.class)
                        && step.definition().time().hasSameSteps(bid.time()))
                .reduce((earlier, later) -> named.contains(earlier.definition().id())
                                && !named.contains(later.definition().id())
                        ? earlier
                        : later)
                .flatMap(step -> step.result().product(ScenarioTree.class))
                .map(paths -> MeanPath.in(bid.watercourse(), paths))
                .orElse(bid.watercourse());
        return new StepDefinition(
                "delivery of the orders",
                "schedule",
                bid.time(),
                forecast,
                Parameters.at(bid.parameters().location()));
    }

    private static boolean makes(StepRecord step, Class<? extends Product> kind) {
        return step.result().product(kind).isPresent();
    }

    private static List<StepRecord> withWaterValues(List<StepRecord> done) {
        return done.stream()
                .flatMap(step ->
                        step
                                .result()
                                .product(WaterValues.class)
                                .map(values -> StepRecords.giving(step, values))
                                .stream())
                .toList();
    }

    /** Refuses a schedule that does not say what to do in the window. */
    private static Schedule instruction(StepRecord last, Turn turn) {
        Schedule plan = last.result().product(Schedule.class).orElseThrow();
        Window window = turn.window();
        String id = last.definition().id();
        Location where = last.definition().parameters().location();
        if (!window.begins(plan.time())) {
            throw new InvalidInputException(
                    where,
                    "The schedule of step '%s' has %s, and the %s are carried out."
                            .formatted(id, plan.time(), window.time()),
                    "Leave out the step's 'start'.");
        }
        PlanningProblem reality = turn.reality();
        Set<String> steered = Setpoint.of(reality, Plan.idle(reality)).stream()
                .map(Setpoint::object)
                .collect(Collectors.toSet());
        DecisionSlots slots = new DecisionSlots(reality);
        ScenarioTree tree = plan.tree();
        for (Schedule.Item item : plan.items()) {
            if (item.quantity() == Quantity.DISCHARGE
                    && slots.of(item).isEmpty()
                    && reality.watercourse().plants().stream()
                            .noneMatch(plant -> plant.name().equals(item.object()))) {
                throw new InvalidInputException(
                        where,
                        "Step '%s' runs '%s', which the study's river does not have.".formatted(id, item.object()),
                        "Plan with the study's own plants and units.");
            }
            if (INSTRUCTED.contains(item.quantity())
                    && steered.contains(item.object())
                    && IntStream.range(0, window.steps()).anyMatch(step -> IntStream.range(1, tree.scenarioCount())
                            .anyMatch(path -> Math.abs(item.values().at(tree.nodeOf(path, step))
                                            - item.values().at(tree.nodeOf(0, step)))
                                    > PlanFigures.LEAST_SPILL))) {
                throw new InvalidInputException(
                        where,
                        "Step '%s' runs '%s' in different ways on its paths, within the %s steps that are carried out."
                                .formatted(id, item.object(), window.steps()),
                        "Give it 'common_steps: " + window.steps() + "'.");
            }
        }
        return plan;
    }

    private static Schedule standIn(List<StepDefinition> steps, List<StepRecord> done, Turn turn) {
        StepDefinition step = ClearedOrders.knowing(
                steps.stream()
                        .filter(each -> turn.window().begins(each.time()))
                        .reduce((earlier, later) -> later)
                        .orElseThrow(),
                turn);
        List<Product> values = done.stream()
                .<Product>flatMap(each -> each.result().product(WaterValues.class).stream())
                .toList();
        EndValue ending = TerminalValue.of(
                        new StepInput(step.time(), step.watercourse(), values),
                        ScenarioTree.deterministic(step.time().steps()))
                .value();
        return ControlRoom.standIn(step.time(), step.watercourse(), ending, turn.context());
    }
}
