package io.headrace.hydraulics.physics;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;

/** The least concave function on or above some points, by Andrew's monotone chain. */
public final class ConcaveHull {
    private ConcaveHull() {}

    /** Its corners, among points that are sorted by x and then by y. The first and the last point are always corners. */
    public static <P> List<P> corners(List<P> points, ToDoubleFunction<P> x, ToDoubleFunction<P> y) {
        ToDoubleBiFunction<P, P> slope = (from, to) ->
                (y.applyAsDouble(to) - y.applyAsDouble(from)) / (x.applyAsDouble(to) - x.applyAsDouble(from));
        List<P> corners = new ArrayList<>();
        for (P point : points) {
            // Negated, so that a point which comes twice, and so has no slope, counts once.
            for (int last = corners.size() - 1;
                    last > 0
                            && !(slope.applyAsDouble(corners.get(last - 1), corners.get(last))
                                    > slope.applyAsDouble(corners.get(last), point));
                    last--) {
                corners.remove(last);
            }
            corners.add(point);
        }
        return corners;
    }
}
