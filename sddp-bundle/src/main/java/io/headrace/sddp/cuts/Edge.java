package io.headrace.sddp.cuts;

import io.headrace.api.model.Series;
import io.headrace.api.task.Shared;
import io.headrace.hydraulics.strategy.States;
import io.headrace.sddp.risk.Expectation;
import io.headrace.sddp.risk.RiskMeasure;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The future at the end of a stage, given that stage's state; or at the very start, given the first stage's.
 *
 * @param outlookOf by state, or {@link #NONE} for one that is never reached
 * @param parts with multi-cut, a pool for each branch of the next stage; after a finite horizon, one for each reservoir
 * @param risk how the parts are weighed
 * @param expectedLags the past inflows that are expected at this time
 */
public record Edge(
        States states, int[] outlookOf, List<Outlook> outlooks, List<Pool> parts, RiskMeasure risk, Series expectedLags)
        implements Shared {
    public static final int NONE = -1;

    public Edge {
        outlooks = List.copyOf(outlooks);
        parts = List.copyOf(parts);
    }

    public Future future(int state) {
        Outlook outlook = outlooks.get(outlookOf[state]);
        Series weights = outlook.weights();
        if (weights.size() == 0) {
            return new Future(List.of(outlook.cuts()), new double[] {1}, new Expectation(), outlook.walls());
        }
        return new Future(
                IntStream.range(0, parts.size())
                        .filter(part -> weights.at(part) > 0)
                        .mapToObj(parts::get)
                        .toList(),
                weights.stream().filter(weight -> weight > 0).toArray(),
                risk,
                outlook.walls());
    }

    public Edge with(List<Outlook> otherOutlooks, List<Pool> otherParts) {
        return new Edge(states, outlookOf, otherOutlooks, otherParts, risk, expectedLags);
    }

    /** The pool of each outlook, and then the parts. */
    public Stream<Pool> pools() {
        return Stream.concat(outlooks.stream().map(Outlook::cuts), parts.stream());
    }

    public int wallCount() {
        return outlooks.stream().mapToInt(outlook -> outlook.walls().size()).sum();
    }
}
