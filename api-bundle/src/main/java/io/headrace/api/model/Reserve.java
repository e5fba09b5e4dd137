package io.headrace.api.model;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Headroom that some generating units must keep between them while they run.
 *
 * @param up whether it is room to produce more, or less
 * @param obligation MW
 * @param penalty money per MW that is lacking and per hour, or null for a hard limit
 * @param maxPerUnit the most MW that a unit may give, by name; no limit for one that is left out
 */
public record Reserve(
        String name,
        Kind kind,
        boolean up,
        List<String> units,
        Series obligation,
        @Nullable Series penalty,
        Map<String, Series> maxPerUnit)
        implements Serializable {
    public Reserve {
        units = List.copyOf(units);
        maxPerUnit = Map.copyOf(maxPerUnit);
    }

    /** The product. All kinds in one direction share a unit's headroom. */
    public enum Kind {
        FCR_N,
        FCR_D,
        FRR,
        RR;

        /** As in a study. */
        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Begins a hard obligation, with no limit on what one unit may give. */
    public static Builder builder(String name, Kind kind, boolean up, List<String> units, Series obligation) {
        return new Builder(name, kind, up, units, obligation);
    }

    /** A builder that holds all of it, for a copy with some parts changed. */
    public Builder toBuilder() {
        return builder(name, kind, up, units, obligation).penalty(penalty).maxPerUnit(maxPerUnit);
    }

    /** Each method sets the part of its name. What is not set has the study format's default. Not thread-safe. */
    public static final class Builder {
        private String name;
        private Kind kind;
        private boolean up;
        private List<String> units;
        private Series obligation;
        private @Nullable Series penalty;
        private Map<String, Series> maxPerUnit = Map.of();

        private Builder(String name, Kind kind, boolean up, List<String> units, Series obligation) {
            this.name = name;
            this.kind = kind;
            this.up = up;
            this.units = units;
            this.obligation = obligation;
        }

        public Builder name(String name) {
            this.name = name;
            return this;
        }

        public Builder kind(Kind kind) {
            this.kind = kind;
            return this;
        }

        public Builder up(boolean up) {
            this.up = up;
            return this;
        }

        public Builder units(List<String> units) {
            this.units = units;
            return this;
        }

        public Builder obligation(Series obligation) {
            this.obligation = obligation;
            return this;
        }

        public Builder penalty(@Nullable Series penalty) {
            this.penalty = penalty;
            return this;
        }

        public Builder maxPerUnit(Map<String, Series> maxPerUnit) {
            this.maxPerUnit = maxPerUnit;
            return this;
        }

        public Reserve build() {
            return new Reserve(name, kind, up, units, obligation, penalty, maxPerUnit);
        }
    }
}
