package io.headrace.simulation.paths;

import io.headrace.api.scenario.ScenarioTree;
import io.headrace.hydraulics.sources.SeriesSources;
import io.headrace.hydraulics.strategy.Course;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The paths of one simulation, handed out once and in order.
 *
 * @param origin where they come from, as the end of a sentence
 */
public record PathSupply(int count, Iterator<Course> courses, String origin, SeriesSources sources) {
    public static PathSupply of(ScenarioTree tree, String origin, SeriesSources sources) {
        return new PathSupply(
                tree.scenarioCount(),
                IntStream.range(0, tree.scenarioCount())
                        .mapToObj(path -> new Course(path, tree.variables(), tree.scenario(path), List.of()))
                        .iterator(),
                origin,
                sources);
    }

    /** The next paths, which are fewer than asked for at the end. */
    public List<Course> next(int most) {
        List<Course> batch = new ArrayList<>();
        while (batch.size() < most && courses.hasNext()) {
            batch.add(courses.next());
        }
        return batch;
    }
}
