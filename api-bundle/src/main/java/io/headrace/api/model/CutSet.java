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
}
