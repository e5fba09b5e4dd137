package io.headrace.slp;

import io.headrace.api.control.Cancellation;
import io.headrace.api.fault.StepFailedException;
import io.headrace.api.lp.LpModel;
import io.headrace.api.lp.LpSolver;
import io.headrace.api.lp.LpStatus;
import io.headrace.api.lp.SolveOptions;
import io.headrace.hydraulics.program.Draft;
import io.headrace.hydraulics.program.HydroProgram;
import io.headrace.hydraulics.program.LeastSpill;
import io.headrace.hydraulics.program.Solves;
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
    private final Pins pins;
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

    private record Incumbent(double[] choices, double objective) {}

    ProgramSolver(HydroProgram program, LpSolver solver) {
        this.program = program;
        pins = new Pins(program);
        choices = program.choices().stream().mapToInt(Draft.Choice::column).toArray();
        present = program.choices().stream()
                .mapToDouble(choice -> choice.present() ? 1 : 0)
                .toArray();
        warmStarts = solver.capabilities().contains(LpSolver.Capability.WARM_STARTS);
        model = solver.newModel();
    }

    /** With every choice as in the plan that the program is written around. */
    Optional<Solution> withPresentChoices(Cancellation cancellation) {
        program.loadInto(model);
        return fixed(present, cancellation, Double.NEGATIVE_INFINITY, true)
                .map(solution -> spillingLeast(solution, cancellation));
    }

    /**
     * With the best choices that can be found. The relaxation is nearly whole, so a search among the choices that it
     * leaves open often closes the gap, at a fraction of the cost of the full search.
     */
    Optional<Solution> withBestChoices(Settings settings, Effort effort, Cancellation cancellation) {
        program.loadInto(model);
        // Presolve and steepest-edge pricing take over twice as long on the relaxation of a program with tunnels.
        SolveOptions.Method method =
                program.draft().network().watercourse().tunnels().isEmpty()
                        ? SolveOptions.Method.AUTOMATIC
                        : SolveOptions.Method.REPEATED;
        if (warmStarts && program.draft().network().isExact()) {
            model.setBasis(program.usualBasis());
            method = SolveOptions.Method.REPEATED;
        }
        Optional<Solution> found = Optional.empty();
        for (int attempt = 0; attempt < MOST_SEARCHES && solveOnTheWeirs(method, cancellation); attempt++) {
            int tightened = pins.rounds();
            Optional<Solution> next = choose(settings, effort, cancellation);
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
    private Solution spillingLeast(Solution optimum, Cancellation cancellation) {
        LeastSpill choice = new LeastSpill(program, model);
        if (!choice.spills(optimum.values())) {
            return optimum;
        }
        choice.pose();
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
        boolean solved = Solves.isOptimal(model.solve(options.withMethod(method)));
        while (solved && pins.tighten(model)) {
            if (model.solve(options) != LpStatus.OPTIMAL) {
                pins.giveUp(model);
                solved = Solves.isOptimal(model.solve(options));
            }
        }
        return solved;
    }

    /** Goes on from the solved relaxation. */
    private Optional<Solution> choose(Settings settings, Effort effort, Cancellation cancellation) {
        double bound = model.objective();
        double[] unrounded = choicesIn(model.values());
        freeDuals = model.duals();
        double turnover = program.turnover(model.values());
        if (choices.length == 0) {
            return Optional.of(new Solution(program, model.values(), freeDuals, freeDuals, bound, bound, true));
        }

        if (effort == Effort.ROUNDING && new Dive(model, program.choices(), cancellation).run()) {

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
        double[] relaxed =
                effort == Effort.NEARBY && new Dive(model, program.choices(), cancellation).runUntil(MOST_OPEN)
                        ? choicesIn(model.values())
                        : unrounded;
        Optional<Incumbent> best = search(
                Arrays.stream(relaxed)
                        .map(value -> Math.floor(value + Dive.WHOLE))
                        .toArray(),
                Arrays.stream(relaxed)
                        .map(value -> Math.ceil(value - Dive.WHOLE))
                        .toArray(),
                options);
        boolean proved = best.isPresent() && bound - best.get().objective() <= gap;
        if (!proved && (best.isEmpty() || effort != Effort.NEARBY)) {
            model.setStart(choices, best.map(Incumbent::choices).orElse(present));
            Optional<Incumbent> full = search(new double[choices.length], ones(), options);
            bound = full.isPresent() ? Math.min(bound, model.bound()) : bound;
            best = Stream.of(full, best)
                    .flatMap(Optional::stream)
                    .max(Comparator.comparingDouble(Incumbent::objective));
            proved = best.isPresent() && bound - best.get().objective() <= 1.001 * gap;
            if (best.isEmpty() && lastStatus == LpStatus.WORK_LIMIT) {
                throw new StepFailedException("No plan was found within " + settings.nodeLimit()
                        + " branch-and-bound nodes, though there may be one. Raise 'node_limit'.");
            }
        }
        return best.isEmpty() ? Optional.empty() : fixed(best.get().choices(), Cancellation.NEVER, bound, proved);
    }

    private Optional<Incumbent> search(double[] lower, double[] upper, SolveOptions options) {
        model.setColumnBounds(choices, lower, upper);
        model.setInteger(
                IntStream.range(0, choices.length)
                        .filter(index -> lower[index] < upper[index])
                        .map(index -> choices[index])
                        .toArray(),
                true);
        lastStatus = model.solve(options);
        return Solves.isOptimal(lastStatus) || model.hasSolution()
                ? Optional.of(new Incumbent(
                        Arrays.stream(choicesIn(model.values())).map(Math::rint).toArray(), model.objective()))
                : Optional.empty();
    }

    /** Solving again with whole choices clears the MIP's looser tolerances from the flows, and gives duals. */
    private Optional<Solution> fixed(double[] values, Cancellation cancellation, double bound, boolean proved) {
        if (choices.length > 0) {
            model.setInteger(choices, false);
            model.setColumnBounds(choices, values, values);
        }
        return solveOnTheWeirs(SolveOptions.Method.AUTOMATIC, cancellation)
                ? Optional.of(new Solution(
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
