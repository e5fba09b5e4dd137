package io.headrace.hydraulics.network;

import java.io.Serializable;

/**
 * Flows that are given for the first steps, on every path. Spill stays free. A unit's flow gives way as far as the
 * unit's own limits require at the heads that it meets, as its governor would see to.
 *
 * @param flows m3/s by waterway and step
 * @param unitFlows m3/s by plant, step and unit
 */
public record ImposedFlows(int steps, double[][] flows, double[][][] unitFlows) implements Serializable {
    public static final ImposedFlows NOTHING = new ImposedFlows(0, new double[0][], new double[0][][]);
}
