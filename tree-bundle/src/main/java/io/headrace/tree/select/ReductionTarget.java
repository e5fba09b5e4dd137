package io.headrace.tree.select;

/**
 * When a selection is finished: at a count of points, or at a distance.
 *
 * @param count the points to keep, or 0 to go by distance
 * @param distance the largest distance allowed, where it decides
 */
public record ReductionTarget(int count, double distance) {
    public static ReductionTarget keeping(int count) {
        return new ReductionTarget(count, 0);
    }

    public static ReductionTarget within(double distance) {
        return new ReductionTarget(0, distance);
    }

    /** Whether a growing selection can stop. At distance 0, more points could only be doubles. */
    public boolean isMet(int kept, double reached) {
        return (count > 0 && kept >= count) || reached <= distance * TieBreaking.WITHIN;
    }

    /** Whether a shrinking selection may go on to this state. */
    boolean allows(int kept, double reached) {
        return count > 0 ? kept >= count : reached <= distance * TieBreaking.WITHIN;
    }
}
