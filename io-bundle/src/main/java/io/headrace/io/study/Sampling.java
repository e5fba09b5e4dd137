package io.headrace.io.study;

import io.headrace.api.model.History;
import io.headrace.api.model.Measure;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.parameter.Parameter;
import io.headrace.io.document.Node;
import java.util.Set;
import java.util.stream.Stream;

/** How a series that changes within a step gives the step one value. */
enum Sampling {
    /** For rates and prices. */
    MEAN,
    /** For bounds on stored water, which is known at the end of each step only. */
    AT_END;

    private static final Set<Parameter<?>> OF_RESERVOIRS =
            Set.of(Keys.MIN_VOLUME, Keys.RELEASE_THRESHOLD, Thresholds.RELEASE_LEVEL);
    private static final Set<Parameter<?>> OF_RULES =
            Set.of(RuleKeys.MIN, RuleKeys.MAX, RuleKeys.SCHEDULE, RuleKeys.ACTIVE, RuleKeys.ABOVE);

    /** That of a key in the map of one object. */
    static Sampling of(Parameter<?> key, Node.Mapping object) {
        boolean onStoredWater = Stream.of(Measure.VOLUME, Measure.LEVEL)
                .anyMatch(measure -> object.get(measure.key()).isPresent());
        return OF_RESERVOIRS.contains(key) || (onStoredWater && OF_RULES.contains(key)) ? AT_END : MEAN;
    }

    Series on(History history, TimeGrid time) {
        return this == MEAN ? history.means(time) : history.atStepEnds(time);
    }
}
