package io.headrace.api.result;

import io.headrace.api.model.Curve;
import io.headrace.api.model.Series;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A picture for the report, described apart from any chart library. Later releases may add kinds. */
public sealed interface Chart {
    String title();

    /** Traces over one axis. */
    record Lines(String title, Axis axis, List<Trace> traces) implements Chart {
        public Lines {
            traces = List.copyOf(traces);
            if (traces.stream().map(Trace::unit).distinct().count() > 2) {
                throw new IllegalArgumentException("The chart '" + title + "' has more than two units");
            }
        }
    }

    /**
     * Coloured cells between the positions of an axis.
     *
     * @param rows each row's label, from the top
     * @param values for each row, one value fewer than the axis has; NaN leaves a cell blank
     * @param lines drawn over the cells
     */
    record HeatMap(String title, Axis axis, List<String> rows, List<Series> values, String unit, List<Line> lines)
            implements Chart {
        public HeatMap {
            rows = List.copyOf(rows);
            values = List.copyOf(values);
            lines = List.copyOf(lines);
        }

        public HeatMap(String title, Axis axis, List<String> rows, List<Series> values, String unit) {
            this(title, axis, rows, values, unit, List.of());
        }

        /**
         * A limit that runs across the cells.
         *
         * @param heights for each column, from 0 at the bottom of the map to 1 at its top; NaN leaves a gap
         */
        public record Line(String name, Series heights) {}
    }

    /**
     * Amounts of at least 0 for named things, as bars.
     *
     * @param traces each has a value for each label; their styles are not used
     */
    record Bars(String title, List<String> labels, List<Trace> traces) implements Chart {
        public Bars {
            labels = List.copyOf(labels);
            traces = List.copyOf(traces);
        }
    }

    /** Small charts of one kind, side by side. */
    record Panels(String title, List<Lines> panels) implements Chart {
        public Panels {
            panels = List.copyOf(panels);
        }
    }

    /**
     * Curves that the reader evaluates at a position of their own choice, such as orders at a price.
     *
     * @param position what the reader chooses, in {@code positionUnit}
     * @param initial the position that is shown first
     * @param curves by their labels, in order, with values in {@code unit}
     */
    record Lookup(
            String title, String position, String positionUnit, double initial, Map<String, Curve> curves, String unit)
            implements Chart {
        public Lookup {
            curves = Collections.unmodifiableMap(new LinkedHashMap<>(curves));
        }
    }

    /** A table that is the point of a result, and so stands in the report among the charts. */
    record Tabular(Table table) implements Chart {
        @Override
        public String title() {
            return table.title();
        }
    }
}
