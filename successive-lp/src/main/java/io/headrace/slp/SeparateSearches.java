package io.headrace.slp;

import io.headrace.api.fault.Breach;
import io.headrace.api.fault.InfeasibleException;
import io.headrace.api.model.Watercourse;
import io.headrace.api.step.RunContext;
import io.headrace.api.task.Task;
import io.headrace.api.task.Worker;
import io.headrace.api.task.WorkerContext;
import io.headrace.api.task.Workers;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.program.MarginalValues;
import io.headrace.hydraulics.replay.Plan;
import io.headrace.hydraulics.replay.Replay;
import io.headrace.hydraulics.replay.ReplayedPlan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Searches a problem's separate rivers, and puts their plans together. */
final class SeparateSearches {
    private final PlanningProblem whole;
    private final RiverWork work;
    private final List<PlanningProblem> parts;
    private final Consumer<String> progress;

    SeparateSearches(PlanningProblem whole, List<Watercourse> rivers, SlpSettings settings, Consumer<String> progress) {
        this.whole = whole;
        this.progress = progress;
        SlpSettings each = new SlpSettings(
                settings.commitmentIterations(),
                settings.closeInIterations(),
                settings.gap(),
                settings.nodeLimit(),
                settings.absoluteGap() / rivers.size());
        work = new RiverWork(whole.time(), rivers, whole.tree(), whole.endValues(), whole.decisions(), each);
        parts = IntStream.range(0, rivers.size()).mapToObj(work::network).toList();
    }

    SearchResult run(Optional<Plan> start, WorkerContext context) {
        if (context instanceof RunContext run) {
            try (Workers<RiverWork.RiverTask, RiverWork.RiverOutcome> workers =
                    run.executor().start(work)) {
                return run(start, workers::run);
            }
        }
        Worker<RiverWork.RiverTask, RiverWork.RiverOutcome> worker = work.start(context);
        return run(start, tasks -> tasks.stream()
                .map(task -> worker.perform(task.input()))
                .toList());
    }

    /** Every river has a plan before any is improved, so a run that is stopped early has one for all. */
    private SearchResult run(
            Optional<Plan> start, Function<List<Task<RiverWork.RiverTask>>, List<RiverWork.RiverOutcome>> workers) {
        progress.accept("planning " + parts.size() + " separate rivers");
        List<Breach> breaches = workers
                .apply(tasks(river -> new RiverWork.RiverTask(
                        river,
                        false,
                        start.map(plan -> copied(whole, plan, parts.get(river), Plan.idle(parts.get(river))))
                                .orElse(null))))
                .stream()
                .flatMap(outcome -> outcome.breaches().stream())
                .toList();
        if (!breaches.isEmpty()) {
            throw new InfeasibleException(breaches);
        }
        progress.accept("every river has a plan; improving them");
        return joined(workers.apply(tasks(river -> new RiverWork.RiverTask(river, true, null))).stream()
                .map(outcome -> Objects.requireNonNull(outcome.plan()))
                .toList());
    }

    private List<Task<RiverWork.RiverTask>> tasks(IntFunction<RiverWork.RiverTask> input) {
        return IntStream.range(0, parts.size())
                .mapToObj(river -> new Task<>(river, input.apply(river)))
                .toList();
    }

    private SearchResult joined(List<RiverWork.RiverPlan> found) {
        Plan plan = Plan.idle(whole);
        double[][] waterValues = new double[whole.reservoirs()][];
        for (int river = 0; river < parts.size(); river++) {
            PlanningProblem part = parts.get(river);
            copied(part, found.get(river).plan(), whole, plan);
            for (int lake = 0; lake < part.reservoirs(); lake++) {
                waterValues[whole.ways().point(part.reservoir(lake).name())] =
                        found.get(river).prices().waterValues()[lake];
            }
        }
        ReplayedPlan outcome = Replay.of(whole, plan);
        double objective = outcome.objective();
        double shortfall =
                found.stream().mapToDouble(RiverWork.RiverPlan::shortfall).sum();
        return new SearchResult(
                found.stream()
                        .map(RiverWork.RiverPlan::status)
                        .max(Comparator.naturalOrder())
                        .orElseThrow(),
                outcome,
                objective,
                new PlanPrices(
                        waterValues,
                        MarginalValues.joined(found.stream()
                                .map(river -> river.prices().margins())
                                .toList())),
                log(found, objective),
                found.stream()
                        .flatMap(river -> river.notes().stream())
                        .distinct()
                        .toList(),
                Double.isNaN(shortfall) ? OptionalDouble.empty() : OptionalDouble.of(objective + shortfall));
    }

    /** Copies the flows of the objects that two problems have in common, and gives the plan that took them. */
    private static Plan copied(PlanningProblem from, Plan plan, PlanningProblem to, Plan target) {
        Map<List<Object>, Integer> known = wayNumbers(from);
        wayNumbers(to).forEach((name, way) -> {
            Integer source = known.get(name);
            if (source != null) {
                target.flows()[way] = plan.flows()[source];
                if (way < to.plants()) {
                    target.unitFlows()[way] = plan.unitFlows()[source];
                }
            }
        });
        return target;
    }

    private static Map<List<Object>, Integer> wayNumbers(PlanningProblem network) {
        Map<List<Object>, Integer> numbers = new HashMap<>();
        IntStream.range(0, network.ways().size())
                .forEach(way -> numbers.put(network.ways().identity(way), way));
        return numbers;
    }

    /** Each row has that iteration of every river, and the best plan so far of one that has finished or that found no better. */
    private static List<SlpIteration> log(List<RiverWork.RiverPlan> found, double objective) {
        List<SlpIteration> log = new ArrayList<>();
        double[] behind = new double[found.size()];
        for (int row = 0; ; row++) {
            List<SlpIteration> active = new ArrayList<>();
            double promised = 0;
            for (int river = 0; river < behind.length; river++) {
                RiverWork.RiverPlan own = found.get(river);
                if (row < own.log().size()) {
                    SlpIteration iteration = own.log().get(row);
                    active.add(iteration);
                    promised += iteration.linearValue() - own.objective();
                    behind[river] = iteration.accepted() ? own.objective() - iteration.trueValue() : behind[river];
                }
            }
            if (active.isEmpty()) {
                return log;
            }
            log.add(new SlpIteration(
                    active.stream()
                            .map(SlpIteration::phase)
                            .min(Comparator.naturalOrder())
                            .orElseThrow(),
                    objective + promised,
                    objective - Arrays.stream(behind).sum(),
                    active.stream().mapToDouble(SlpIteration::radius).max().orElseThrow(),
                    active.stream().anyMatch(SlpIteration::accepted)));
        }
    }
}
