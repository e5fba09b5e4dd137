package io.headrace.sddp.stage;

import io.headrace.api.fault.Breach;
import io.headrace.api.lp.LpSolver;
import io.headrace.api.lp.LpStatus;
import io.headrace.hydraulics.program.StageProgram;
import io.headrace.sddp.cuts.FeasibilityCut;
import io.headrace.sddp.cuts.RiskAdjustedFutureValue;
import io.headrace.sddp.selection.CutSelection;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves a stage for one setting after another. Where the limits cannot be met, an elastic program finds the least by which
 * they must be missed, and then the best plan that misses them by no more.
 */
public final class StageSolver implements AutoCloseable {
    /** A shortfall below this many Mm3 is the solver's tolerance in an earlier stage, and not a lack of water. */
    private static final double TOLERANCE = 1e-6;
    /** What each slack may exceed its least by, in rising attempts. */
    private static final double[] LEEWAYS = {0, 1e-9, 1e-7, 1e-5};

    private final LpSolver solver;
    private final StagePrograms programs;
    private final RiskAdjustedFutureValue future;
    private final double[] guess;
    private final CutSelection selection;
    private final double feasibilityCutWeight;
    private final StageLp strict;
    private @Nullable StageLp elastic;
    private StageLp last;

    /**
     * Opens a model, which {@link #close} frees.
     *
     * @param guess a state near which the stage is likely to end
     * @param feasibilityCutWeight how bad it is to miss a later limit, against one of the stage's own
     */
    public StageSolver(
            LpSolver solver,
            StagePrograms programs,
            RiskAdjustedFutureValue future,
            double[] guess,
            CutSelection selection,
            double feasibilityCutWeight) {
        this.solver = solver;
        this.programs = programs;
        this.future = future;
        this.guess = guess;
        this.selection = selection;
        this.feasibilityCutWeight = feasibilityCutWeight;
        strict = open(programs.strict());
        last = strict;
    }

    private StageLp open(StageProgram program) {
        StageLp lp = new StageLp(solver.newModel(), programs, program, future, guess, selection);
        if (solver.capabilities().contains(LpSolver.Capability.WARM_STARTS)) {
            lp.startAsUsual();
        }
        return lp;
    }

    /** Finds the best plan, or the one that comes closest and what it lacks. */
    public Optional<StageInfeasibility> solve(StageInput setting) {
        strict.enter(setting);
        last = strict;
        if (strict.earn()) {
            return Optional.empty();
        }
        Optional<StageInfeasibility> shortfall = leastShortfall(setting, false);
        earnWithinShortfall();
        return shortfall;
    }

    /** As {@link #solve}, with the program's choices at 0 or 1. It leaves no {@link #worth}. */
    public void solveExactly(StageInput setting) {
        strict.enter(setting);
        last = strict;
        strict.model().setInteger(strict.program().binaries(), true);
        if (!strict.earn()) {
            leastShortfall(setting, true);
            earnWithinShortfall();
        }
        // A choice of 1e-6 counts as 0, and would let a trickle through.
        int[] choices = last.program().binaries();
        double[] chosen = Arrays.stream(choices)
                .mapToDouble(column -> Math.rint(last.values()[column]))
                .toArray();
        last.model().setInteger(choices, false);
        last.model().setColumnBounds(choices, chosen, chosen);
        // If that fails within the solver's tolerance, the solution before it stands.
        last.earn();
    }

    private Optional<StageInfeasibility> leastShortfall(StageInput setting, boolean exactly) {
        if (elastic == null) {
            elastic = open(programs.elastic());
        }
        last = elastic;
        last.enter(setting);
        last.model().setInteger(last.program().binaries(), exactly);
        double[] objective = new double[last.feasibilityCutSlack() + 1];
        last.program().slacks().forEach(slack -> objective[slack.column()] = -slack.weight());
        objective[last.feasibilityCutSlack()] = -feasibilityCutWeight;
        int[] slacks = slackColumns();
        double[] unlimited = new double[slacks.length];
        Arrays.fill(unlimited, Double.POSITIVE_INFINITY);
        last.model().setColumnBounds(slacks, new double[slacks.length], unlimited);
        if (!last.maximise(objective)) {
            throw last.failure(LpStatus.INFEASIBLE);
        }
        return exactly || last.model().objective() > -TOLERANCE
                ? Optional.empty()
                : Optional.of(new StageInfeasibility(last.sensitivity(1, 0), mostMissed()));
    }

    private int[] slackColumns() {
        return IntStream.concat(
                        last.program().slacks().stream().mapToInt(StageProgram.SlackColumn::column),
                        IntStream.of(last.feasibilityCutSlack()))
                .toArray();
    }

    private Breach mostMissed() {
        double[] values = last.values();
        Optional<StageProgram.SlackColumn> own = last.program().slacks().stream()
                .max(Comparator.comparingDouble(slack -> slack.weight() * values[slack.column()]))
                .filter(slack -> slack.weight() * values[slack.column()]
                        >= feasibilityCutWeight * values[last.feasibilityCutSlack()]);
        if (own.isPresent()) {
            return last.program().breach(own.get(), 1 / own.get().weight(), values);
        }
        double[] outgoing = last.solution().outgoing();
        FeasibilityCut deepest =
                Collections.min(future.feasibilityCuts(), Comparator.comparingDouble(feasibilityCut -> feasibilityCut
                        .margin()
                        .at(outgoing)));
        return FeasibilityCut.scaled(deepest.limit(), 1 / feasibilityCutWeight);
    }

    private void earnWithinShortfall() {
        int[] slacks = slackColumns();
        double[] least = last.values();
        for (double leeway : LEEWAYS) {
            last.model()
                    .setColumnBounds(
                            slacks,
                            new double[slacks.length],
                            Arrays.stream(slacks)
                                    .mapToDouble(column -> Math.max(0, least[column]) * (1 + leeway) + leeway)
                                    .toArray());
            if (last.earn()) {
                return;
            }
        }
        throw last.failure(LpStatus.INFEASIBLE);
    }

    /** The last plan. */
    public StageSolution solution() {
        return last.solution();
    }

    /** The stage's own limits that the last plan misses, each in the segment where it is missed most. */
    public List<Breach> breaches() {
        double[] values = last.values();
        Map<List<String>, Breach> worst = new LinkedHashMap<>();
        last.program().slacks().stream()
                .filter(slack -> slack.weight() * values[slack.column()] > TOLERANCE / 10)
                .map(slack -> last.program().breach(slack, values[slack.column()], values))
                .forEach(breach -> worst.merge(
                        List.of(breach.object(), breach.limit()),
                        breach,
                        BinaryOperator.maxBy(Comparator.comparingDouble(Breach::amount))));
        return List.copyOf(worst.values());
    }

    /** By reservoir, the money that a Mm3 more at the start would earn through the heads in the last plan. */
    public double[] headGains() {
        double[] gains = last.program().headGains(last.values(), last.model()::duals);
        Arrays.setAll(gains, reservoir -> gains[reservoir] * programs.scales().unit());
        return gains;
    }

    /** The last plan's earnings and discounted future. */
    public ValueAndSlopes worth() {
        return last.worth();
    }

    @Override
    public void close() {
        strict.close();
        if (elastic != null) {
            elastic.close();
        }
    }
}
