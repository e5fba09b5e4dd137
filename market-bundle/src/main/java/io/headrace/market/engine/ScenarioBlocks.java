package io.headrace.market.engine;

import io.headrace.api.lp.Columns;
import io.headrace.api.lp.Rows;
import java.util.Map;
import java.util.stream.Collectors;

/** Writes second stages, side by side, into a program in which more than the decision's values can enter their links. */
final class ScenarioBlocks {
    private final Recourse recourse;
    private final Columns columns;
    private final Rows rows;

    /** Says what stands for a link. */
    @FunctionalInterface
    interface Linking {
        /** Adds the terms of minus the link to the row being written, and returns the rest of the link. */
        double write(LinkingFunction link, int row);
    }

    ScenarioBlocks(Recourse recourse, Columns columns, Rows rows) {
        this.recourse = recourse;
        this.columns = columns;
        this.rows = rows;
    }

    /** Takes the weight of its costs in the objective. */
    void add(Recourse.ScenarioData instance, double weight, Linking linking) {
        int first = columns.size();
        double[] least = recourse.columns().lowerBounds();
        double[] most = recourse.columns().upperBounds();
        instance.caps().forEach(cap -> most[cap.target()] = Double.POSITIVE_INFINITY);
        for (int column = 0; column < least.length; column++) {
            columns.add(least[column], most[column], weight * instance.costs()[column]);
        }

        Rows own = recourse.rows();
        double[] lower = own.lowerBounds();
        double[] upper = own.upperBounds();
        int[] starts = own.starts();
        int[] entries = own.columns();
        double[] coefficients = own.coefficients();
        Map<Integer, LinkingFunction> sides =
                instance.sides().stream().collect(Collectors.toMap(LinkingFunction::target, link -> link));
        for (int row = 0; row < lower.length; row++) {
            for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
                rows.term(first + entries[entry], coefficients[entry]);
            }
            LinkingFunction side = sides.get(row);
            double shift = instance.shifts()[row] + (side == null ? 0 : linking.write(side, rows.size()));
            rows.between(lower[row] + shift, upper[row] + shift);
        }
        for (LinkingFunction cap : instance.caps()) {
            rows.term(first + cap.target(), 1);
            rows.between(Double.NEGATIVE_INFINITY, linking.write(cap, rows.size()));
        }
    }
}
