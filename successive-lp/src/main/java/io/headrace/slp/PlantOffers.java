package io.headrace.slp;

import java.util.List;

/** The operating points that a commitment program may choose among in one plant. */
@FunctionalInterface
interface PlantOffers {
    /** Each as the m3/s through every unit, with the likeliest first. */
    List<double[]> at(int decision);

    /** The MW per m3/s at which the plant's power is worth as much as its water, or infinity if that is not known. */
    default double breakEvenYield(int decision) {
        return Double.POSITIVE_INFINITY;
    }
}
