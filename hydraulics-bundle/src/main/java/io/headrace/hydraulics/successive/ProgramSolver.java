package io.headrace.hydraulics.successive;

import io.headrace.api.control.Cancellation;
import io.headrace.api.fault.StepFailedException;
import io.headrace.api.lp.LpModel;
import io.headrace.api.lp.LpSolver;
import io.headrace.api.lp.LpStatus;
import io.headrace.api.lp.SolveOptions;
import io.headrace.hydraulics.program.Draft;
import io.headrace.hydraulics.program.HydroProgram;
import io.headrace.hydraulics.program.Solves;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Solves one program in a model of its own. An empty result means that it is infeasible, or was cancelled. */
final class ProgramSolver implements AutoCloseable {

    private final HydroProgram program;
    private final LpModel model;

    private final int[] choices;
    private final double[] present;
    private double[] freeDuals = new double[0];
    private LpStatus lastStatus = LpStatus.OPTIMAL;

    private record Incumbent(double[] choices, double objective) {}

    ProgramSolver(HydroProgram program, LpSolver solver) {
        this.program = program;
        choices = program.choices().stream().mapToInt(Draft.Choice::column).toArray();
        present = program.choices().stream()
                .mapToDouble(choice -> choice.present() ? 1 : 0)
                .toArray();
        model = solver.newModel();
    }

    /** With every choice as in the plan that the program is written around. */
    Optional<Solution> withPresentChoices(Cancellation cancellation) {
        program.loadInto(model);
        return fixed(present, cancellation, Double.NEGATIVE_INFINITY, true);
    }

    /**
     * With the best choices that can be found. The relaxation is nearly whole, so a search among the choices that it
     * leaves open often closes the gap, at a fraction of the cost of the full search.
     *
     * @param large whether the first whole choices will have to do
     */
    Optional<Solution> withBestChoices(Settings settings, boolean large, Cancellation cancellation) {
        program.loadInto(model);
        if (!Solves.isOptimal(model.solve(SolveOptions.DEFAULT.withCancellation(cancellation)))) {
            return Optional.empty();
        }
        double bound = model.objective();
        double[] relaxed = choicesIn(model.values());
        freeDuals = model.duals();
        if (choices.length == 0) {
            return Optional.of(new Solution(program, model.values(), freeDuals, freeDuals, bound, bound, true));
        }

        if (large && new Dive(model, program.choices(), cancellation).run()) {

            return fixed(
                    Arrays.stream(choicesIn(model.values())).map(Math::rint).toArray(),
                    Cancellation.NEVER,
                    bound,
                    false);
        }
        double gap = settings.allowance(program.turnover(model.values())) + 1e-11 * Math.abs(bound) + 1e-9;
        SolveOptions options = SolveOptions.DEFAULT
                .withCancellation(cancellation)
                .withAbsoluteGap(gap)
                .withNodeLimit(settings.nodeLimit());
        Optional<Incumbent> best = search(
                Arrays.stream(relaxed)
                        .map(value -> Math.floor(value + Dive.WHOLE))
                        .toArray(),
                Arrays.stream(relaxed)
                        .map(value -> Math.ceil(value - Dive.WHOLE))
                        .toArray(),
                options);
        boolean proved = best.isPresent() && bound - best.get().objective() <= gap;
        if (!proved) {
            double[] ones = new double[choices.length];
            Arrays.fill(ones, 1);
            model.setStart(choices, best.map(Incumbent::choices).orElse(present));
            Optional<Incumbent> full = search(new double[choices.length], ones, options);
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
        return Solves.isOptimal(model.solve(SolveOptions.DEFAULT.withCancellation(cancellation)))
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
