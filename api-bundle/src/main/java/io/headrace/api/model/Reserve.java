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
}
