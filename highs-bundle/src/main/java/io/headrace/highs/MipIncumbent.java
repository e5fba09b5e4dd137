package io.headrace.highs;

import com.sun.jna.Pointer;
import io.headrace.api.model.Series;

/** The best solution that a search has told of, and the bound at that time. */
record MipIncumbent(Series values, double objective, double bound) {
    /** From the data of the callback for an improving solution. */
    static MipIncumbent of(long dataOut, int columns) {
        return new MipIncumbent(
                Series.of(item(dataOut, "mip_solution").getDoubleArray(0, columns)),
                item(dataOut, "objective_function_value").getDouble(0),
                item(dataOut, "mip_dual_bound").getDouble(0));
    }

    private static Pointer item(long dataOut, String name) {
        return new Pointer(HighsApi.getCallbackDataOutItem(dataOut, name));
    }
}
