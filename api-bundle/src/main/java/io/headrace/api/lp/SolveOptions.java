package io.headrace.api.lp;

import io.headrace.api.control.Cancellation;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Limits and hints for one solve. Immutable: start from {@link #DEFAULT}. */
public final class SolveOptions {
    /** No limits, no gap, and the solver's own choice of method. */
    public static final SolveOptions DEFAULT = new SolveOptions();

    private Method method = Method.AUTOMATIC;
    private @Nullable Duration timeLimit;
    private int iterationLimit = Integer.MAX_VALUE;
    private int nodeLimit = Integer.MAX_VALUE;
    private double absoluteGap;
    private double cutoff = Double.NEGATIVE_INFINITY;
    private Cancellation cancellation = Cancellation.NEVER;

    private SolveOptions() {}

    /** A hint on how to solve an LP. A solver that has no such method uses what it has. */
    public enum Method {
        AUTOMATIC,
        /** Dual simplex from the last basis, for one of many small changes to a model. */
        REPEATED,
        /** Interior point, ending in a basic solution. */
        INTERIOR_POINT
    }

    /** Hints at how to solve an LP. */
    public SolveOptions withMethod(Method value) {
        return changed(copy -> copy.method = value);
    }

    /** Limits the wall time of this solve alone. */
    public SolveOptions withTimeLimit(Duration value) {
        return changed(copy -> copy.timeLimit = value);
    }

    /** Limits an LP's iterations. */
    public SolveOptions withIterationLimit(int value) {
        return changed(copy -> copy.iterationLimit = value);
    }

    /** Limits a MIP's branch-and-bound nodes, which unlike a time limit gives the same result on every machine. */
    public SolveOptions withNodeLimit(int value) {
        return changed(copy -> copy.nodeLimit = value);
    }

    /** Lets a MIP stop this close to its bound. There is no relative gap, since stored water swamps the objective. */
    public SolveOptions withAbsoluteGap(double value) {
        return changed(copy -> copy.absoluteGap = value);
    }

    /** Lets an LP end as {@link LpStatus#INFEASIBLE} once its optimum is known to be lower than this. A solver may ignore it. */
    public SolveOptions withCutoff(double value) {
        return changed(copy -> copy.cutoff = value);
    }

    /** Lets a solve be stopped while it runs. Pass the step's own, so that Ctrl-C and its time limit reach the solver. */
    public SolveOptions withCancellation(Cancellation value) {
        return changed(copy -> copy.cancellation = value);
    }

    public Method method() {
        return method;
    }

    /** The wall time that one solve may take, or empty for no limit. */
    public Optional<Duration> timeLimit() {
        return Optional.ofNullable(timeLimit);
    }

    /** The most iterations of an LP, which is {@link Integer#MAX_VALUE} for no limit. */
    public int iterationLimit() {
        return iterationLimit;
    }

    /** The most branch-and-bound nodes, which is {@link Integer#MAX_VALUE} for no limit. */
    public int nodeLimit() {
        return nodeLimit;
    }

    /** How far from its bound a MIP may stop, in the objective's unit. */
    public double absoluteGap() {
        return absoluteGap;
    }

    /** The objective below which an LP is of no interest, which is minus infinity for none. */
    public double cutoff() {
        return cutoff;
    }

    /** What a solver should ask often while it works. */
    public Cancellation cancellation() {
        return cancellation;
    }

    private SolveOptions changed(Consumer<SolveOptions> change) {
        SolveOptions copy = new SolveOptions();
        copy.method = method;
        copy.timeLimit = timeLimit;
        copy.iterationLimit = iterationLimit;
        copy.nodeLimit = nodeLimit;
        copy.absoluteGap = absoluteGap;
        copy.cutoff = cutoff;
        copy.cancellation = cancellation;
        change.accept(copy);
        return copy;
    }
}
