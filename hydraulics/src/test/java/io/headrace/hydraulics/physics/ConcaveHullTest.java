package io.headrace.hydraulics.physics;

import static org.assertj.core.api.Assertions.assertThat;

import io.headrace.api.model.Curve;
import java.util.List;
import org.junit.jupiter.api.Test;

class ConcaveHullTest {
    private record Point(double x, double y) {}

    @Test
    void dropsWhatLiesOnOrBelowAChordAndWhatComesTwice() {
        List<Point> points = List.of(
                new Point(0, 0),
                new Point(0, 0),
                new Point(1, 1),
                new Point(2, 3),
                new Point(2, 4),
                new Point(3, 5),
                new Point(4, 6),
                new Point(5, 2));
        assertThat(ConcaveHull.corners(points, Point::x, Point::y))
                .containsExactly(new Point(0, 0), new Point(2, 4), new Point(4, 6), new Point(5, 2));
    }

    @Test
    void aCurveIsDrawnOutAlikeForThePhysicsAndForImports() {
        Curve curve = Curve.through(1, 10, 2, 12, 4, 13);
        assertThat(Curves.continued(curve, 100).at(8)).isEqualTo(15).isEqualTo(curve.extrapolatedAt(8));
        assertThat(Curves.continued(curve, 100).at(0)).isEqualTo(10);
        assertThat(curve.extrapolatedAt(0)).isEqualTo(8);
    }
}
