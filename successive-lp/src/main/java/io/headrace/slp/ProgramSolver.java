package io.headrace.slp;

import io.headrace.api.control.Cancellation;
import io.headrace.api.lp.Basis;
import io.headrace.api.lp.LpModel;
import io.headrace.api.lp.LpSolver;
import io.headrace.api.lp.LpStatus;
import io.headrace.api.lp.SolveOptions;
import io.headrace.hydraulics.program.HydroProgram;
import io.headrace.hydraulics.program.LpBuilder;
import io.headrace.hydraulics.program.SolveStatuses;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Solves one program in a model of its own. An empty result means that it is infeasible, or was cancelled. */
final class ProgramSolver implements AutoCloseable {
    /** The search for choices is made again at most so often, when its solution has misused a weir. */
    private static final int MOST_SEARCHES = 4;

    private static final int MOST_LIMIT_CORRECTIONS = 5;

    /** A plan within this share of its allowed gap from a relaxation is not searched beyond. */
    private static final double SETTLED = 0.5;

    /** A program is small if its binaries times its rows are no more than this for each node that it is allowed. */
    private static final double SIZE_PER_NODE = 200;

    private final LinearisedProgram written;
    private final HydroProgram program;
    private final WeirSegmentFixing pins;
    private final LpModel model;
    private final boolean warmStarts;
    private final int[] choices;
    private final double[] present;
    private SolveOptions.Method method;
    private boolean settled;
    private boolean fromInterior;

    ProgramSolver(LinearisedProgram written, LpSolver solver) {
        this.written = written;
        warmStarts = solver.capabilities().contains(LpSolver.Capability.WARM_STARTS);
        program = written.program();
        pins = new WeirSegmentFixing(program);
        choices = program.binaries().stream()
                .mapToInt(LpBuilder.BinaryVariable::column)
                .toArray();
        present = program.binaries().stream()
                .mapToDouble(choice -> choice.present() ? 1 : 0)
                .toArray();
        model = solver.newModel();
        method = SolveOptions.Method.AUTOMATIC;
    }

    /** From the usual basis the simplex method has only the limits to mend, in about as many pivots as bind. */
    private void load() {
        program.loadInto(model);
        fromInterior = !written.commitments().isEmpty()
                && SharedReserves.tieManyPlants(program.lp().network());
        if (warmStarts && !program.lp().isElastic() && !written.presolved()) {
            startFrom(program.crashBasis());
        }
    }

    private void startFrom(Basis basis) {
        try {
            model.setBasis(basis);
            method = SolveOptions.Method.REPEATED;
        } catch (IllegalArgumentException e) {
            // Dry tunnels can leave it singular. A solver that will not mend that only takes longer.
            method = SolveOptions.Method.AUTOMATIC;
        }
    }

    /** With no choice made whole, and with weirs that may spill below their crests. Its objective is a bound. */
    Optional<Relaxation> relaxed(Cancellation cancellation) {
        load();
        return solve(cancellation) ? Optional.of(Relaxation.of(model)) : Optional.empty();
    }

    /** With no choice made whole, but with the weirs on their curves. */
    Optional<ProgramSolution> surveyed(Cancellation cancellation) {
        load();
        if (!solveOnTheWeirs(cancellation)) {
            return Optional.empty();
        }

        return Optional.of(solution(Relaxation.of(model), Double.NEGATIVE_INFINITY, false));
    }

    /** With every choice as in the plan that the program is written around, for its duals alone. */
    Optional<ProgramSolution> priced(Cancellation cancellation) {
        return pricedAfter(null, cancellation);
    }

    /** As {@link #priced}, from the basis of a like program if that fits. */
    Optional<ProgramSolution> pricedAfter(@Nullable Basis last, Cancellation cancellation) {
        load();
        if (last != null
                && last.columns().size() == model.columnCount()
                && last.rows().size() == model.rowCount()) {
            startFrom(last);
        }
        return fixed(present, cancellation)
                ? Optional.of(solution(Relaxation.of(model), Double.NEGATIVE_INFINITY, true))
                : Optional.empty();
    }

    /** That of the last solve, which must have found an optimum; null if the solver has none. */
    @Nullable
    Basis basis() {
        return warmStarts ? model.basis() : null;
    }

    /** With every choice as in the plan that the program is written around. */
    Optional<ProgramSolution> withPresentChoices(Cancellation cancellation) {
        return priced(cancellation).map(first -> {
            ProgramSolution latest = first;
            for (int round = 0;
                    round < MOST_LIMIT_CORRECTIONS && written.limitRows().correct(program, model, round > 0);
                    round++) {
                if (!solveOnTheWeirs(cancellation)) {
                    return latest;
                }
                latest = first.with(model.values());
            }
            return tiesBroken(latest, cancellation);
        });
    }

    /** With the best choices that can be found. */
    Optional<ProgramSolution> withBestChoices(SlpSettings settings, SearchEffort effort, Cancellation cancellation) {
        load();
        boolean lightly = SharedReserves.callForALightSearch(program.lp().network(), settings);
        int nodes = (int) Math.ceil(settings.nodeLimit() * (lightly ? SharedReserves.SHARE_OF_NODES : 1));
        if (lightly && !program.lp().isElastic()) {
            pins.holdDry(written.reference().waters(), model);
            // Before the first plan, the reference may be dry where no plan can be.
            if (!solve(cancellation)) {
                pins.release(model);
            }
        }
        Optional<ProgramSolution> found = Optional.empty();
        for (int attempt = 0; attempt < MOST_SEARCHES && solveOnTheWeirs(cancellation); attempt++) {

            int tightened = pins.rounds();
            if (attempt == 0
                    && !small(settings.nodeLimit())
                    && model.objective() - effort.toBeat()
                            <= SETTLED * settings.allowance(program.turnover(model.values()))) {
                settled = true;
                return Optional.empty();
            }
            // The first whole choices show where weirs are misused, so those get no more than a rounding.
            boolean trying = attempt == 0
                    && pins.mayBeMisused()
                    && !effort.sweeping()
                    && !written.commitments().isEmpty()
                    && choices.length > 0;
            Optional<ProgramSolution> next = choose(settings, effort, trying ? 0 : nodes, cancellation);
            // Pins that suit the relaxation may leave no whole choices at all.
            boolean again = next.isEmpty()
                    ? found.isEmpty() && pins.release(model)
                    : (trying || pins.rounds() > tightened)
                            && next.get().bound() - next.get().objective()
                                    > settings.allowance(next.get().turnover());
            if (next.isPresent()
                    && found.filter(earlier -> earlier.objective() > next.get().objective())
                            .isEmpty()) {
                found = again ? next : next.map(solution -> tiesBroken(solution, cancellation));
            }
            if (!again) {
                return found;
            }
            model.setInteger(choices, false);
            model.setColumnBounds(
                    choices,
                    new double[choices.length],
                    Arrays.stream(present).map(value -> 1).toArray());
        }
        return found;
    }

    private boolean solve(Cancellation cancellation) {
        SolveOptions.Method chosen = fromInterior ? SolveOptions.Method.INTERIOR_POINT : method;
        fromInterior = false;
        return SolveStatuses.isOptimal(
                model.solve(SolveOptions.DEFAULT.withMethod(chosen).withCancellation(cancellation)));
    }

    /** Solves the LP, and again from the same basis for as long as it spills where it cannot. */
    private boolean solveOnTheWeirs(Cancellation cancellation) {
        boolean solved = solve(cancellation);
        while (solved && (pins.tighten(model) || pins.slide(model))) {
            if (model.solve(SolveOptions.DEFAULT.withMethod(method).withCancellation(cancellation))
                    != LpStatus.OPTIMAL) {
                pins.giveUp(model);
                solved = solve(cancellation);
            }
        }
        return solved;
    }

    /** Goes on from the solved relaxation. */
    private Optional<ProgramSolution> choose(
            SlpSettings settings, SearchEffort effort, int nodes, Cancellation cancellation) {
        Relaxation relaxation = Relaxation.of(model);
        double bound = relaxation.objective();
        if (choices.length == 0) {
            return Optional.of(solution(relaxation, bound, true));
        }
        double gap = settings.allowance(program.turnover(relaxation.values())) + 1e-11 * Math.abs(bound) + 1e-9;
        // The solver's cuts close gaps that branching alone cannot, but take seconds on all but small programs.
        boolean small = small(nodes);
        NeighbourhoodSearch own = new NeighbourhoodSearch(program, model, cancellation);
        Incumbent best = written.commitments().isEmpty() || program.lp().isElastic()
                ? Incumbent.NONE
                : effort.sweeping()
                        ? own.sweep(gap, nodes)
                        : own.run(small ? gap : Math.max(gap, effort.error()), nodes);
        if (!best.exists() || (small && !own.isComplete() && bound - best.objective() > gap)) {
            SolverSearch search = new SolverSearch(
                    model,
                    choices,
                    SolveOptions.DEFAULT
                            .withCancellation(cancellation)
                            .withAbsoluteGap(gap)
                            .withNodeLimit(settings.nodeLimit()));
            best = search.run(relaxation, best, present);
            bound = search.bound();
            model.setInteger(choices, false);
            // That search leaves no basis.
            method = SolveOptions.Method.AUTOMATIC;
        }
        if (!best.exists() || !fixed(best.choices(), Cancellation.NEVER)) {
            return Optional.empty();
        }

        return Optional.of(solution(relaxation, bound, own.isComplete() || bound - best.objective() <= 1.001 * gap));
    }

    /** Solving again with whole choices clears a search's looser tolerances from the flows, and gives duals. */
    private boolean fixed(double[] values, Cancellation cancellation) {
        if (choices.length > 0) {
            model.setColumnBounds(choices, values, values);
        }
        return solveOnTheWeirs(cancellation);
    }

    private boolean small(int nodes) {
        return (double) choices.length * model.rowCount() <= SIZE_PER_NODE * nodes;
    }

    /** Whether it found nothing because there is nothing worth finding. */
    boolean isSettled() {
        return settled;
    }

    private ProgramSolution tiesBroken(ProgramSolution optimum, Cancellation cancellation) {
        return new TieBreaks(program, model, pins, cancellation).appliedTo(optimum, warmStarts);
    }

    private ProgramSolution solution(Relaxation relaxation, double bound, boolean proved) {
        return new ProgramSolution(
                written,
                model.values(),
                model.duals(),
                model.reducedCosts(),
                relaxation,
                model.objective(),
                Math.max(bound, model.objective()),
                proved);
    }

    @Override
    public void close() {
        model.close();
    }
}
