package io.headrace.api.model;

import java.io.Serializable;

/**
 * A turbine's efficiency at one net head.
 *
 * @param head the net head, in metres
 * @param efficiency percent against m3/s; its ends are also the turbine's flow range
 */
public record TurbineCurve(double head, Curve efficiency) implements Serializable {
    /** A builder that holds all of it, for a copy with some parts changed. */
    public Builder toBuilder() {
        return new Builder(head, efficiency);
    }

    /** Changes some parts of a copy. Not thread-safe. */
    public static final class Builder {
        private double head;
        private Curve efficiency;

        private Builder(double head, Curve efficiency) {
            this.head = head;
            this.efficiency = efficiency;
        }

        public Builder head(double head) {
            this.head = head;
            return this;
        }

        public Builder efficiency(Curve efficiency) {
            this.efficiency = efficiency;
            return this;
        }

        public TurbineCurve build() {
            return new TurbineCurve(head, efficiency);
        }
    }
}
