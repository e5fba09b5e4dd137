package io.headrace.simulation.paths;

import io.headrace.api.scenario.ScenarioTree;
import io.headrace.hydraulics.sources.SeriesSources;
import io.headrace.hydraulics.strategy.SamplePath;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The paths of one simulation, handed out once and in order.
 *
 * @param origin where they come from, as the end of a sentence
 */
public record PathSupply(int count, Iterator<SamplePath> samplePaths, String origin, SeriesSources sources) {
    public static PathSupply of(ScenarioTree tree, String origin, SeriesSources sources) {
        return new PathSupply(
                tree.scenarioCount(),
                IntStream.range(0, tree.scenarioCount())
                        .mapToObj(path -> new SamplePath(path, tree.variables(), tree.scenario(path), List.of()))
                        .iterator(),
                origin,
                sources);
    }

    /** The next paths, which are fewer than asked for at the end. */
    public List<SamplePath> next(int most) {
        List<SamplePath> batch = new ArrayList<>();
        while (batch.size() < most && samplePaths.hasNext()) {
            batch.add(samplePaths.next());
        }
        return batch;
    }
}
