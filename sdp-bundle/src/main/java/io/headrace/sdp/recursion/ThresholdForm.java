package io.headrace.sdp.recursion;

import io.headrace.sdp.stage.ReleaseRule;
import io.headrace.sdp.stage.SingleReservoirSystem;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** How the recursion takes a release threshold into account (Børresen 2022, 4.2.3). */
public enum ThresholdForm {
    EXACT,
    RELAXED,
    TIGHT,
    IGNORE;

    public static final List<String> KEYS =
            Arrays.stream(values()).map(ThresholdForm::key).toList();

    public static ThresholdForm of(String key) {
        return values()[KEYS.indexOf(key)];
    }

    /** As in a study. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The rule of each stage. */
    List<ReleaseRule> rules(SingleReservoirSystem site, DriestPaths droughts, double slackCost) {
        double[] bounds = this == TIGHT ? droughts.lowerBounds() : new double[0];
        return IntStream.range(0, site.stages())
                .mapToObj(stage -> switch (site.threshold(stage) > 0 ? this : IGNORE) {
                    case EXACT -> ReleaseRule.exact(site.threshold(stage));
                    case RELAXED -> ReleaseRule.relaxed(site.threshold(stage), site.fullRelease(stage));
                    case TIGHT ->
                        ReleaseRule.tight(site.threshold(stage), site.fullRelease(stage), bounds[stage], slackCost);
                    case IGNORE -> ReleaseRule.NONE;
                })
                .toList();
    }
}
