package io.headrace.api.model;

import java.io.Serializable;

/**
 * A one-way connection between two areas.
 *
 * @param maxPower MW, infinite for no limit
 * @param cost money per MWh
 */
public record Line(String name, String from, String to, Series maxPower, Series cost) implements Serializable {}
