package io.headrace.api.model;

import java.io.Serializable;
import java.util.List;

/**
 * An end value over several reservoirs: the lowest of some planes.
 *
 * @param intercepts each plane's money when the reservoirs are empty
 * @param slopes for each plane, money per Mm3 in each of the reservoirs
 */
public record CutSet(String name, List<String> reservoirs, Series intercepts, List<Series> slopes)
        implements Serializable {
    public CutSet {
        reservoirs = List.copyOf(reservoirs);
        slopes = List.copyOf(slopes);
        int size = reservoirs.size();
        if (slopes.isEmpty()
                || slopes.size() != intercepts.size()
                || slopes.stream().anyMatch(plane -> plane.size() != size)) {
            throw new IllegalArgumentException(
                    "Cut set " + name + " needs planes, each with a slope for each reservoir");
        }
    }

    /** A builder that holds all of it, for a copy with some parts changed. */
    public Builder toBuilder() {
        return new Builder(name, reservoirs, intercepts, slopes);
    }

    /** Changes some parts of a copy. Not thread-safe. */
    public static final class Builder {
        private String name;
        private List<String> reservoirs;
        private Series intercepts;
        private List<Series> slopes;

        private Builder(String name, List<String> reservoirs, Series intercepts, List<Series> slopes) {
            this.name = name;
            this.reservoirs = reservoirs;
            this.intercepts = intercepts;
            this.slopes = slopes;
        }

        public Builder name(String name) {
            this.name = name;
            return this;
        }

        public Builder reservoirs(List<String> reservoirs) {
            this.reservoirs = reservoirs;
            return this;
        }

        public Builder intercepts(Series intercepts) {
            this.intercepts = intercepts;
            return this;
        }

        public Builder slopes(List<Series> slopes) {
            this.slopes = slopes;
            return this;
        }

        public CutSet build() {
            return new CutSet(name, reservoirs, intercepts, slopes);
        }
    }
}
