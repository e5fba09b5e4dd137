package io.headrace.api.lp;

import java.io.Serializable;
import java.util.List;

/** A simplex basis, for a later warm start of a model with the same columns and rows. Immutable. */
public record Basis(List<State> columns, List<State> rows) implements Serializable {
    public Basis {
        columns = List.copyOf(columns);
        rows = List.copyOf(rows);
    }

    /** Where a column or a row's sum stands. */
    public enum State {
        AT_LOWER,
        BASIC,
        AT_UPPER,
        /** Without bounds, and held at 0. */
        FREE
    }
}
