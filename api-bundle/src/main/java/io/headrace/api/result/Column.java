package io.headrace.api.result;

import io.headrace.api.model.Series;
import java.util.List;

/** A column of a {@link Table}. */
public sealed interface Column {
    /** Its heading. */
    String name();

    /** Its number of rows. */
    int size();

    /**
     * Numbers, where NaN is an empty cell.
     *
     * @param unit as for a {@link Figure}. The report shows it under the heading
     */
    record Numeric(String name, Series values, String unit) implements Column {
        public Numeric(String name, Series values) {
            this(name, values, "");
        }

        @Override
        public int size() {
            return values.size();
        }
    }

    /** Text, which writers keep from being read as markup or as a formula. */
    record Textual(String name, List<String> values) implements Column {
        public Textual {
            values = List.copyOf(values);
        }

        @Override
        public int size() {
            return values.size();
        }
    }
}
