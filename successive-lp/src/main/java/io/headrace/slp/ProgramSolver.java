package io.headrace.slp;

import io.headrace.api.control.Cancellation;
import io.headrace.api.fault.StepFailedException;
import io.headrace.api.lp.LpModel;
import io.headrace.api.lp.LpSolver;
import io.headrace.api.lp.LpStatus;
import io.headrace.api.lp.SolveOptions;
import io.headrace.hydraulics.program.HydroProgram;
import io.headrace.hydraulics.program.LeastSpill;
import io.headrace.hydraulics.program.LpBuilder;
import io.headrace.hydraulics.program.SolveStatuses;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Solves one program in a model of its own. An empty result means that it is infeasible, or was cancelled. */
final class ProgramSolver implements AutoCloseable {

    /** The search for choices is made again at most so often, when its solution has misused a weir. */
    private static final int MOST_SEARCHES = 3;

    /** A nearby search first rounds choices until no more than so many are open. */
    private static final int MOST_OPEN = 30;

    private final HydroProgram program;
    private final WeirSegmentFixing pins;
    private final LpModel model;

    private final boolean warmStarts;
    private final int[] choices;
    private final double[] present;
    private double[] freeDuals = new double[0];

    private LpStatus lastStatus = LpStatus.OPTIMAL;

    /** How whole choices are found. */
    enum Effort {
        /** By rounding and solving again. */
        ROUNDING,
        /** By branch and bound among a few that the relaxation leaves open, after rounding the rest. */
        NEARBY,
        /** Then also among all, unless the gap is closed. */
        FULL
    }

    private record IncumbentSolution(double[] choices, double objective) {}

    ProgramSolver(HydroProgram program, LpSolver solver) {
        this.program = program;
        pins = new WeirSegmentFixing(program);
        choices = program.binaries().stream()
                .mapToInt(LpBuilder.BinaryVariable::column)
                .toArray();
        present = program.binaries().stream()
                .mapToDouble(choice -> choice.present() ? 1 : 0)
                .toArray();
        warmStarts = solver.capabilities().contains(LpSolver.Capability.WARM_STARTS);
        model = solver.newModel();
    }

    /** With every choice as in the plan that the program is written around. */
    Optional<ProgramSolution> withPresentChoices(Cancellation cancellation) {
        program.loadInto(model);
        return fixed(present, cancellation, Double.NEGATIVE_INFINITY, true)
                .map(solution -> spillingLeast(solution, cancellation));
    }

    /**
     * With the best choices that can be found. The relaxation is nearly whole, so a search among the choices that it
     * leaves open often closes the gap, at a fraction of the cost of the full search.
     */
    Optional<ProgramSolution> withBestChoices(SlpSettings settings, Effort effort, Cancellation cancellation) {
        program.loadInto(model);
        // Presolve and steepest-edge pricing take over twice as long on the relaxation of a program with tunnels.
        SolveOptions.Method method =
                program.lp().network().watercourse().tunnels().isEmpty()
                        ? SolveOptions.Method.AUTOMATIC
                        : SolveOptions.Method.REPEATED;
        if (warmStarts && program.lp().network().isExact()) {
            model.setBasis(program.crashBasis());
            method = SolveOptions.Method.REPEATED;
        }
        Optional<ProgramSolution> found = Optional.empty();
        for (int attempt = 0; attempt < MOST_SEARCHES && solveOnTheWeirs(method, cancellation); attempt++) {
            int tightened = pins.rounds();
            Optional<ProgramSolution> next = choose(settings, effort, cancellation);
            found = next.isPresent() ? next : found;
            // Pins that suit the relaxation may leave no whole choices at all.
            boolean again = next.isEmpty()
                    ? found.isEmpty() && pins.release(model)
                    : pins.rounds() > tightened
                            && next.get().bound() - next.get().objective()
                                    > settings.allowance(next.get().turnover());
            if (!again) {
                return next.isEmpty() ? found : next.map(solution -> spillingLeast(solution, cancellation));
            }
            model.setInteger(choices, false);
            model.setColumnBounds(choices, new double[choices.length], ones());
        }
        return found;
    }

    /** Takes the solution that the model holds, and keeps its duals. The model is of no further use. */
    private ProgramSolution spillingLeast(ProgramSolution optimum, Cancellation cancellation) {
        LeastSpill choice = new LeastSpill(program, model);
        if (!choice.spills(optimum.values())) {
            return optimum;
        }
        choice.restrictToOptimalFace();
        SolveOptions options =
                SolveOptions.DEFAULT.withMethod(SolveOptions.Method.REPEATED).withCancellation(cancellation);
        boolean solved = model.solve(options) == LpStatus.OPTIMAL;
        while (solved && pins.tighten(model)) {
            solved = model.solve(options) == LpStatus.OPTIMAL;
        }
        return solved && choice.isAsGood(model.values(), optimum.values()) ? optimum.with(model.values()) : optimum;
    }

    private double[] ones() {
        return DoubleStream.generate(() -> 1).limit(choices.length).toArray();
    }

    /** Solves the LP, and again from the same basis for as long as it spills where it cannot. */
    private boolean solveOnTheWeirs(SolveOptions.Method method, Cancellation cancellation) {
        SolveOptions options = SolveOptions.DEFAULT.withCancellation(cancellation);
        boolean solved = SolveStatuses.isOptimal(model.solve(options.withMethod(method)));
        while (solved && pins.tighten(model)) {
            if (model.solve(options) != LpStatus.OPTIMAL) {
                pins.giveUp(model);
                solved = SolveStatuses.isOptimal(model.solve(options));
            }
        }
        return solved;
    }

    /** Goes on from the solved relaxation. */
    private Optional<ProgramSolution> choose(SlpSettings settings, Effort effort, Cancellation cancellation) {
        double bound = model.objective();
        double[] unrounded = choicesIn(model.values());
        freeDuals = model.duals();
        double turnover = program.turnover(model.values());
        if (choices.length == 0) {
            return Optional.of(new ProgramSolution(program, model.values(), freeDuals, freeDuals, bound, bound, true));
        }

        if (effort == Effort.ROUNDING && new DivingHeuristic(model, program.binaries(), cancellation).run()) {

            return fixed(
                    Arrays.stream(choicesIn(model.values())).map(Math::rint).toArray(),
                    Cancellation.NEVER,
                    bound,
                    false);
        }
        double gap = settings.allowance(turnover) + 1e-11 * Math.abs(bound) + 1e-9;
        SolveOptions options = SolveOptions.DEFAULT
                .withCancellation(cancellation)
                .withAbsoluteGap(gap)
                .withNodeLimit(settings.nodeLimit());
        double[] relaxed = effort == Effort.NEARBY
                        && new DivingHeuristic(model, program.binaries(), cancellation).runUntil(MOST_OPEN)
                ? choicesIn(model.values())
                : unrounded;
        Optional<IncumbentSolution> best = search(
                Arrays.stream(relaxed)
                        .map(value -> Math.floor(value + DivingHeuristic.WHOLE))
                        .toArray(),
                Arrays.stream(relaxed)
                        .map(value -> Math.ceil(value - DivingHeuristic.WHOLE))
                        .toArray(),
                options);
        boolean proved = best.isPresent() && bound - best.get().objective() <= gap;
        if (!proved && (best.isEmpty() || effort != Effort.NEARBY)) {
            model.setStart(choices, best.map(IncumbentSolution::choices).orElse(present));
            Optional<IncumbentSolution> full = search(new double[choices.length], ones(), options);
            bound = full.isPresent() ? Math.min(bound, model.bound()) : bound;
            best = Stream.of(full, best)
                    .flatMap(Optional::stream)
                    .max(Comparator.comparingDouble(IncumbentSolution::objective));
            proved = best.isPresent() && bound - best.get().objective() <= 1.001 * gap;
            if (best.isEmpty() && lastStatus == LpStatus.WORK_LIMIT) {
                throw new StepFailedException("No plan was found within " + settings.nodeLimit()
                        + " branch-and-bound nodes, though there may be one. Raise 'node_limit'.");
            }
        }
        return best.isEmpty() ? Optional.empty() : fixed(best.get().choices(), Cancellation.NEVER, bound, proved);
    }

    private Optional<IncumbentSolution> search(double[] lower, double[] upper, SolveOptions options) {
        model.setColumnBounds(choices, lower, upper);
        model.setInteger(
                IntStream.range(0, choices.length)
                        .filter(index -> lower[index] < upper[index])
                        .map(index -> choices[index])
                        .toArray(),
                true);
        lastStatus = model.solve(options);
        return SolveStatuses.isOptimal(lastStatus) || model.hasSolution()
                ? Optional.of(new IncumbentSolution(
                        Arrays.stream(choicesIn(model.values())).map(Math::rint).toArray(), model.objective()))
                : Optional.empty();
    }

    /** Solving again with whole choices clears the MIP's looser tolerances from the flows, and gives duals. */
    private Optional<ProgramSolution> fixed(double[] values, Cancellation cancellation, double bound, boolean proved) {
        if (choices.length > 0) {
            model.setInteger(choices, false);
            model.setColumnBounds(choices, values, values);
        }
        return solveOnTheWeirs(SolveOptions.Method.AUTOMATIC, cancellation)
                ? Optional.of(new ProgramSolution(
                        program,
                        model.values(),
                        model.duals(),
                        freeDuals,
                        model.objective(),
                        Math.max(bound, model.objective()),
                        proved))
                : Optional.empty();
    }

    private double[] choicesIn(double[] values) {
        return Arrays.stream(choices)
                .mapToDouble(column -> Math.max(0, Math.min(1, values[column])))
                .toArray();
    }

    @Override
    public void close() {

        model.close();
    }
}
