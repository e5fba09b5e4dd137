package io.headrace.hydraulics.dispatch;

import io.headrace.hydraulics.physics.Powerhouse;
import java.util.BitSet;

/**
 * One way to load a plant's units.
 *
 * @param flows m3/s through each unit, 0 where it stands
 * @param grossHead the metres that the plant has at these flows
 */
public record OperatingPoint(double[] flows, double grossHead) {
    public BitSet running() {
        return UnitCombinations.runningIn(flows);
    }

    /** The plant's MW. */
    public double power(Powerhouse powerhouse) {
        return powerhouse.power(grossHead, flows);
    }
}
