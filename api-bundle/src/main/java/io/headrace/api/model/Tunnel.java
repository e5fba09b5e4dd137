package io.headrace.api.model;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A waterway whose flow, in either direction, follows the levels at its ends.
 *
 * @param from a reservoir or a junction
 * @param to a reservoir, a junction or a river, or null for the sea
 * @param loss metres of head lost per squared m3/s (s2/m5)
 * @param opening from 0 for shut to 1; the loss factor is divided by it
 * @param fromMouth the level of its mouth in the reservoir that it leaves, or minus infinity for one always under water
 * @param toMouth the same at the other end; it must be finite at a river or the sea
 */
public record Tunnel(
        String name, String from, @Nullable String to, double loss, Series opening, double fromMouth, double toMouth)
        implements Serializable {}
