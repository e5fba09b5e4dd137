package io.headrace.slp;

import io.headrace.api.control.Cancellation;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.task.WorkerContext;
import io.headrace.hydraulics.network.Network;
import io.headrace.hydraulics.program.HydroProgram;
import io.headrace.hydraulics.replay.Account;
import io.headrace.hydraulics.replay.Outcome;
import io.headrace.hydraulics.replay.Replay;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** Turns programs into plans that hold on true physics. */
final class Trials {
    private static final int MOST_CORRECTIONS = 8;

    private final Network network;
    private final Programs programs;
    private final Settings settings;
    private final WorkerContext context;

    /** A solution with its plan replayed. */
    record Trial(Solution solution, Outcome outcome) {}

    Trials(Network network, Programs programs, Settings settings, WorkerContext context) {
        this.network = network;
        this.programs = programs;
        this.settings = settings;
        this.context = context;
    }

    /** The best plan of a program whose choices are free. */
    Optional<Trial> choosing(Supplier<HydroProgram> writer) {
        return onTheCurves(
                writer,
                context.cancellation(),
                solver -> solver.withBestChoices(settings, programs.effort(), context.cancellation()));
    }

    /** The best plan of a program whose choices stay as they are. */
    Optional<Trial> keeping(Supplier<HydroProgram> writer, Cancellation cancellation) {
        return onTheCurves(writer, cancellation, solver -> solver.withPresentChoices(cancellation));
    }

    private Optional<Trial> onTheCurves(
            Supplier<HydroProgram> writer,
            Cancellation cancellation,
            Function<ProgramSolver, Optional<Solution>> method) {
        Optional<Trial> earlier = Optional.empty();
        while (true) {
            Optional<Solution> solved = Optional.empty();
            // A large program takes seconds to write.
            if (!cancellation.isRequested()) {
                try (ProgramSolver solver = new ProgramSolver(writer.get(), context.solver())) {
                    solved = method.apply(solver);
                }
            }
            if (solved.isEmpty()) {
                return earlier.filter(trial ->
                        context.cancellation().isRequested() && trial.outcome().isFeasible());
            }
            Solution solution = solved.get();
            Outcome outcome = Replay.of(network, solution.program().plan(solution.values()));
            boolean losesNothing = network.isExact()
                    && outcome.isFeasible()
                    && outcome.objective() >= solution.objective() - 1e-11 * Math.abs(solution.objective());
            if (losesNothing
                    || !(programs.crests().learnFrom(outcome)
                            || programs.orderSegments(solution.program(), solution.values()))) {
                return Optional.of(new Trial(solution, outcome));
            }
            earlier = Optional.of(new Trial(solution.unproved(), outcome));
        }
    }

    /**
     * Moves a plan as little as possible until it keeps its limits at the heads that it really has, and misses no
     * soft limit by more than its program meant to.
     *
     * @return the corrected plan, or the nearest to that if its commitment does not allow one
     */
    Outcome corrected(Trial trial, Cancellation cancellation) {
        Trial latest = trial;
        Outcome best = trial.outcome();
        double worth = worthOfFlow(trial);
        for (int round = 0; round < MOST_CORRECTIONS && isAstray(latest); round++) {
            Reference reference = Reference.of(latest.outcome());
            Optional<Trial> next = keeping(() -> programs.correction(reference, worth), cancellation);
            if (next.isEmpty()) {
                break;
            }
            latest = next.get();
            Outcome outcome = latest.outcome();
            best = !best.isFeasible() || (outcome.isFeasible() && outcome.objective() > best.objective())
                    ? outcome
                    : best;
        }
        return best;
    }

    private boolean isAstray(Trial trial) {
        double meant = trial.solution().program().penalties(trial.solution().values());
        return !trial.outcome().isFeasible()
                || (!network.isExact() && trial.outcome().expected(Account.PENALTIES) > meant * (1 + 1e-6) + 1e-6);
    }

    /** Roughly the most that 1 m3/s can earn or cost in an hour: its worth as stored water, or as power. */
    private double worthOfFlow(Trial trial) {
        double stored = Arrays.stream(
                        trial.solution().program().waterValues(trial.solution().duals()))
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
        return 1 + worthAsPower(trial.outcome()) + stored * TimeGrid.MM3_PER_M3S_HOUR;
    }

    /** The most that 1 m3/s earns or costs in an hour in any plant of a plan. */
    double worthAsPower(Outcome outcome) {
        double sold = 0;
        for (int plant = 0; plant < network.plants(); plant++) {
            int area = network.watercourse().areaIndex(network.plant(plant).area());
            for (int node = 0; network.forecast().trades(area) && node < network.nodes(); node++) {
                double flow = outcome.plan().flows()[network.ways().ofPlant(plant)][node];
                sold = Math.max(
                        sold,
                        flow > 0
                                ? Math.abs(network.forecast().price(area, node) * outcome.powers()[plant][node]) / flow
                                : 0);
            }
        }
        return sold;
    }
}
