package io.headrace.hydraulics.program;

import java.io.Serializable;

/**
 * What the objective gains per unit by which a limit is eased at one node.
 *
 * @param object such as {@code reservoir 'Upper'}
 * @param limit by its key in the study, such as {@code max_volume}
 */
public record ShadowPrice(String object, String limit, String unit, int node, double gain) implements Serializable {}
