package io.headrace.api.model;

import java.io.Serializable;

/**
 * Power that needs no water.
 *
 * @param minPower MW
 * @param maxPower MW, infinite for no limit
 * @param cost money per MWh
 */
public record ThermalUnit(String name, String area, Series minPower, Series maxPower, Series cost)
        implements Serializable {}
