package io.headrace.hydraulics.physics;

/**
 * A tunnel in one step. Heads are in metres above sea level.
 *
 * @param loss s2/m5, infinite while it is shut
 * @param fromMouth the level of its mouth at the start, or minus infinity if that is always under water
 */
public record Pipe(double loss, double fromMouth, double toMouth) {
    /** Metres per m3/s that even the slightest flow loses. Without it, flow would be infinitely sensitive to level at rest. */
    public static final double LEAST_RESISTANCE = 1e-6;

    /** The flow into a mouth dwindles to nothing over the last so many metres of water above it. */
    public static final double SHALLOW = 0.01;

    /** The m3/s from its start to its end. */
    public double flow(double fromHead, double toHead) {
        double drop = drop(fromHead, toHead);
        return Math.signum(drop) * flowAt(drop) * cover(drop > 0 ? fromHead - fromMouth : toHead - toMouth);
    }

    /** The m3/s that lose so many metres while both mouths are under water. */
    public double flowAt(double drop) {
        return drop == 0 ? 0 : Math.min(Math.sqrt(Math.abs(drop) / loss), Math.abs(drop) / LEAST_RESISTANCE);
    }

    /** What the flow gains per metre of head at its start, or loses per metre at its end. */
    public double conductance(boolean atStart, double fromHead, double toHead) {
        double drop = drop(fromHead, toHead);
        double depth = atStart ? fromHead - fromMouth : toHead - toMouth;
        if (depth < 0 || Double.isInfinite(loss)) {
            return 0;
        }
        double free = flowAt(drop);
        double slope = 1 / (loss * free > LEAST_RESISTANCE ? 2 * loss * free : LEAST_RESISTANCE);
        boolean feeds = atStart == (drop > 0);
        return slope * cover(drop > 0 ? fromHead - fromMouth : toHead - toMouth)
                + (feeds && depth < SHALLOW ? free / SHALLOW : 0);
    }

    /** The metres that a flow loses while both mouths are under water. */
    public double lossAt(double flow) {
        return flow * Math.max(LEAST_RESISTANCE, loss * Math.abs(flow));
    }

    /** Water falls freely from a mouth that is above the surface. */
    public double drop(double fromHead, double toHead) {
        return Math.max(fromHead, fromMouth) - Math.max(toHead, toMouth);
    }

    private static double cover(double depth) {
        return Math.max(0, Math.min(1, depth / SHALLOW));
    }
}
