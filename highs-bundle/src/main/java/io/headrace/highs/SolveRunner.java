package io.headrace.highs;

import com.sun.jna.Pointer;
import io.headrace.api.control.Cancellation;
import io.headrace.api.lp.LpStatus;
import io.headrace.api.lp.SolveOptions;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs one solve: it sets the options, watches for cancellation, and tries other ways when the first one fails. */
final class SolveRunner {
    private static final int CHOOSE_PRICING = -1;
    private static final int DEVEX_PRICING = 1;

    /** Up to so many integer columns, branching finds solutions several times sooner than these heuristics do. */
    static final int FEW_INTEGERS = 100;

    private static final List<String> COSTLY_HEURISTICS = List.of(
            "mip_heuristic_run_rins",
            "mip_heuristic_run_rens",
            "mip_heuristic_run_root_reduced_cost",
            "mip_heuristic_run_feasibility_jump");

    /** So that the step's own time is surely up when that of HiGHS is. */
    private static final Duration CLOCKS_APART = Duration.ofMillis(50);

    private final NativeInstance handle = new NativeInstance();
    private final Interrupter interrupter = new Interrupter();
    private final Map<String, Object> settings = new HashMap<>();
    private boolean warm;

    /** What the last solve was given, since most solves are given the same. */
    private @Nullable SolveOptions lastOptions;

    private int lastIntegers;

    /** Static, so that the native callback does not keep the model from being collected. */
    static final class Interrupter implements HighsApi.SolveCallback {
        private volatile Cancellation cancellation = Cancellation.NEVER;
        private volatile int columns;
        private volatile @Nullable MipIncumbent incumbent;

        @Override
        public void invoke(int type, long message, long dataOut, Pointer dataIn, long userData) {
            if (type == HighsApi.IMPROVING_SOLUTION_CALLBACK) {
                incumbent = MipIncumbent.of(dataOut, columns);
            } else {
                dataIn.setInt(0, cancellation.isRequested() ? 1 : 0);
            }
        }
    }

    SolveRunner() {
        set("output_flag", false);
        set("threads", 1);
        set("mip_rel_gap", 0.0);
    }

    NativeInstance handle() {
        return handle;
    }

    /** Empties the instance. HiGHS drops what is left of its simplex state when the next model gets its columns. */
    void clear() {
        handle.require("forget its model", HighsApi::clearModel);
        warm = false;
        // Options hold a cancellation, and that may hold a whole run.
        if (lastOptions != null && !lastOptions.cancellation().equals(Cancellation.NEVER)) {
            lastOptions = null;
        }
    }

    void reset() {
        handle.require("forget its last solve", HighsApi::clearSolver);
        warm = false;
    }

    /** Has the next search tell of its solutions, with so many columns each. */
    void followSolutions(int columns) {
        interrupter.columns = columns;
        interrupter.incumbent = null;
    }

    /** Thread-safe. */
    @Nullable
    MipIncumbent incumbent() {
        return interrupter.incumbent;
    }

    void startedFromBasis() {
        warm = true;
    }

    LpStatus solve(SolveOptions options, int integers) {
        boolean mip = integers > 0;
        if (options.cancellation().isRequested()) {
            return LpStatus.INTERRUPTED;
        }
        boolean repeated = options.method() == SolveOptions.Method.REPEATED && !mip;
        if (!options.equals(lastOptions) || integers != lastIntegers) {
            configure(options, integers, repeated);
        }
        if (!repeated) {
            set("time_limit", seconds(options));
        }
        // HiGHS measures the time limit on a clock that runs on from solve to solve.
        handle.call(HighsApi::zeroAllClocks);
        watch(options.cancellation());
        if (mip && interrupter.columns > 0) {
            handle.call(highs -> HighsApi.startCallback(highs, HighsApi.IMPROVING_SOLUTION_CALLBACK));
        }
        try {
            LpStatus status = climb(
                    options.method() == SolveOptions.Method.INTERIOR_POINT && !mip,
                    !repeated,
                    mip,
                    hasCutoff(options, mip));
            return status == LpStatus.TIME_LIMIT && options.cancellation().isRequested()
                    ? LpStatus.INTERRUPTED
                    : status;
        } finally {
            if (interrupter.columns > 0) {
                handle.call(highs -> HighsApi.stopCallback(highs, HighsApi.IMPROVING_SOLUTION_CALLBACK));
                interrupter.columns = 0;
            }
            watch(Cancellation.NEVER);
            warm = true;
        }
    }

    /** HiGHS does not ask the callback in presolve or in sub-MIPs, but it looks at its clock there. */
    static double seconds(SolveOptions options) {
        return Stream.concat(
                        options.timeLimit().stream(),
                        options.cancellation().remaining().map(left -> left.plus(CLOCKS_APART)).stream())
                .mapToDouble(limit -> (double) limit.toSeconds() + limit.toNanosPart() / 1e9)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Presolve would have to be undone, so only the repeated solves of an LP stop at a cutoff. */
    static boolean hasCutoff(SolveOptions options, boolean mip) {
        return !mip && options.method() == SolveOptions.Method.REPEATED && Double.isFinite(options.cutoff());
    }

    private void configure(SolveOptions options, int integers, boolean repeated) {
        lastOptions = null;
        set(
                "time_limit",
                options.timeLimit().map(limit -> limit.toNanos() / 1e9).orElse(Double.POSITIVE_INFINITY));
        set("simplex_iteration_limit", options.iterationLimit());
        set("ipm_iteration_limit", options.iterationLimit());
        set("objective_bound", hasCutoff(options, integers > 0) ? -options.cutoff() : Double.POSITIVE_INFINITY);
        set("mip_max_nodes", options.nodeLimit());
        set("mip_abs_gap", options.absoluteGap());
        COSTLY_HEURISTICS.forEach(heuristic -> set(heuristic, integers > FEW_INTEGERS));
        set("simplex_dual_edge_weight_strategy", repeated ? DEVEX_PRICING : CHOOSE_PRICING);
        lastOptions = options;
        lastIntegers = integers;
    }

    /** A warm start can fail, or call a feasible LP infeasible. Then come a cold start, presolve and interior point. A search with a cutoff meets many infeasible LPs, and is better served by a quick answer. */
    private LpStatus climb(boolean interior, boolean presolve, boolean mip, boolean cutoff) {
        int status = run(interior, presolve);
        // The presolve of HiGHS 1.12 calls some feasible mixed-integer programs infeasible.
        boolean doubted = mip
                ? status == HighsApi.INFEASIBLE
                : warm && !cutoff && (status == HighsApi.INFEASIBLE || status == HighsApi.UNBOUNDED);
        if (doubted || isOpen(status)) {
            reset();
            status = run(false, false);
        }
        if (isOpen(status)) {
            reset();
            status = run(false, true);
        }
        if (isOpen(status) && !mip) {
            reset();
            status = run(true, true);
        }
        return translate(status);
    }

    private int run(boolean interior, boolean presolve) {
        set("solver", interior ? "ipm" : "choose");
        set("presolve", presolve ? "choose" : "off");
        handle.call(HighsApi::run);
        return handle.call(HighsApi::getModelStatus);
    }

    private static boolean isOpen(int status) {
        return status == HighsApi.UNBOUNDED_OR_INFEASIBLE || translate(status) == LpStatus.FAILED;
    }

    private static LpStatus translate(int status) {
        return switch (status) {
            case HighsApi.OPTIMAL, HighsApi.MODEL_EMPTY -> LpStatus.OPTIMAL;
            case HighsApi.INFEASIBLE, HighsApi.OBJECTIVE_BOUND -> LpStatus.INFEASIBLE;
            // Without presolve HiGHS leaves the question open only for a MIP whose relaxation is unbounded.
            case HighsApi.UNBOUNDED, HighsApi.UNBOUNDED_OR_INFEASIBLE -> LpStatus.UNBOUNDED;
            case HighsApi.TIME_LIMIT -> LpStatus.TIME_LIMIT;
            case HighsApi.ITERATION_LIMIT, HighsApi.SOLUTION_LIMIT -> LpStatus.WORK_LIMIT;
            case HighsApi.INTERRUPT -> LpStatus.INTERRUPTED;
            default -> LpStatus.FAILED;
        };
    }

    /** A callback costs time in every iteration, so it is on only while there is something to watch. */
    private void watch(Cancellation cancellation) {
        if (cancellation.equals(interrupter.cancellation)) {
            return;
        }
        interrupter.cancellation = cancellation;
        // Setting the callback also clears an earlier interruption, which HiGHS would otherwise remember.
        handle.require("take a callback", highs -> HighsApi.setCallback(highs, interrupter, 0));
        boolean on = !cancellation.equals(Cancellation.NEVER);
        for (int type : HighsApi.INTERRUPT_CALLBACKS) {
            handle.require(
                    "switch a callback",
                    highs -> on ? HighsApi.startCallback(highs, type) : HighsApi.stopCallback(highs, type));
        }
    }

    private void set(String option, Object value) {
        if (value.equals(settings.get(option))) {
            return;
        }
        handle.require("set " + option + " to " + value, highs -> {
            if (value instanceof Boolean flag) {
                return HighsApi.setBoolOptionValue(highs, option, flag ? 1 : 0);
            }
            if (value instanceof Integer whole) {
                return HighsApi.setIntOptionValue(highs, option, whole);
            }
            return value instanceof Double number
                    ? HighsApi.setDoubleOptionValue(highs, option, number)
                    : HighsApi.setStringOptionValue(highs, option, value.toString());
        });
        settings.put(option, value);
    }
}
