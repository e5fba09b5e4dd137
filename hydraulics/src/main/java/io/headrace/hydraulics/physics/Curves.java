package io.headrace.hydraulics.physics;

import io.headrace.api.model.Curve;
import io.headrace.api.model.Series;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** What the physics needs of curves beside their values. */
public final class Curves {
    private Curves() {}

    /** The slope just above a position, which is 0 beyond the ends. */
    public static double slopeAt(Curve curve, double position) {
        int segment = segmentAt(curve, position);
        return segment < 0 || segment == curve.size() - 1 ? 0 : curve.slope(segment);
    }

    /** The last point at or below a position, or -1. */
    public static int segmentAt(Curve curve, double position) {
        int point = 0;
        while (point < curve.size() && curve.x().at(point) <= position) {
            point++;
        }
        return point - 1;
    }

    /** The least position at which a curve that never falls reaches a value; its last, if it never does. */
    public static double positionOf(Curve curve, double value) {
        for (int point = 0; point < curve.size(); point++) {
            if (curve.y().at(point) >= value) {
                return point == 0
                        ? curve.firstX()
                        : curve.x().at(point) - (curve.y().at(point) - value) / curve.slope(point - 1);
            }
        }
        return curve.lastX();
    }

    /** With its last segment drawn out by some length. Below its first point it stays flat: no lake sinks under its bottom, and no weir runs backwards. */
    public static Curve continued(Curve curve, double length) {
        int size = curve.size();
        return new Curve(
                Series.generate(size + 1, point -> point < size ? curve.x().at(point) : curve.lastX() + length),
                Series.generate(size + 1, point -> point < size ? curve.y().at(point) : curve.beyondLast(length)));
    }

    /** A function that is linear between some positions. */
    public static Curve sampled(DoubleStream positions, DoubleUnaryOperator function) {
        double[] sorted = positions.sorted().toArray();
        // Positions that differ by rounding would give a segment with a meaningless slope.
        double[] x = IntStream.range(0, sorted.length)
                .filter(index -> index == 0 || sorted[index] - sorted[index - 1] > 1e-9)
                .mapToDouble(index -> sorted[index])
                .toArray();
        return new Curve(Series.of(x), Series.generate(x.length, index -> function.applyAsDouble(x[index])));
    }
}
