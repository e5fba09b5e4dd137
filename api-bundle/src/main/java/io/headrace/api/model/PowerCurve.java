package io.headrace.api.model;

/**
 * Power that depends on the discharge alone.
 *
 * @param curve MW against m3/s: concave, and starting in the origin
 */
public record PowerCurve(Curve curve) implements Generation {
    @Override
    public double maxDischarge() {
        return curve.lastX();
    }
}
