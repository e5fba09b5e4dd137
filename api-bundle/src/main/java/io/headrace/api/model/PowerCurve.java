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

    /** A builder that holds all of it, for a copy with some parts changed. */
    public Builder toBuilder() {
        return new Builder(curve);
    }

    /** Changes some parts of a copy. Not thread-safe. */
    public static final class Builder {
        private Curve curve;

        private Builder(Curve curve) {
            this.curve = curve;
        }

        public Builder curve(Curve curve) {
            this.curve = curve;
            return this;
        }

        public PowerCurve build() {
            return new PowerCurve(curve);
        }
    }
}
