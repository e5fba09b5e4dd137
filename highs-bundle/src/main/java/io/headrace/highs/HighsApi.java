package io.headrace.highs;

import com.sun.jna.Callback;
import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The C API of HiGHS 1.12 ({@code highs_c_api.h}), where each name has the prefix {@code Highs_}. HighsInt has 32 bits.
 * A model's handle travels as a long, since all five platforms have 64-bit pointers.
 */
final class HighsApi {
    static final int ERROR = -1;
    static final int MAXIMISE = -1;
    static final int MINIMISE = 1;
    static final int SOLUTION_FEASIBLE = 2;
    static final int BASIS_VALID = 1;
    static final int[] INTERRUPT_CALLBACKS = {1, 2, 6}; // simplex, interior point, MIP

    static final int IMPROVING_SOLUTION_CALLBACK = 4;

    static final int MODEL_EMPTY = 6;
    static final int OPTIMAL = 7;
    static final int INFEASIBLE = 8;
    static final int UNBOUNDED_OR_INFEASIBLE = 9;
    static final int UNBOUNDED = 10;
    static final int OBJECTIVE_BOUND = 11;
    static final int TIME_LIMIT = 13;
    static final int ITERATION_LIMIT = 14;
    static final int SOLUTION_LIMIT = 16;
    static final int INTERRUPT = 17;

    private static boolean bound;

    private HighsApi() {}

    /** HighsCCallbackType. The first field of {@code dataIn} is the int {@code user_interrupt}. */
    public interface SolveCallback extends Callback {
        void invoke(int type, long message, long dataOut, Pointer dataIn, long userData);
    }

    /** Links the methods below. Not a static initialiser, so that a failure keeps its reason and can be retried. */
    static synchronized void bind() {
        if (!bound) {
            FunctionMapper prefix = (library, method) -> "Highs_" + method.getName();
            NativeLibrary library = HighsLibrary.load(
                    Map.of(Library.OPTION_FUNCTION_MAPPER, prefix, Library.OPTION_STRING_ENCODING, "UTF-8"));
            Native.register(HighsApi.class, library);
            NativeOutput.divert();
            bound = true;
        }
    }

    /**
     * Lets this bundle's class loader go, which JNA would otherwise hold for good: through each linked method, and through
     * the options that it keeps per class. Those are in a weak map, but each names its own key.
     */
    static synchronized void unbind() {
        if (bound && !DetachedSolve.anyIsRunning()) {
            Native.unregister(HighsApi.class);
            Stream.of(HighsApi.class, SolveCallback.class, SolveRunner.Interrupter.class)
                    .forEach(type -> Native.getLibraryOptions(type).clear());
            bound = false;
        }
    }

    static native long create();

    static native void destroy(long highs);

    static native int run(long highs);

    static native int clearModel(long highs);

    static native int clearSolver(long highs);

    static native int zeroAllClocks(long highs);

    static native int writeModel(long highs, String file);

    static native int setBoolOptionValue(long highs, String option, int value);

    static native int setIntOptionValue(long highs, String option, int value);

    static native int setDoubleOptionValue(long highs, String option, double value);

    static native int setStringOptionValue(long highs, String option, String value);

    static native int getIntInfoValue(long highs, String info, int[] value);

    static native int getDoubleInfoValue(long highs, String info, double[] value);

    static native int setCallback(long highs, SolveCallback listener, long userData);

    static native int startCallback(long highs, int type);

    static native int stopCallback(long highs, int type);

    static native long getCallbackDataOutItem(long dataOut, String item);

    static native int changeObjectiveSense(long highs, int sense);

    static native int getNumCol(long highs);

    static native int getNumRow(long highs);

    static native int addCols(
            long highs,
            int count,
            double[] costs,
            double[] lower,
            double[] upper,
            int entries,
            long starts,
            long rows,
            long values);

    static native int addRows(
            long highs,
            int count,
            double[] lower,
            double[] upper,
            int entries,
            int[] starts,
            int[] columns,
            double[] values);

    static native int deleteRowsBySet(long highs, int count, int[] rows);

    static native int changeColsBoundsBySet(long highs, int count, int[] columns, double[] lower, double[] upper);

    static native int changeRowsBoundsBySet(long highs, int count, int[] rows, double[] lower, double[] upper);

    static native int changeColsCostBySet(long highs, int count, int[] columns, double[] costs);

    static native int changeColsCostByRange(long highs, int first, int last, double[] costs);

    static native int getColsByRange(
            long highs,
            int first,
            int last,
            int[] count,
            double[] costs,
            long lower,
            long upper,
            int[] entries,
            long starts,
            long rows,
            long values);

    static native int changeColsIntegralityBySet(long highs, int count, int[] columns, int[] integrality);

    static native int changeCoeff(long highs, int row, int column, double value);

    static native int setSparseSolution(long highs, int count, int[] columns, double[] values);

    static native int getBasis(long highs, int[] columns, int[] rows);

    static native int setBasis(long highs, int[] columns, int[] rows);

    static native int getModelStatus(long highs);

    static native double getObjectiveValue(long highs);

    static native int getSolution(
            long highs,
            double @Nullable [] values,
            double @Nullable [] reducedCosts,
            double @Nullable [] rowValues,
            double @Nullable [] duals);
}
