package io.headrace.sdp.stage;

/**
 * What a release asks of the volume at the end of its stage: {@code base + slope × release}. These are the four forms
 * of Børresen 2022, 4.2.3, with γ eliminated at its least value, which is the release over the full release.
 *
 * @param waivedWhenIdle whether it asks nothing of a plant that stands still
 * @param slackCost money per Mm3 by which it is missed, or infinite where it must hold
 */
public record ReleaseRule(double base, double slope, boolean waivedWhenIdle, double slackCost) {
    public static final ReleaseRule NONE = exact(0);

    /** Equations 4.9e, 4.9f and 4.9i. */
    public static ReleaseRule exact(double threshold) {
        return new ReleaseRule(threshold, 0, true, Double.POSITIVE_INFINITY);
    }

    /** Equation 4.10 in place of 4.9i. */
    public static ReleaseRule relaxed(double threshold, double fullRelease) {
        return new ReleaseRule(0, threshold / fullRelease, false, Double.POSITIVE_INFINITY);
    }

    /** Equations 4.11a and 4.11b. */
    public static ReleaseRule tight(double threshold, double fullRelease, double lowerBound, double slackCost) {
        return new ReleaseRule(lowerBound, (threshold - lowerBound) / fullRelease, false, slackCost);
    }

    /** The Mm3 asked for at the end of a stage that releases the given Mm3. */
    double asked(double release) {
        return waivedWhenIdle && release == 0 ? 0 : base + slope * release;
    }

    /** As {@link #asked}, but 0 where slack may make up for it. */
    public double required(double release) {
        return isHard() ? asked(release) : 0;
    }

    public boolean isHard() {
        return slackCost == Double.POSITIVE_INFINITY;
    }
}
