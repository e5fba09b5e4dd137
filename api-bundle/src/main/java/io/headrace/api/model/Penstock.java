package io.headrace.api.model;

import java.io.Serializable;

/**
 * A pipe that feeds one or more units.
 *
 * @param loss metres of head lost per squared m3/s through this pipe (s2/m5)
 */
public record Penstock(String name, double loss) implements Serializable {}
