package io.headrace.scenario.draw;

import io.headrace.api.control.Cancellation;
import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.scenario.Scenario;
import io.headrace.api.scenario.ScenarioSource;
import io.headrace.api.scenario.ScenarioTree;
import io.headrace.api.scenario.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Equally likely paths that are drawn one by one.
 *
 * @param variables those that {@code paths} gives; the rules may add more
 */
public record DrawnSource(TimeGrid time, List<Variable> variables, PathDraw paths, PriceRules rules, StepNoise noise)
        implements ScenarioSource {
    /** Gives one path. Thread-safe. */
    @FunctionalInterface
    public interface PathDraw {
        Drawn draw(long stream, int path, SplittableRandom random);
    }

    /** A path's name, and its values for each variable. */
    public record Drawn(String name, List<Series> values) {}

    @Override
    public ScenarioTree sample(long stream, int count) {
        return rules.apply(plain(stream, count, Cancellation.NEVER), noise, stream);
    }

    /** The paths before the price rules. If the run is stopped, those drawn so far. */
    public ScenarioTree plain(long stream, int count, Cancellation cancellation) {
        if (count < 1) {
            throw new IllegalArgumentException("A sample needs at least one path, not " + count);
        }
        List<Drawn> drawn = new ArrayList<>();
        do {
            drawn.add(paths.draw(stream, drawn.size(), noise.forPath(stream, drawn.size())));
        } while (drawn.size() < count && !cancellation.isRequested());
        return new ScenarioTree(
                time.steps(),
                variables,
                drawn.stream()
                        .map(path -> new Scenario(path.name(), 1.0 / drawn.size(), path.values()))
                        .toList());
    }
}
