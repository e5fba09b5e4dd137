package io.headrace.simulation.run;

import java.io.Serializable;
import java.util.List;

/** All policies on one path, with their results in the order of the policies. */
public record PathResults(String path, double probability, double highestPrice, List<PathResult> results)
        implements Serializable {}
